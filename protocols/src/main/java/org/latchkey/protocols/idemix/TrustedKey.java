package org.latchkey.protocols.idemix;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** A key that a verifier trusts for one credential type of one issuer. */
public final class TrustedKey {
  /** How far an issuer's clock may be ahead. An accumulator would stay current that much longer. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(2);

  private final String issuer;
  private final CredentialType type;
  private final IssuerPublicKey key;
  private final Optional<Accumulator> accumulator;

  /**
   * Makes the checks that need making only once.
   *
   * @param issuer the issuer's URL
   * @param accumulator the latest that the issuer published for this very type and key, if the type
   *     is revocable. Its signature does not name the type, so the caller vouches for that.
   * @throws IllegalArgumentException if the key does not support the type, or the accumulator is
   *     missing, needless, another key's or without its {@linkplain Accumulator#hasRecent recent}
   *     revocations
   */
  public TrustedKey(
      String issuer, CredentialType type, IssuerPublicKey key, Optional<Accumulator> accumulator) {
    Accumulator.requireFit(accumulator, type, key);
    if (!accumulator.map(Accumulator::hasRecent).orElse(true)) {
      throw new IllegalArgumentException("The accumulator lacks some of the latest revocations");
    }
    this.issuer = Domain.requireUrl(issuer);
    this.type = type;
    this.key = key;
    this.accumulator = accumulator.map(whole -> whole.withLatest(Limits.RECENT_EVENTS));
  }

  IssuerPublicKey key() {
    return key;
  }

  boolean serves(Query query) {
    return issuer.equals(query.issuer())
        && (type.succeeds(query.type()) || query.type().succeeds(type));
  }

  boolean isCurrent(Instant now, Duration maxAge) {
    return accumulator
        .map(Accumulator::signedAt)
        .map(signed -> !signed.isBefore(now.minus(maxAge)) && !signed.isAfter(now.plus(CLOCK_SKEW)))
        .orElse(true);
  }

  /** How a credential names this key. */
  String name() {
    return issuer + " " + type.id() + " " + key.counter();
  }

  ProofRequest.Source toSource() {
    return new ProofRequest.Source(issuer, type.id(), key.fingerprint(), accumulator);
  }
}
