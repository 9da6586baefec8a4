<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.servicescope</groupId>
    <artifactId>servicescope-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>servicescope-report</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.servicescope</groupId>
      <artifactId>servicescope-replay</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
