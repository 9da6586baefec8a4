<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.servicescope</groupId>
    <artifactId>servicescope-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>servicescope-oracle</artifactId>
  <description>Tests only: compares the engine with Android's own ActiveServices</description>

  <properties>
    <oracle.operations>100000</oracle.operations>
    <oracle.histories>150</oracle.histories>
    <oracle.verdicts>1000</oracle.verdicts>
    <oracle.seed>1</oracle.seed>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.servicescope</groupId>
      <artifactId>servicescope-replay</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.9.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.objenesis</groupId>
      <artifactId>objenesis</artifactId>
      <version>3.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- Two versions of one artifact, each for its own class loader, so neither can be a dependency. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>generate-test-resources</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <artifactItems>
                <artifactItem>
                  <groupId>org.robolectric</groupId>
                  <artifactId>android-all</artifactId>
                  <version>9-robolectric-4913185-2</version>
                  <destFileName>android-28.jar</destFileName>
                </artifactItem>
                <artifactItem>
                  <groupId>org.robolectric</groupId>
                  <artifactId>android-all</artifactId>
                  <version>14-robolectric-10818077</version>
                  <destFileName>android-34.jar</destFileName>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A hollow class's constructor does not call its superclass's, which the verifier would refuse. -->
          <argLine>-XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote -XX:-PrintWarnings -XX:+UseSerialGC -Xmx1g</argLine>
          <systemPropertyVariables>
            <oracle.jars>${project.build.directory}</oracle.jars>
            <oracle.operations>${oracle.operations}</oracle.operations>
            <oracle.histories>${oracle.histories}</oracle.histories>
            <oracle.verdicts>${oracle.verdicts}</oracle.verdicts>
            <oracle.seed>${oracle.seed}</oracle.seed>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
