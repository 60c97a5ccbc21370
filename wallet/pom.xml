<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.latchkey</groupId>
    <artifactId>latchkey</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>latchkey-wallet</artifactId>
  <description>The user's device, as a Java SDK.</description>

  <dependencies>
    <dependency>
      <groupId>org.latchkey</groupId>
      <artifactId>latchkey-protocols</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Lends the mock realms to the commands' tests. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
              <includes>
                <include>**/Mock*.class</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
