<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sonorant</groupId>
    <artifactId>sonorant-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>sonorant-refiner</artifactId>
  <description>An utterance's samples to better words, by a pretrained Parakeet or Whisper model</description>

  <dependencies>
    <dependency>
      <groupId>org.sonorant</groupId>
      <artifactId>sonorant-models</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
