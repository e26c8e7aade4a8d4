<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ebitnet</groupId>
    <artifactId>ebitnet-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ebitnet-extension</artifactId>
  <description>Policies from a user's jar or child process, and the JSON of views and decisions.</description>

  <dependencies>
    <dependency>
      <groupId>org.ebitnet</groupId>
      <artifactId>ebitnet-policy</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ebitnet</groupId>
      <artifactId>ebitnet-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
