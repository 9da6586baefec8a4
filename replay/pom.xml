<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.servicescope</groupId>
    <artifactId>servicescope-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>servicescope-replay</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.servicescope</groupId>
      <artifactId>servicescope-parser</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- These build the made-up apps of the tests, with no Android SDK. -->
    <dependency>
      <groupId>com.jakewharton.android.repackaged</groupId>
      <artifactId>dalvik-dx</artifactId>
      <version>9.0.0_r3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.reandroid</groupId>
      <artifactId>ARSCLib</artifactId>
      <version>1.4.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlin</groupId>
      <artifactId>kotlin-compiler-embeddable</artifactId>
      <version>2.4.21</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-coroutines-core-jvm</artifactId>
      <version>1.11.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
