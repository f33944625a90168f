<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sonorant</groupId>
    <artifactId>sonorant-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>sonorant-frontend</artifactId>
  <description>Samples to feature frames</description>

  <dependencies>
    <dependency>
      <groupId>org.sonorant</groupId>
      <artifactId>sonorant-neural</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Reads the tiny encoders that PyTorch wrote. -->
    <dependency>
      <groupId>org.sonorant</groupId>
      <artifactId>sonorant-hub</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
