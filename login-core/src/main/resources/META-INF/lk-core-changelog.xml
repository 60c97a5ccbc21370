<?xml version="1.0" encoding="UTF-8"?>
<!-- Append only: a released change set is never edited. -->
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
                   xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                   xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-3.1.xsd">
  <changeSet id="1" author="latchkey">
    <createTable tableName="LATCHKEY_VERIFIED_ATTRIBUTE">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_VERIFIED_ATTR" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="SOURCE" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="NAME" type="VARCHAR(64)"><constraints nullable="false"/></column>
      <column name="ATTRIBUTE_VALUE" type="NVARCHAR(255)"><constraints nullable="false"/></column>
      <column name="VERIFIED_AT" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_VERIFIED_ATTRIBUTE" indexName="IDX_LATCHKEY_VERIFIED_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
  </changeSet>
</databaseChangeLog>
