package org.latchkey.pabac.issuer;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A pin that an account has, or had before a reset. */
@Entity(name = "LatchkeyPin")
@Table(name = "LATCHKEY_PIN")
public class PinEntity {
  /** A hash of realm, stack and pin, so that a pin has one owner. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  /** A hash of the realm's URL when the pin was made. */
  @Column(name = "URL_HASH")
  String urlHash;
}
