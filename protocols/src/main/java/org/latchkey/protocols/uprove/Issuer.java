package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uprove.IssuanceException.Reason;

/**
 * Signs batches of tokens without seeing them. It keeps nothing between calls.
 *
 * <p>Allow each account one open session. With many open at once, a holder can make one token more
 * than was signed, with the same attributes; so count people by pseudonym, never by token.
 */
public final class Issuer {
  /** The most tokens in one batch. */
  public static final int MAX_BATCH = 20;

  /** The session to store, and the offer to send. */
  public record Started(IssuerSession session, Offer offer) {}

  private final IssuerKey key;
  private final IssuerParameters parameters;
  private final Suite suite;
  private final Randomness randomness;

  public Issuer(IssuerKey key) {
    this(key, Randomness.SECURE);
  }

  Issuer(IssuerKey key, Randomness randomness) {
    this.key = key;
    this.randomness = randomness;
    parameters = key.parameters();
    suite = parameters.suite;
  }

  /**
   * Checks that the wallet holds the device key that it names.
   *
   * @param nonce 16 to 64 bytes that the issuer chose for this account, and accepts once
   */
  public ProvenDevice checkDevice(DeviceProof proof, Bytes nonce) throws IssuanceException {
    if (!proof.holds(parameters, nonce)) {
      throw new IssuanceException(Reason.BAD_DEVICE_PROOF, "The device key was not proved");
    }
    return new ProvenDevice(proof.hd);
  }

  /**
   * Offers tokens that need the device key to be shown, and can give pseudonyms.
   *
   * @param attributes a text of 1 to 1,024 bytes for each name in the key's schema
   * @param count 1 to {@link #MAX_BATCH}
   * @throws IllegalArgumentException if either is anything else
   */
  public Started start(
      ProvenDevice device, Map<String, String> attributes, int count, Instant now) {
    return start(content(attributes, now), Optional.of(device.hd), count, now);
  }

  /** Offers tokens that give no pseudonym: the one form that the JSON framework itself defines. */
  public Started startWithoutDevice(Map<String, String> attributes, int count, Instant now) {
    return start(content(attributes, now), Optional.empty(), count, now);
  }

  private Content content(Map<String, String> attributes, Instant now) {
    Schema schema =
        parameters.schema().orElseThrow(() -> new IllegalStateException("The key has no schema"));
    return Content.of(parameters, attributes, schema.tokenInformation(now));
  }

  Started start(Content content, Optional<ECPoint> hd, int count, Instant now) {
    if (count < 1 || count > MAX_BATCH) {
      throw new IllegalArgumentException("A batch must have 1 to " + MAX_BATCH + " tokens");
    }
    ECPoint gamma = content.gamma(hd);
    List<BigInteger> w = Stream.generate(() -> randomness.next(suite)).limit(count).toList();
    return new Started(
        new IssuerSession(suite, parameters.keyId(), w, now.plus(IssuerSession.LIFETIME)),
        new Offer(
            content, suite.times(key.y0, gamma), times(w, suite.generators.g), times(w, gamma)));
  }

  private List<ECPoint> times(List<BigInteger> secrets, ECPoint base) {
    return secrets.stream().map(secret -> suite.times(secret, base).normalize()).toList();
  }

  /**
   * Signs the batch. The session is used up, whatever the result.
   *
   * @param session already removed from the store; see {@link IssuerSession}
   */
  public SignedBatch finish(IssuerSession session, BlindedBatch blinded, Instant now)
      throws IssuanceException {
    List<BigInteger> w = session.take(now);
    if (!session.keyId().equals(parameters.keyId())) {
      throw new IssuanceException(Reason.WRONG_KEY, "The issuance began under another key");
    }
    IssuanceException.requireCount(w.size(), blinded.sigmaC);
    return new SignedBatch(
        IntStream.range(0, w.size())
            .mapToObj(i -> blinded.sigmaC.get(i).multiply(key.y0).add(w.get(i)).mod(suite.q))
            .toList());
  }
}
