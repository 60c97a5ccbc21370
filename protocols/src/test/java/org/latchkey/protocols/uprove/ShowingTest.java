package org.latchkey.protocols.uprove;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.latchkey.protocols.uprove.Sample.DEVICE;
import static org.latchkey.protocols.uprove.Sample.HOLDER;
import static org.latchkey.protocols.uprove.Sample.NONCE;
import static org.latchkey.protocols.uprove.Sample.NOW;
import static org.latchkey.protocols.uprove.Sample.REQUEST;
import static org.latchkey.protocols.uprove.Sample.SHOP;
import static org.latchkey.protocols.uprove.Sample.SHOWN;
import static org.latchkey.protocols.uprove.Sample.TOKEN;
import static org.latchkey.protocols.uprove.Sample.VERIFIER;
import static org.latchkey.protocols.uprove.Sample.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

class ShowingTest {
  private static final Suite SUITE = Suite.P256;

  private static void assertRefused(Refusal reason, Verdict verdict) {
    assertThat(verdict)
        .isInstanceOfSatisfying(
            Verdict.Refused.class, refused -> assertThat(refused.reason()).isEqualTo(reason));
  }

  private static PresentationRequest requestFrom(Audience audience, Bytes nonce) {
    return new PresentationRequest("identity", REQUEST.disclose(), true, audience, nonce);
  }

  private static Presentation altered(Presentation valid, Consumer<ObjectNode> change)
      throws Exception {
    ObjectNode json = Vectors.tree(valid.toJson());
    change.accept(json);
    return Presentation.fromJson(json.toString());
  }

  @Test
  void aProofHoldsForOneNonceOneVerifierAndOneService() {
    for (PresentationRequest other :
        List.of(
            requestFrom(SHOP, Bytes.random(32)),
            requestFrom(new Audience("https://other.example", "shop"), NONCE),
            requestFrom(new Audience(SHOP.verifier(), "bar"), NONCE))) {
      assertRefused(Refusal.WRONG_MESSAGE, VERIFIER.verify(other, SHOWN, NOW));
    }
  }

  @Test
  void aReplayRelabelledWithTheNewMessageIsRefused() {
    Bytes nonce = Bytes.random(32);
    var replay = new Presentation(SHOWN.token, SHOWN.proof, SHOP.message(nonce), SHOWN.scope());
    assertRefused(Refusal.BAD_PROOF, VERIFIER.verify(requestFrom(SHOP, nonce), replay, NOW));
  }

  @Test
  void aValidProofOfMoreOrLessThanWasAskedIsRefused() {
    for (PresentationRequest other :
        List.of(
            request(true, "age_over_18"),
            request(true, "age_over_21", "nationality"),
            request(true, "age_over_18", "nationality", "given_name"),
            request(true, "age_over_18", "nationality", "height"),
            request(false, "age_over_18", "nationality"),
            new PresentationRequest("student", REQUEST.disclose(), true, SHOP, NONCE))) {
      assertRefused(Refusal.NOT_AS_ASKED, VERIFIER.verify(other, SHOWN, NOW));
    }
    Presentation without = HOLDER.show(TOKEN, request(false), NOW);
    assertRefused(Refusal.NOT_AS_ASKED, VERIFIER.verify(request(true), without, NOW));
  }

  @Test
  void aCommitmentThatWasNotAskedForIsRefused() {
    var statement =
        new Statement(List.of(), List.of(1), Optional.empty(), SHOP.message(NONCE), Bytes.EMPTY);
    assertRefused(
        Refusal.NOT_AS_ASKED, VERIFIER.verify(request(false), HOLDER.show(TOKEN, statement), NOW));
  }

  @Test
  void aPseudonymOfAnotherScopeOrOnAnAttributeIsRefused() {
    for (var scope :
        List.of(
            new Statement.Scope(Statement.Scope.DEVICE, Bytes.utf8("a fresh identity")),
            new Statement.Scope(1, SHOP.scope()))) {
      Bytes message = SHOP.message(NONCE);
      var statement = new Statement(List.of(), List.of(), Optional.of(scope), message, Bytes.EMPTY);
      Proof proof = HOLDER.show(TOKEN, statement).proof;
      var relabelled = new Presentation(TOKEN.token, proof, message, Optional.of(SHOP.scope()));
      assertRefused(Refusal.BAD_PROOF, VERIFIER.verify(request(true), relabelled, NOW));
    }
  }

  @Test
  void aTokenWithoutADeviceGivesNoPseudonymAndTakesNoDeviceResponse() throws Exception {
    HeldToken token = Sample.tokenWithoutDevice();
    Presentation shown = Holder.withoutDevice().show(token, request(false), NOW);
    JsonNode donor = Vectors.tree(SHOWN.toJson());
    Presentation withRd = altered(shown, json -> json.withObject("/pp").put("rd", "AA"));
    Presentation withPseudonym =
        altered(
            shown,
            json -> {
              json.set("s", donor.get("s"));
              json.withObject("/pp")
                  .setAll(donor.<ObjectNode>deepCopy().withObject("/pp").retain("Ps", "ap"));
            });

    assertThat(VERIFIER.verify(request(false), shown, NOW)).isInstanceOf(Verdict.Accepted.class);
    assertThat(token.answers(request(true), NOW)).isFalse();
    assertRefused(Refusal.NOT_AS_ASKED, VERIFIER.verify(request(false), withRd, NOW));
    assertRefused(Refusal.NOT_AS_ASKED, VERIFIER.verify(request(true), withPseudonym, NOW));
  }

  @Test
  void aStolenTokenIsWorthlessWithoutItsDeviceKey() {
    DeviceKey thief = DeviceKey.generate();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Holder(thief).show(TOKEN, REQUEST, NOW));
    var rebound =
        new HeldToken(
            new Holding(TOKEN.holding.content(), Optional.of(thief.hd)),
            TOKEN.token,
            TOKEN.tokenKey);
    assertRefused(
        Refusal.BAD_PROOF,
        VERIFIER.verify(REQUEST, new Holder(thief).show(rebound, REQUEST, NOW), NOW));
  }

  @Test
  void aPseudonymOutlivesTokensAndKeysButDiffersByServiceAndDevice() {
    Bytes pseudonym = pseudonym(DEVICE, SHOP);
    assertThat(pseudonym(DEVICE, SHOP)).isEqualTo(pseudonym);
    assertThat(pseudonym(DEVICE, new Audience(SHOP.verifier(), "bar"))).isNotEqualTo(pseudonym);
    assertThat(pseudonym(DEVICE, new Audience("https://other.example", "shop")))
        .isNotEqualTo(pseudonym);
    assertThat(pseudonym(DeviceKey.generate(), SHOP)).isNotEqualTo(pseudonym);
  }

  private static Bytes pseudonym(DeviceKey device, Audience audience) {
    IssuerKey key = IssuerKey.generate(Sample.SCHEMA);
    var holder = new Holder(device);
    HeldToken token = Sample.issue(new Issuer(key), holder, device, 1).get(0);
    PresentationRequest request = requestFrom(audience, Bytes.random(16));
    Verdict verdict =
        new Verifier(key.parameters()).verify(request, holder.show(token, request, NOW), NOW);
    return ((Verdict.Accepted) verdict).pseudonym().orElseThrow();
  }

  @Test
  void aTokenShownAgainHasTheSameIdentifier() {
    var first = (Verdict.Accepted) VERIFIER.verify(REQUEST, SHOWN, NOW);
    Presentation again = HOLDER.show(TOKEN, request(false), NOW);
    var second = (Verdict.Accepted) VERIFIER.verify(request(false), again, NOW);
    assertThat(second.tokenId()).isEqualTo(first.tokenId());
    assertThat(second.pseudonym()).isEmpty();
  }

  @Test
  void aTokenIsAcceptedUpToItsExpiryAndNotAnInstantLonger() {
    Instant after = Sample.EXPIRY.plusNanos(1);
    assertThat(VERIFIER.verify(REQUEST, SHOWN, Sample.EXPIRY)).isInstanceOf(Verdict.Accepted.class);
    assertRefused(Refusal.EXPIRED, VERIFIER.verify(REQUEST, SHOWN, after));
    assertThatIllegalArgumentException().isThrownBy(() -> HOLDER.show(TOKEN, REQUEST, after));
  }

  @Test
  void anotherIssuersTokenIsRefusedUnderItsOwnNameOrTheTrustedOne() throws Exception {
    var rogue = new Issuer(IssuerKey.generate(Sample.SCHEMA));
    Presentation shown = HOLDER.show(Sample.issue(rogue, HOLDER, DEVICE, 1).get(0), REQUEST, NOW);
    Presentation renamed =
        altered(shown, json -> json.withObject("/upt").put("UIDP", SHOWN.keyId().toBase64Url()));
    assertRefused(Refusal.WRONG_KEY, VERIFIER.verify(REQUEST, shown, NOW));
    assertRefused(Refusal.BAD_TOKEN, VERIFIER.verify(REQUEST, renamed, NOW));
  }

  @Test
  void aKeyOnAnotherCurveUnderTheSameNameIsTheWrongKey() {
    Suite other = Suite.ALL.get(1);
    var key =
        new IssuerParameters(
            other,
            SHOWN.keyId(),
            other.generators.g,
            Collections.nCopies(4, true),
            Sample.PUBLISHED.specification);
    assertRefused(Refusal.WRONG_KEY, new Verifier(key).verify(REQUEST, SHOWN, NOW));
  }

  @Test
  void anEmptyHashedAttributeIsZero() {
    assertThat(Sample.PUBLISHED.x(1, Bytes.EMPTY)).isZero();
  }

  /** Wallets and stored pins rely on these bytes. They were computed by a separate program. */
  @Test
  void derivedValuesNeverChange() {
    var accepted = (Verdict.Accepted) VERIFIER.verify(REQUEST, SHOWN, NOW);
    assertThat(new ProvenDevice(DEVICE.hd).pin().toHex())
        .isEqualTo("3f47e7096636470c0be5c466ea31b1eb4446d5ffe680cccb05ad2f9283606001");
    assertThat(accepted.pseudonym().orElseThrow().toHex())
        .isEqualTo("446014c0c2233c3589dfea3e150e6a5a7cbe10b7a6ebfe22504dc8da0b97f42d");
  }

  @Property(tries = 40, seed = "31")
  void changingAnyOneFieldMakesAProofFail(
      @ForAll Change change, @ForAll @IntRange(max = 1000) int amount) throws Exception {
    ObjectNode valid = Vectors.tree(SHOWN.toJson());
    List<String> fields =
        Fields.of(valid).stream().filter(field -> valid.at(field).isValueNode()).toList();
    assertThat(accepts(valid)).isTrue();
    assertThat(fields).hasSize(20);

    for (String field : fields) {
      ObjectNode changed = valid.deepCopy();
      Fields.set(changed, field, change.apply(valid.at(field), amount));
      assertThat(accepts(changed)).as(field).isFalse();
    }
  }

  private static boolean accepts(JsonNode presentation) {
    try {
      return VERIFIER.verify(REQUEST, Presentation.fromJson(presentation.toString()), NOW)
          instanceof Verdict.Accepted;
    } catch (FormatException e) {
      return false;
    }
  }

  enum Change {
    REMOVE,
    FLIP_A_BIT,
    /**
     * To another point, or another scalar or string of the same length, which the parser passes.
     */
    REPLACE;

    JsonNode apply(JsonNode value, int amount) {
      if (this == REMOVE) {
        return null;
      }
      if (value.isBoolean()) {
        return Json.newObject().booleanNode(false);
      }
      if (value.asText().equals(SUITE.alg)) {
        return TextNode.valueOf(Suite.ALL.get(1 + amount % 2).alg);
      }
      byte[] bytes = Vectors.bytes(value).toArray();
      if (this == FLIP_A_BIT) {
        bytes[amount / 8 % bytes.length] ^= (byte) (1 << amount % 8);
      } else if (bytes.length == SUITE.pointLength()) {
        bytes = SUITE.generators.g.multiply(BigInteger.valueOf(amount + 1)).getEncoded(false);
      } else {
        new Random(1000 + amount).nextBytes(bytes);
      }
      return TextNode.valueOf(Bytes.copyOf(bytes).toBase64Url());
    }
  }
}
