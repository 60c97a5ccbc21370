<?xml version="1.0" encoding="UTF-8"?>
<!-- Append only: a released change set is never edited. -->
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
                   xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                   xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-3.1.xsd">
  <changeSet id="1" author="latchkey">
    <createTable tableName="LATCHKEY_SPENT_TOKEN">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_SPENT_TOKEN" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="EXPIRY" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_SPENT_TOKEN" indexName="IDX_LATCHKEY_SPENT_UNTIL">
      <column name="REALM_ID"/>
      <column name="EXPIRY"/>
    </createIndex>
  </changeSet>
</databaseChangeLog>
