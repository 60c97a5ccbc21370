package org.latchkey.pabac.issuer;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.credentials.Catalogue;

/**
 * The rules by which one type's keys follow each other.
 *
 * @param terms oldest first
 */
record Schedule(List<Term> terms) {
  static final Duration LIFETIME = Duration.ofDays(365);

  /** How long before a key expires its successor takes over. */
  static final Duration RENEWAL = Duration.ofDays(30);

  /** How long a key is published before it signs, so that verifiers have fetched it. */
  static final Duration NOTICE = Duration.ofMinutes(5);

  /** A coming key cuts its notice short if no other can sign, as after a withdrawal. */
  Optional<Term> signer(Instant now) {
    return terms.stream()
        .filter(term -> term.signsAt(now))
        .reduce((older, newer) -> newer)
        .or(() -> terms.stream().filter(term -> term.isComingAt(now)).findFirst());
  }

  Optional<Term> newest() {
    return terms.stream().reduce((older, newer) -> newer);
  }

  boolean needsKey(TypeConfig type, Instant now) {
    long renewBefore = now.plus(RENEWAL).getEpochSecond();
    return hasRoom()
        && newest()
            .filter(term -> term.layout().equals(type.layout()))
            .filter(term -> !term.outdated() && term.signsUntil() > renewBefore)
            .isEmpty();
  }

  /**
   * Whether to make the needed key now. Wallets accept only the newest two, so it waits for a
   * coming one to take over: the one that signs must not become the third.
   */
  boolean isKeyDue(TypeConfig type, Instant now) {
    return needsKey(type, now)
        && terms.stream().allMatch(term -> term.signsFrom() <= now.getEpochSecond());
  }

  /** When a key made now takes over: after notice, unless that would leave nobody to sign. */
  Instant handOver(Instant now) {
    long covered = terms.stream().mapToLong(Term::signsUntil).max().orElse(0);
    return Collections.min(List.of(now.plus(NOTICE), Instant.ofEpochSecond(covered)));
  }

  void requireRoomFor(TypeConfig changed) throws Refused {
    if (newest().filter(term -> term.layout().equals(changed.layout())).isEmpty()) {
      requireRoom();
    }
  }

  void requireRoom() throws Refused {
    if (!hasRoom()) {
      throw Refused.badRequest(
          "This needs a new key, and the type has "
              + Catalogue.MAX_KEYS
              + " already. Withdraw an old one, or wait until its credentials have expired.");
    }
  }

  private boolean hasRoom() {
    return terms.size() < Catalogue.MAX_KEYS;
  }
}
