<?xml version="1.0" encoding="UTF-8"?>
<!-- Append only: a released change set is never edited. -->
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
                   xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                   xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-3.1.xsd">
  <changeSet id="1" author="latchkey">
    <createTable tableName="LATCHKEY_SANDBOX_ITEM">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_SANDBOX_ITEM" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="CONTENT" type="CLOB"><constraints nullable="false"/></column>
      <column name="EXPIRES_AT" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_SANDBOX_ITEM" indexName="IDX_LATCHKEY_SANDBOX_EXPIRY">
      <column name="REALM_ID"/>
      <column name="EXPIRES_AT"/>
    </createIndex>
  </changeSet>
</databaseChangeLog>
