package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What an issuer keeps between its two messages. <b>Reading it, or getting it answered twice,
 * reveals the issuer's private key.</b> Never send it to the holder, even encrypted. Remove the
 * stored form atomically, for the whole cluster and beyond any rollback, before reading the
 * holder's message.
 */
public final class IssuerSession {
  /** How long a session can be answered. One restored from a backup is then of no use. */
  public static final Duration LIFETIME = Duration.ofMinutes(1);

  private final Suite suite;
  private final Bytes keyId;
  private final List<BigInteger> w;
  private final Instant expiry;
  private final AtomicBoolean taken = new AtomicBoolean();

  IssuerSession(Suite suite, Bytes keyId, List<BigInteger> w, Instant expiry) {
    this.suite = suite;
    this.keyId = keyId;
    this.w = w;
    this.expiry = expiry;
  }

  /** The key that must finish this session. */
  public Bytes keyId() {
    return keyId;
  }

  /** Gives out the secrets once. This guards the object; only the store can guard its copies. */
  List<BigInteger> take(Instant now) throws IssuanceException {
    if (taken.getAndSet(true) || now.isAfter(expiry)) {
      throw new IssuanceException(
          IssuanceException.Reason.SESSION_OVER,
          "The issuance has expired, or was answered before");
    }
    return w;
  }

  /** The stored form. It is as secret as the private key. */
  public String toJson() {
    if (taken.get()) {
      throw new IllegalStateException("A session that was used must not be stored again");
    }
    return Wire.newStored()
        .put("alg", suite.alg)
        .put("kid", keyId.toBase64Url())
        .put("expires", expiry.getEpochSecond())
        .set("w", Wire.array(w, Wire::encode))
        .toString();
  }

  public static IssuerSession fromJson(String text) throws FormatException {
    Json json = Wire.parseStored("issuer session", text);
    Suite suite = Suite.read(json.get("alg"));
    return new IssuerSession(
        suite,
        Wire.bytes(json.get("kid"), 1, Limits.KEY_ID_BYTES),
        Wire.batch(json.get("w"), value -> Wire.secret(value, suite)),
        Instant.ofEpochSecond(json.get("expires").integer(0, Instant.MAX.getEpochSecond())));
  }
}
