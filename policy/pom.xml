<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ebitnet</groupId>
    <artifactId>ebitnet-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ebitnet-policy</artifactId>
  <description>The Policy interface, views, the policies and the exact solver.</description>

  <dependencies>
    <dependency>
      <groupId>org.ebitnet</groupId>
      <artifactId>ebitnet-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ebitnet</groupId>
      <artifactId>ebitnet-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
