package org.latchkey.pabac.issuer;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Arrays;
import java.util.Set;

/** A revocable Idemix credential that has not been revoked. Times are epoch milliseconds. */
@Entity(name = "LatchkeyIssued")
@Table(name = "LATCHKEY_ISSUED")
public class IssuedEntity {
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  @Column(name = "DEVICE_ID")
  String deviceId;

  @Column(name = "TYPE_ID")
  String typeId;

  @Column(name = "KEY_COUNTER")
  int keyCounter;

  /** The names of those that it has, separated by spaces. */
  @Column(name = "ATTRIBUTES")
  String attributes;

  @Column(name = "HANDLE")
  String handle;

  /** The account's, after this issuance. */
  @Column(name = "SERIAL_NUMBER")
  long serial;

  /** Whether the wallet came back for the last step, and so got the signature. */
  @Column(name = "RECEIVED")
  boolean received;

  @Column(name = "ISSUED_AT")
  long issuedAt;

  @Column(name = "EXPIRES_AT")
  long expiresAt;

  boolean holdsAnyOf(Set<String> names) {
    return Arrays.stream(attributes.split(" ")).anyMatch(names::contains);
  }
}
