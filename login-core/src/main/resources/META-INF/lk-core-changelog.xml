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
  <changeSet id="2" author="latchkey">
    <createTable tableName="LATCHKEY_LINK_CHANGE">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_LINK_CHANGE" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="PROVIDER_ALIAS" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="SUBJECT" type="VARCHAR(255)"/>
      <column name="NAME" type="NVARCHAR(255)"/>
      <column name="DETAILS" type="CLOB"/>
      <column name="DEVICE_ID" type="VARCHAR(36)"/>
      <column name="DUE" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_LINK_CHANGE" indexName="IDX_LATCHKEY_LINK_CHANGE_DUE">
      <column name="DUE"/>
    </createIndex>
    <createTable tableName="LATCHKEY_DEVICE_PAIRING">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_DEVICE_PAIRING" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="PROVIDER_ALIAS" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="THEIR_DEVICE" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="OUR_DEVICE" type="VARCHAR(36)"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_DEVICE_PAIRING" indexName="IDX_LATCHKEY_PAIRING_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
    <createTable tableName="LATCHKEY_SUBSCRIBER">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_SUBSCRIBER" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="CLIENT_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="SUBJECT" type="VARCHAR(255)"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_SUBSCRIBER" indexName="IDX_LATCHKEY_SUBSCRIBER_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
    <createTable tableName="LATCHKEY_DELIVERY">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_DELIVERY" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="CLIENT_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="CLAIMS" type="CLOB"><constraints nullable="false"/></column>
      <column name="ATTEMPTS" type="INT"><constraints nullable="false"/></column>
      <column name="DUE" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_DELIVERY" indexName="IDX_LATCHKEY_DELIVERY_DUE">
      <column name="DUE"/>
    </createIndex>
    <createTable tableName="LATCHKEY_RECEIVED_EVENT">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_RECEIVED_EVENT" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="DUE" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_RECEIVED_EVENT" indexName="IDX_LATCHKEY_RECEIVED_DUE">
      <column name="DUE"/>
    </createIndex>
  </changeSet>
  <changeSet id="3" author="latchkey">
    <createTable tableName="LATCHKEY_FORMER_ADDRESS">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_FORMER_ADDRESS" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="ADDRESS" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="DUE" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_FORMER_ADDRESS" indexName="IDX_LATCHKEY_ADDRESS_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
    <createIndex tableName="LATCHKEY_FORMER_ADDRESS" indexName="IDX_LATCHKEY_ADDRESS_DUE">
      <column name="DUE"/>
    </createIndex>
  </changeSet>
</databaseChangeLog>
