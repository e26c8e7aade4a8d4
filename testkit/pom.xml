<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ebitnet</groupId>
    <artifactId>ebitnet-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ebitnet-testkit</artifactId>
  <description>Reference cases and random networks for the tests of other modules.</description>

  <dependencies>
    <dependency>
      <groupId>org.ebitnet</groupId>
      <artifactId>ebitnet-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ebitnet</groupId>
      <artifactId>ebitnet-scenarios</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
