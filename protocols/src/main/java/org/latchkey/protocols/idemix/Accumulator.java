package org.latchkey.protocols.idemix;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Optional;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * The revocation state of one credential type under one key: a signed value, and the revocations
 * that led to it. The issuer stores and publishes it; holders and verifiers take it as an update.
 * It names nobody.
 */
public final class Accumulator {
  /** How many of the latest revocations a request carries, and so the fewest to publish. */
  public static final int RECENT = Limits.RECENT_EVENTS;

  private final SignedAccumulator head;
  private final Events events;

  Accumulator(SignedAccumulator head, Events events) {
    this.head = head;
    this.events = events;
  }

  /** Reads one, and checks its signature and its chain of revocations. */
  public static Accumulator fromJson(String text, IssuerPublicKey key) throws FormatException {
    return fromJson(text, key, Limits.EVENTS);
  }

  /** Reads one under a lower limit than the usual one, since each event costs a hash. */
  public static Accumulator fromJson(String text, IssuerPublicKey key, int maxEvents)
      throws FormatException {
    Json json = Json.parse("accumulator", text, Limits.DOCUMENT_WITH_EVENTS);
    // An update from gabi has no version.
    Json update = json.has("version") ? Wire.requireVersion(json) : json;
    Accumulator accumulator = read(update, "e", Math.min(maxEvents, Limits.EVENTS));
    try {
      accumulator.head.checkSignedBy(key);
    } catch (RefusedException e) {
      throw new FormatException(String.valueOf(e.getMessage()), e);
    }
    return accumulator;
  }

  /** Counts the events before it hashes any. */
  static Accumulator read(Json json, String eventsMember, int maxEvents) throws FormatException {
    SignedAccumulator head = SignedAccumulator.read(json.get("sacc"));
    Events events =
        json.optional(eventsMember, listed -> Events.read(listed, maxEvents))
            .orElseGet(() -> Events.none(head));
    if (events.last() != head.index() || !events.lastHash().equals(head.eventHash())) {
      throw json.error("has revocations that do not lead to its signed value");
    }
    return new Accumulator(head, events);
  }

  public String toJson() {
    return writeTo(Wire.versioned(), "e").toString();
  }

  ObjectNode writeTo(ObjectNode json, String eventsMember) {
    json.set("sacc", head.toJson());
    return events.primes().isEmpty() ? json : json.set(eventsMember, events.toJson());
  }

  /** How many credentials have been revoked. */
  public long index() {
    return head.index();
  }

  /** How many events it holds: the latest revocations, and at first one that revokes nothing. */
  public int remembered() {
    return events.primes().size();
  }

  /** Whether it holds the {@link #RECENT} latest revocations, or all if there are fewer. */
  public boolean hasRecent() {
    return remembered() >= Math.min(RECENT, index());
  }

  /**
   * Whether it may replace an earlier one. Take no update that may not. It must show that it has
   * every revocation of the other, unless it has moved on by more than it remembers: then only the
   * issuer's signature can vouch for it, as for the first one that a verifier fetches.
   */
  public boolean continues(Accumulator earlier) {
    if (!events.reachesBackTo(earlier.index())) {
      return hasRecent() && !signedAt().isBefore(earlier.signedAt());
    }
    return index() >= earlier.index()
        && events.after(earlier.index()).parentHash().equals(earlier.head.eventHash());
  }

  /** When the issuer last vouched that it is current. */
  public Instant signedAt() {
    return head.signedAt();
  }

  /** The same value with at most that many of the latest revocations, for a smaller update. */
  public Accumulator withLatest(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("A count is not negative");
    }
    return new Accumulator(head, events.latest(count));
  }

  /** Checks what a caller passes together: an accumulator goes with a revocable type. */
  static void requireFit(
      Optional<Accumulator> accumulator, CredentialType type, IssuerPublicKey key) {
    key.requireSupport(type);
    if (accumulator.isPresent() != type.isRevocable()) {
      throw new IllegalArgumentException(
          type.id() + (type.isRevocable() ? " needs an accumulator" : " is not revocable"));
    }
    accumulator.ifPresent(present -> present.requireSignedBy(key));
  }

  void requireSignedBy(IssuerPublicKey key) {
    try {
      head.checkSignedBy(key);
    } catch (RefusedException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  SignedAccumulator head() {
    return head;
  }

  Events events() {
    return events;
  }
}
