<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.servicescope</groupId>
    <artifactId>servicescope-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>servicescope-spark</artifactId>
  <description>Triage as a Spark job</description>

  <dependencies>
    <dependency>
      <!-- First, and named, so that its libraries keep their versions where Spark has the same ones. -->
      <groupId>dev.servicescope</groupId>
      <artifactId>servicescope-parser</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.servicescope</groupId>
      <artifactId>servicescope-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.1.4</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- Built first, since the cluster test compares with its runnable jar. -->
      <groupId>dev.servicescope</groupId>
      <artifactId>servicescope-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/servicescope-spark.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <!-- Annotations, which nothing needs at run time. -->
                  <exclude>com.google.code.findbugs:*</exclude>
                  <exclude>com.google.errorprone:*</exclude>
                  <exclude>com.google.j2objc:*</exclude>
                  <exclude>org.checkerframework:*</exclude>
                  <exclude>org.jspecify:*</exclude>
                </excludes>
              </artifactSet>
              <!-- Wasmtime's binding keeps its names, which its native code has compiled in. Spark does not have it. -->
              <relocations>
                <relocation>
                  <!-- By path alone: the plain form would also rewrite the class names in our tables of stack frames. -->
                  <rawString>true</rawString>
                  <pattern>^(com/fasterxml/jackson|com/google/(?:common|protobuf|thirdparty)|org/apache/commons|org/slf4j|org/objectweb|picocli)/</pattern>
                  <shadedPattern>dev/servicescope/shaded/$1/</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.servicescope.spark.TriageJob</mainClass>
                </transformer>
              </transformers>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/services/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>google/protobuf/**</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Spark's jars, laid out as its own download has them, for the cluster test and the benchmark. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${project.build.directory}/spark-home"/>
                <copy todir="${project.build.directory}/spark-home/jars" flatten="true">
                  <restrict>
                    <path refid="maven.compile.classpath"/>
                    <and>
                      <name name="*.jar"/>
                      <not>
                        <name regex="servicescope-[^/\\]*$|wasmtime|picocli|dexlib"/>
                      </not>
                    </and>
                  </restrict>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The tests need the packaged jar. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
