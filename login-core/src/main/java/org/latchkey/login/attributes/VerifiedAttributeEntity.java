package org.latchkey.login.attributes;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** What one source vouches for under one name, for one user. */
@Entity
@Table(name = "LATCHKEY_VERIFIED_ATTRIBUTE")
public class VerifiedAttributeEntity {
  /** A hash of realm, user, source and name. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  @Column(name = "SOURCE")
  String source;

  @Column(name = "NAME")
  String name;

  @Column(name = "ATTRIBUTE_VALUE")
  String value;

  /** In epoch milliseconds. */
  @Column(name = "VERIFIED_AT")
  long verifiedAt;
}
