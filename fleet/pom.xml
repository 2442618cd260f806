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
  <artifactId>fleetproof-fleet</artifactId>
  <name>Fleetproof fleet</name>
  <description>Real vehicles: dispatch, replay, the planner and the bound on its bill.</description>

  <dependencies>
    <dependency>
      <groupId>org.fleetproof</groupId>
      <artifactId>fleetproof-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.fleetproof</groupId>
      <artifactId>fleetproof-model</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The MILPs and the LP are tested on the same cases as the planners. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- Made even when tests are not compiled, or the other modules would not resolve. -->
              <skip>false</skip>
              <includes>
                <include>**/Enumeration*.class</include>
                <include>**/chargers/ChargerSites*.class</include>
                <include>**/chargers/Inspection*.class</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
