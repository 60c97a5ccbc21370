<?xml version="1.0" encoding="UTF-8"?>
<arquillian xmlns="http://jboss.org/schema/arquillian">
  <container qualifier="keycloak" default="true" mode="suite">
    <configuration>
      <property name="server">${latchkey.server:local}</property>
    </configuration>
  </container>
</arquillian>
