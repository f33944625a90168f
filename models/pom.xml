<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sonorant</groupId>
    <artifactId>sonorant-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>sonorant-models</artifactId>
  <description>Acoustic models, lexicon, language model and their file format</description>

  <dependencies>
    <dependency>
      <groupId>org.sonorant</groupId>
      <artifactId>sonorant-frontend</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
  </dependencies>
</project>
