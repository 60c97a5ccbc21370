package org.latchkey.pabac.issuer;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** What the issuer knows of an account. Issuance and revocation both lock this row first. */
@Entity(name = "LatchkeyHolder")
@Table(name = "LATCHKEY_HOLDER")
public class HolderEntity {
  /** A hash of realm and user. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  /** Rises with each issuance and revocation, which ends every ticket made before. */
  @Column(name = "SERIAL_NUMBER")
  long serial;

  @Column(name = "IDEMIX_PIN")
  @Nullable String idemixPin;

  @Column(name = "U_PROVE_PIN")
  @Nullable String uProvePin;

  /** When the pins were last cleared, in epoch seconds. */
  @Column(name = "RESET_AT")
  @Nullable Long resetAt;

  /** When the period of the {@link Allowance} ends, in epoch seconds. */
  @Column(name = "PERIOD_ENDS")
  long periodEnds;

  /** The Idemix issuances of that period. */
  @Column(name = "PERIOD_ISSUANCES")
  int periodIssuances;
}
