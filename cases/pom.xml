<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fleetproof</groupId>
    <artifactId>fleetproof</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>fleetproof-cases</artifactId>
  <name>Fleetproof cases</name>
  <description>Case files, series, vehicle lists and the bundled cases.</description>

  <dependencies>
    <dependency>
      <groupId>org.fleetproof</groupId>
      <artifactId>fleetproof-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.fleetproof</groupId>
      <artifactId>fleetproof-fleet</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.fleetproof</groupId>
      <artifactId>fleetproof-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.20.2</version>
    </dependency>
    <dependency>
      <groupId>org.fleetproof</groupId>
      <artifactId>fleetproof-model</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>2.0.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
