package org.latchkey.pabac.verifier.showing;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A U-Prove token that has been shown. The row says neither when nor to which service. */
@Entity(name = "LatchkeySpentToken")
@Table(name = "LATCHKEY_SPENT_TOKEN")
public class SpentTokenEntity {
  /** A hash of the realm and the token's identifier. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  /** In epoch seconds; the same for all tokens that were issued on one day. */
  @Column(name = "EXPIRY")
  long expiry;
}
