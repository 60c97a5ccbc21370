<?xml version="1.0" encoding="UTF-8"?>
<!-- Append only: a released change set is never edited. -->
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
                   xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                   xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-3.1.xsd">
  <changeSet id="1" author="latchkey">
    <createTable tableName="LATCHKEY_UAF_KEY">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_UAF_KEY" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="CREDENTIAL_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="SIGN_COUNTER" type="BIGINT"><constraints nullable="false"/></column>
      <column name="BLOCKED" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="LAST_USED" type="BIGINT"/>
    </createTable>
    <createIndex tableName="LATCHKEY_UAF_KEY" indexName="IDX_LATCHKEY_UAF_KEY_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
    <createTable tableName="LATCHKEY_UAF_INVITATION">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_UAF_INVITATION" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="SPONSOR_ID" type="VARCHAR(36)"/>
      <column name="DEADLINE" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_UAF_INVITATION" indexName="IDX_LATCHKEY_INVITED_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
    <createIndex tableName="LATCHKEY_UAF_INVITATION" indexName="IDX_LATCHKEY_INVITED_UNTIL">
      <column name="REALM_ID"/>
      <column name="DEADLINE"/>
    </createIndex>
  </changeSet>
</databaseChangeLog>
