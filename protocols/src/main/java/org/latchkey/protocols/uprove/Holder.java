package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uprove.HolderSession.Unsigned;
import org.latchkey.protocols.uprove.IssuanceException.Reason;

/** The wallet's side: receives tokens and shows them. It keeps nothing between calls. */
public final class Holder {
  private static final Duration CLOCK_TOLERANCE = Duration.ofHours(1);

  // Every verifier sees PI, so it says nothing.
  private static final Bytes PROVER_INFORMATION = Bytes.utf8("{}");

  /** The session to keep, and the message to send. */
  public record Started(HolderSession session, BlindedBatch blinded) {}

  private final Optional<DeviceKey> device;
  private final Randomness randomness;

  /** A holder of tokens that are bound to this device key. */
  public Holder(DeviceKey device) {
    this(Optional.of(device), Randomness.SECURE);
  }

  Holder(Optional<DeviceKey> device, Randomness randomness) {
    this.device = device;
    this.randomness = randomness;
  }

  /** A holder of tokens from {@link Issuer#startWithoutDevice}. */
  public static Holder withoutDevice() {
    return new Holder(Optional.empty(), Randomness.SECURE);
  }

  /** Checks that the offer hides no tag in its date or its bytes, and blinds its tokens. */
  public Started start(Offer offer, Instant now) throws IssuanceException {
    IssuerParameters key = offer.content.key();
    Optional<Schema> schema = key.schema();
    if (schema.isEmpty() || !key.suite.equals(Suite.P256)) {
      throw new IssuanceException(Reason.WRONG_KEY, "The key must be on P-256, and have a schema");
    }
    if (Stream.of(now.minus(CLOCK_TOLERANCE), now.plus(CLOCK_TOLERANCE))
        .map(schema.get()::tokenInformation)
        .noneMatch(offer.content.tokenInformation()::equals)) {
      throw new IssuanceException(
          Reason.UNUSUAL_EXPIRY,
          "The tokens are not dated as everyone's are today, so they could be traced."
              + " Check this device's clock.");
    }
    if (offer.content.values().stream().anyMatch(value -> Wire.text(value).orElse("").isEmpty())) {
      throw new IssuanceException(
          Reason.UNREADABLE_ATTRIBUTE, "An attribute is empty, or not text");
    }
    return blind(offer, PROVER_INFORMATION);
  }

  Started blind(Offer offer, Bytes proverInformation) {
    var holding = new Holding(offer.content, hd());
    ECPoint gamma = offer.content.gamma(holding.hd());
    List<Blinding> blindings =
        IntStream.range(0, offer.count())
            .mapToObj(i -> Blinding.of(offer, i, gamma, proverInformation, randomness))
            .toList();
    return new Started(
        new HolderSession(
            holding, proverInformation, blindings.stream().map(Unsigned::of).toList()),
        new BlindedBatch(blindings.stream().map(Blinding::blindedChallenge).toList()));
  }

  /** Unblinds the tokens. One bad signature refuses them all. Discard the session afterwards. */
  public List<HeldToken> finish(HolderSession session, SignedBatch signed)
      throws IssuanceException {
    IssuanceException.requireCount(session.tokens.size(), signed.sigmaR);
    List<HeldToken> tokens = new ArrayList<>();
    for (int i = 0; i < session.tokens.size(); i++) {
      tokens.add(unblind(session, session.tokens.get(i), signed.sigmaR.get(i)));
    }
    return List.copyOf(tokens);
  }

  private static HeldToken unblind(HolderSession session, Unsigned unsigned, BigInteger response)
      throws IssuanceException {
    Holding holding = session.holding;
    IssuerParameters key = holding.key();
    Suite suite = key.suite;
    BigInteger sigmaC = unsigned.sigmaC();
    BigInteger sigmaR = response.add(unsigned.beta2()).mod(suite.q);
    var token =
        new Token(
            suite,
            key.keyId(),
            unsigned.h(),
            holding.content().tokenInformation(),
            session.proverInformation,
            new Token.Signature(unsigned.sigmaZ(), sigmaC, sigmaR),
            holding.hd().isPresent());
    // The verifier's own check. Until the token is shown, these scalars are secret from the issuer.
    if (!token.isSigned(
        suite.times(sigmaR, suite.generators.g).subtract(suite.times(sigmaC, key.g0)),
        suite.times(sigmaR, token.h).subtract(suite.times(sigmaC, unsigned.sigmaZ())))) {
      throw new IssuanceException(
          Reason.BAD_SIGNATURE, "The issuer did not sign these tokens with its published key");
    }
    return new HeldToken(holding, token, unsigned.tokenKey());
  }

  /**
   * Proves what is asked. Two showings of a token are linkable, so delete it from the wallet before
   * the presentation leaves.
   *
   * @throws IllegalArgumentException unless the token {@linkplain HeldToken#answers answers} the
   *     request, and is bound to this holder's device key
   */
  public Presentation show(HeldToken token, PresentationRequest request, Instant now) {
    if (!token.answers(request, now)) {
      throw new IllegalArgumentException("The token has expired, or cannot answer this request");
    }
    return show(token, request.statement(token.issuer()));
  }

  Presentation show(HeldToken token, Statement statement) {
    if (!token.holding.hd().equals(hd())) {
      throw new IllegalArgumentException("The token is not bound to this holder's device key");
    }
    return new Presentation(
        token.token,
        Prover.prove(token, device, statement, randomness),
        statement.message(),
        statement.scope().map(Statement.Scope::name));
  }

  private Optional<ECPoint> hd() {
    return device.map(key -> key.hd);
  }
}
