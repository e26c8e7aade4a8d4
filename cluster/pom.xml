<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ebitnet</groupId>
    <artifactId>ebitnet-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ebitnet-cluster</artifactId>
  <description>The engine that spreads a run, or a sweep, over an Akka Cluster.</description>

  <dependencies>
    <dependency>
      <groupId>org.ebitnet</groupId>
      <artifactId>ebitnet-emulator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ebitnet</groupId>
      <artifactId>ebitnet-scenarios</artifactId>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <!-- Not akka-cluster-typed, whose distributed data and receptionist only slow the start. -->
      <artifactId>akka-cluster_2.13</artifactId>
      <version>${akka.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ebitnet</groupId>
      <artifactId>ebitnet-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.ascopes</groupId>
        <artifactId>protobuf-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <!-- An agent names its version from the manifest. -->
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- These tests start JVMs of their own, which are taken for dead if they get no time. -->
          <forkCount>1</forkCount>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
