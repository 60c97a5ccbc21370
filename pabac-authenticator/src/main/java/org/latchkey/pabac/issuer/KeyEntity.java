package org.latchkey.pabac.issuer;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/**
 * A {@link KeyPair} and its {@link Term}. An erased key leaves its row, without kid and material,
 * so that its counter is never used again.
 */
@Entity(name = "LatchkeyIssuerKey")
@Table(name = "LATCHKEY_ISSUER_KEY")
public class KeyEntity {
  /** A hash of realm and counter. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "KEY_COUNTER")
  int counter;

  @Column(name = "TYPE_ID")
  String typeId;

  @Column(name = "KID")
  @Nullable String kid;

  @Column(name = "LAYOUT")
  String layout;

  @Column(name = "SIGNS_FROM")
  long signsFrom;

  @Column(name = "SIGNS_UNTIL")
  long signsUntil;

  @Column(name = "IDEMIX_WEEKS")
  int idemixWeeks;

  @Column(name = "TOKEN_DAYS")
  int tokenDays;

  @Column(name = "OUTDATED")
  boolean outdated;

  @Column(name = "REVISION")
  long revision;

  @Column(name = "MATERIAL")
  @Nullable String material;

  @Column(name = "ACCUMULATOR")
  @Nullable String accumulator;
}
