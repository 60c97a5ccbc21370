package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.uprove.Proof.Claim;
import org.latchkey.protocols.uprove.Statement.Scope;
import org.latchkey.protocols.uprove.Verdict.Refused;

/**
 * Checks presentations under one trusted key. It remembers no presentation, but building its table
 * costs as much as several checks: keep one for each key.
 */
public final class Verifier {
  private final IssuerParameters key;
  private final Suite suite;
  private final Generators generators;
  private final Multiples g0;

  public Verifier(IssuerParameters key) {
    this.key = key;
    suite = key.suite;
    generators = suite.generators;
    g0 = Multiples.staggered(key.g0);
  }

  /**
   * Accepts a proof of exactly the request.
   *
   * @param request as the verifier stored it, and now removed from the store
   */
  public Verdict verify(PresentationRequest request, Presentation presentation, Instant now) {
    if (!request.suits(key)) {
      return new Refused(
          Refusal.NOT_AS_ASKED, "The key is for another type, or lacks an attribute");
    }
    return verify(request.statement(key), presentation, now);
  }

  /**
   * Checks a presentation against its own claims: any attributes, any message and any scope. That
   * suits a diagnosis, but not a log-in, since it accepts a replay and a proof made for another.
   */
  public Verdict inspect(Presentation presentation, Instant at) {
    List<Integer> disclosed = List.copyOf(presentation.proof.announced().disclosed().keySet());
    return verify(
        Statement.of(disclosed, presentation.scope(), presentation.message()), presentation, at);
  }

  Verdict verify(Statement statement, Presentation presentation, Instant now) {
    Token token = presentation.token;
    Proof proof = presentation.proof;
    if (!token.suite.equals(suite) || !token.keyId.equals(key.keyId())) {
      return new Refused(Refusal.WRONG_KEY, "The token names another key");
    }
    if (!presentation.message().equals(statement.message())) {
      return new Refused(Refusal.WRONG_MESSAGE, "The proof is for another nonce or audience");
    }
    Optional<String> mismatch = mismatch(statement, presentation);
    if (mismatch.isPresent()) {
      return new Refused(Refusal.NOT_AS_ASKED, mismatch.get());
    }
    if (!proof.announced().disclosed().entrySet().stream()
        .allMatch(attribute -> key.fits(attribute.getKey(), attribute.getValue()))) {
      return new Refused(Refusal.MALFORMED, "An attribute is not less than the group's order");
    }
    Multiples h = Multiples.narrow(token.h);
    if (!isSigned(token, h)) {
      return new Refused(Refusal.BAD_TOKEN, "The issuer did not sign the token");
    }
    if (!holds(statement, token, h, proof)) {
      return new Refused(Refusal.BAD_PROOF, "The proof does not hold");
    }
    // Only now is TI authentic: the token's signature alone does not cover it.
    return acceptUnlessExpired(token, proof, now);
  }

  // What must be there comes from the statement and the key, never from the proof.
  private Optional<String> mismatch(Statement statement, Presentation presentation) {
    Proof proof = presentation.proof;
    Proof.Announcement announced = proof.announced();
    int n = key.specification.attributeCount();
    if (!List.copyOf(announced.disclosed().keySet()).equals(statement.disclosed())) {
      return Optional.of("The proof discloses other attributes than were asked for");
    }
    if (statement.disclosed().stream().anyMatch(index -> index > n)) {
      return Optional.of("The proof discloses an attribute that the key does not have");
    }
    if (proof.r().size() != 1 + n - statement.disclosed().size()) {
      return Optional.of("The proof must have one response, and one for each hidden attribute");
    }
    if (proof.rd().isPresent() != presentation.token.deviceProtected) {
      return Optional.of("The proof must have rd if, and only if, the token is device-protected");
    }
    if (announced.commitments().size() != statement.committed().size()) {
      return Optional.of("The proof has other commitments than were asked for");
    }
    if (announced.pseudonym().isPresent() != statement.scope().isPresent()
        || !presentation.scope().equals(statement.scope().map(Scope::name))) {
      return Optional.of("The pseudonym is missing, unasked for, or of another scope");
    }
    if (proof.rd().isEmpty()
        && statement.scope().filter(scope -> scope.source() == Scope.DEVICE).isPresent()) {
      return Optional.of("A pseudonym needs a device-protected token");
    }
    return Optional.empty();
  }

  private boolean isSigned(Token token, Multiples h) {
    Token.Signature signature = token.signature;
    BigInteger sigmaR = signature.sigmaR();
    BigInteger sigmaC = signature.sigmaC();
    return token.isSigned(
        sum().plus(sigmaR, generators.baseTable()).minus(sigmaC, g0).value(),
        sum().plus(sigmaR, h).minus(sigmaC, Multiples.narrow(signature.sigmaZ())).value());
  }

  private boolean holds(Statement statement, Token token, Multiples h, Proof proof) {
    BigInteger c = statement.challenge(key, token, proof.announced());
    List<Integer> undisclosed = statement.undisclosed(key);
    Function<Integer, BigInteger> r = index -> proof.r().get(1 + undisclosed.indexOf(index));
    return attributesHold(token, h, proof, c, undisclosed)
        && statement.scope().map(scope -> pseudonymHolds(scope, proof, c, r)).orElse(true)
        && IntStream.range(0, statement.committed().size())
            .allMatch(i -> commitmentHolds(proof, i, c, r.apply(statement.committed().get(i))));
  }

  // a = H(−c·(g0 + xt·gt + Σ disclosed xi·gi) + r0·h + Σ hidden ri·gi + rd·gd), as one sum.
  private boolean attributesHold(
      Token token, Multiples h, Proof proof, BigInteger c, List<Integer> undisclosed) {
    BigInteger xt = key.xt(token.tokenInformation, token.deviceProtected);
    PublicSum sum =
        sum()
            .minus(c, g0)
            .minus(c.multiply(xt), generators.table(Generators.TOKEN))
            .plus(proof.r().get(0), h);
    proof
        .announced()
        .disclosed()
        .forEach(
            (index, value) -> sum.minus(c.multiply(key.x(index, value)), generators.table(index)));
    for (int i = 0; i < undisclosed.size(); i++) {
      sum.plus(proof.r().get(1 + i), generators.table(undisclosed.get(i)));
    }
    proof.rd().ifPresent(rd -> sum.plus(rd, generators.table(Generators.DEVICE)));
    return hashesTo(sum, proof.announced().a());
  }

  // ap = H(c·Ps + rp·gs), with the response that also stands for the secret in a.
  private boolean pseudonymHolds(
      Scope scope, Proof proof, BigInteger c, Function<Integer, BigInteger> r) {
    Claim pseudonym = proof.announced().pseudonym().orElseThrow();
    BigInteger rp =
        scope.source() == Scope.DEVICE ? proof.rd().orElseThrow() : r.apply(scope.source());
    return hashesTo(
        sum()
            .plus(c, Multiples.narrow(pseudonym.value()))
            .plus(rp, Multiples.narrow(generators.forScope(scope.name()))),
        pseudonym.a());
  }

  // ãi = H(c·c̃i + ri·g + r̃i·g1)
  private boolean commitmentHolds(Proof proof, int position, BigInteger c, BigInteger ri) {
    Claim commitment = proof.announced().commitments().get(position);
    return hashesTo(
        sum()
            .plus(c, Multiples.narrow(commitment.value()))
            .plus(ri, generators.baseTable())
            .plus(proof.openings().get(position), generators.table(1)),
        commitment.a());
  }

  private Verdict acceptUnlessExpired(Token token, Proof proof, Instant now) {
    Instant expiry;
    try {
      expiry = key.specification.expiry(token.tokenInformation);
    } catch (FormatException e) {
      return new Refused(Refusal.MALFORMED, "The token has no usable expiry: " + e.problem());
    }
    if (now.isAfter(expiry)) {
      return new Refused(Refusal.EXPIRED, "The token expired at " + expiry);
    }
    List<String> names = key.attributeNames();
    Map<String, Bytes> attributes = new LinkedHashMap<>();
    proof.announced().disclosed().forEach((i, value) -> attributes.put(names.get(i - 1), value));
    return new Verdict.Accepted(
        token.id(),
        expiry,
        attributes,
        proof.announced().pseudonym().map(claim -> suite.hash().point(claim.value()).toDigest()));
  }

  private PublicSum sum() {
    return new PublicSum(suite);
  }

  private boolean hashesTo(PublicSum sum, Bytes digest) {
    return suite.hash().point(sum.value()).toDigest().equals(digest);
  }
}
