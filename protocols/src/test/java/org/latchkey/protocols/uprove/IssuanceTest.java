package org.latchkey.protocols.uprove;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.uprove.Sample.ATTRIBUTES;
import static org.latchkey.protocols.uprove.Sample.DEVICE;
import static org.latchkey.protocols.uprove.Sample.HOLDER;
import static org.latchkey.protocols.uprove.Sample.ISSUER;
import static org.latchkey.protocols.uprove.Sample.NONCE;
import static org.latchkey.protocols.uprove.Sample.NOW;
import static org.latchkey.protocols.uprove.Sample.PUBLISHED;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uprove.IssuanceException.Reason;

class IssuanceTest {
  private static final Suite SUITE = Suite.P256;
  private static final BlindedBatch ONE_CHALLENGE = new BlindedBatch(List.of(BigInteger.TEN));

  private static void assertRefused(Reason reason, ThrowingCallable step) {
    assertThatThrownBy(step)
        .isInstanceOfSatisfying(
            IssuanceException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  @Test
  void aWholeJourneyWorksWithEveryValueStoredOrSentAsJson() throws Exception {
    IssuerKey key = IssuerKey.fromJson(IssuerKey.generate(Sample.SCHEMA).toJson());
    IssuerParameters published =
        IssuerParameters.fromJwks(IssuerParameters.toJwks(List.of(key.parameters()))).get(0);
    DeviceKey device = DeviceKey.fromJson(DeviceKey.generate().toJson());
    var issuer = new Issuer(key);
    var holder = new Holder(device);

    DeviceProof proof = DeviceProof.fromJson(device.prove(published, NONCE).toJson());
    Issuer.Started offered = issuer.start(issuer.checkDevice(proof, NONCE), ATTRIBUTES, 20, NOW);
    Holder.Started blinded = holder.start(Offer.fromJson(offered.offer().toJson(), published), NOW);
    SignedBatch signed =
        issuer.finish(
            IssuerSession.fromJson(offered.session().toJson()),
            BlindedBatch.fromJson(blinded.blinded().toJson(), published),
            NOW);
    List<HeldToken> tokens =
        holder.finish(
            HolderSession.fromJson(blinded.session().toJson()),
            SignedBatch.fromJson(signed.toJson(), published));
    HeldToken token = HeldToken.fromJson(tokens.get(19).toJson());
    var request = PresentationRequest.fromJson(Sample.REQUEST.toJson(), Sample.SHOP);
    Presentation shown = Presentation.fromJws(holder.show(token, request, NOW).toJws());
    var accepted = (Verdict.Accepted) new Verifier(published).verify(Sample.REQUEST, shown, NOW);

    assertThat(tokens).extracting(HeldToken::id).hasSize(20).doesNotHaveDuplicates();
    assertThat(token.attributes()).isEqualTo(ATTRIBUTES);
    assertThat(token.issuer().schema()).contains(Sample.SCHEMA);
    assertThat(accepted.tokenId()).isEqualTo(token.id());
    assertThat(accepted.expiry()).isEqualTo(token.expiry()).isEqualTo(Sample.EXPIRY);
    assertThat(accepted.attributes()).containsOnlyKeys("age_over_18", "nationality");
    assertThat(accepted.text("nationality")).contains("CY");
    assertThat(accepted.text("given_name")).isEmpty();
  }

  @Test
  void nothingThatTheIssuerSawButTheKeyAndDateIsInAShowing() throws Exception {
    Issuer.Started offered = Sample.offer(1);
    Holder.Started blinded = HOLDER.start(offered.offer(), NOW);
    SignedBatch signed = ISSUER.finish(offered.session(), blinded.blinded(), NOW);
    HeldToken token = HOLDER.finish(blinded.session(), signed).get(0);
    String seen =
        DEVICE.prove(PUBLISHED, NONCE).toJson()
            + offered.offer().toJson()
            + blinded.blinded().toJson()
            + signed.toJson();

    String shown = HOLDER.show(token, Sample.request(true), NOW).toJson();

    assertThat(
            Stream.of(shown.split("\""))
                .filter(value -> value.length() > 8 && seen.contains(value)))
        .containsExactly(
            PUBLISHED.keyId().toBase64Url(), token.token.tokenInformation.toBase64Url());
  }

  @Test
  void eachTokenAndEachSessionHasItsOwnSecret() {
    assertThat(Stream.of(Sample.offer(3), Sample.offer(3)).flatMap(s -> s.offer().sigmaA.stream()))
        .hasSize(6)
        .doesNotHaveDuplicates();
  }

  @Test
  void aSessionIsAnsweredOnce() throws Exception {
    IssuerSession session = Sample.offer(1).session();
    ISSUER.finish(session, ONE_CHALLENGE, NOW);
    assertRefused(Reason.SESSION_OVER, () -> ISSUER.finish(session, ONE_CHALLENGE, NOW));
    assertThatIllegalStateException().isThrownBy(session::toJson);
  }

  @Test
  void aBadMessageUsesTheSessionUp() {
    IssuerSession session = Sample.offer(1).session();
    var two = new BlindedBatch(List.of(BigInteger.ONE, BigInteger.TWO));
    assertRefused(Reason.WRONG_COUNT, () -> ISSUER.finish(session, two, NOW));
    assertRefused(Reason.SESSION_OVER, () -> ISSUER.finish(session, ONE_CHALLENGE, NOW));
  }

  @Test
  void aRestoredSessionIsWorthlessAfterAMinute() throws Exception {
    String stored = Sample.offer(1).session().toJson();
    assertThat(
            ISSUER.finish(IssuerSession.fromJson(stored), ONE_CHALLENGE, NOW.plusSeconds(60))
                .sigmaR)
        .hasSize(1);
    assertRefused(
        Reason.SESSION_OVER,
        () -> ISSUER.finish(IssuerSession.fromJson(stored), ONE_CHALLENGE, NOW.plusSeconds(61)));
  }

  @Test
  void aSessionIsFinishedOnlyByItsOwnKey() {
    var rotated = new Issuer(IssuerKey.generate(Sample.SCHEMA));
    assertRefused(
        Reason.WRONG_KEY, () -> rotated.finish(Sample.offer(1).session(), ONE_CHALLENGE, NOW));
  }

  @Test
  void aDeviceProofHoldsForOneNonceAndOneKey() {
    DeviceProof proof = DEVICE.prove(PUBLISHED, NONCE);
    var other = new Issuer(IssuerKey.generate(Sample.SCHEMA));
    assertRefused(Reason.BAD_DEVICE_PROOF, () -> ISSUER.checkDevice(proof, Bytes.random(32)));
    assertRefused(Reason.BAD_DEVICE_PROOF, () -> other.checkDevice(proof, NONCE));
  }

  @Test
  void aDeviceKeyThatWouldShiftAnAttributeIsRefused() {
    BigInteger shift =
        PUBLISHED.x(3, Bytes.utf8("true")).subtract(PUBLISHED.x(3, Bytes.utf8("false")));
    ECPoint hd = DEVICE.hd.add(SUITE.times(shift, SUITE.generators.get(3)));
    BigInteger k = BigInteger.TEN;
    BigInteger e = DeviceProof.challenge(PUBLISHED, hd, SUITE.times(k, DeviceKey.gd()), NONCE);
    var proof = new DeviceProof(hd, e, DEVICE.respond(k, e));
    assertRefused(Reason.BAD_DEVICE_PROOF, () -> ISSUER.checkDevice(proof, NONCE));
  }

  @Test
  void thePinFollowsTheWalletSecretAndTheIssuerButNotTheIssuersKey() throws Exception {
    Bytes secret = Bytes.random(32);
    Bytes pin = pin(DeviceKey.derive(secret, "idc"));
    assertThat(pin(DeviceKey.derive(secret, "idc"))).isEqualTo(pin);
    assertThat(pin(DeviceKey.derive(secret, "idp"))).isNotEqualTo(pin);
    assertThat(pin(DeviceKey.derive(Bytes.random(32), "idc"))).isNotEqualTo(pin);
  }

  private static Bytes pin(DeviceKey device) throws IssuanceException {
    IssuerKey key = IssuerKey.generate(Sample.SCHEMA);
    return new Issuer(key).checkDevice(device.prove(key.parameters(), NONCE), NONCE).pin();
  }

  @Test
  void theHolderRefusesAnOfferUnderAnotherKey() {
    IssuerParameters other = IssuerKey.generate(Sample.SCHEMA).parameters();
    assertThatThrownBy(() -> Offer.fromJson(Sample.offer(1).offer().toJson(), other))
        .hasMessage("offer.kid is not the published key");
  }

  @Test
  void theHolderRefusesTokensSignedByAnotherKeyUnderThePublishedName() throws Exception {
    var issuer = new Issuer(new IssuerKey(PUBLISHED, BigInteger.TEN));
    Issuer.Started offered = issuer.start(new ProvenDevice(DEVICE.hd), ATTRIBUTES, 1, NOW);
    assertBadSignature(issuer, offered.session(), offered.offer());
  }

  @Test
  void theHolderRefusesTokensThatHoldOtherValuesThanWereOffered() throws Exception {
    Issuer.Started offered = Sample.offer(1);
    ObjectNode offer = Vectors.tree(offered.offer().toJson());
    offer.withArrayProperty("A").set(3, Bytes.utf8("GR").toBase64Url());
    assertBadSignature(ISSUER, offered.session(), Offer.fromJson(offer.toString(), PUBLISHED));
  }

  @Test
  void theHolderRefusesTokensForAnotherDevice() throws Exception {
    Issuer.Started offered =
        ISSUER.start(new ProvenDevice(DeviceKey.generate().hd), ATTRIBUTES, 1, NOW);
    assertBadSignature(ISSUER, offered.session(), offered.offer());
  }

  private static void assertBadSignature(Issuer issuer, IssuerSession session, Offer offer)
      throws IssuanceException {
    Holder.Started blinded = HOLDER.start(offer, NOW);
    SignedBatch signed = issuer.finish(session, blinded.blinded(), NOW);
    assertRefused(Reason.BAD_SIGNATURE, () -> HOLDER.finish(blinded.session(), signed));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"exp\":20896}", "{\"exp\":20895,\"user\":7}", "{\"exp\": 20895}"})
  void theHolderRefusesTokenInformationThatCouldBeATag(String tagged) {
    assertThat(Sample.TOKEN.token.tokenInformation).isEqualTo(Bytes.utf8("{\"exp\":20895}"));
    Content content = Content.of(PUBLISHED, ATTRIBUTES, Bytes.utf8(tagged));
    Offer offer = ISSUER.start(content, Optional.of(DEVICE.hd), 1, NOW).offer();
    assertRefused(Reason.UNUSUAL_EXPIRY, () -> HOLDER.start(offer, NOW));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Q1n_"})
  void theHolderRefusesAnAttributeThatItCouldNotDisplay(String base64Url) throws Exception {
    ObjectNode json = Vectors.tree(Sample.offer(1).offer().toJson());
    json.withArrayProperty("A").set(3, base64Url);
    Offer offer = Offer.fromJson(json.toString(), PUBLISHED);
    assertRefused(Reason.UNREADABLE_ATTRIBUTE, () -> HOLDER.start(offer, NOW));
  }

  @Test
  void clocksMayDisagreeAboutMidnight() throws Exception {
    Instant midnight = Instant.parse("2027-03-11T00:00:00Z");
    for (int minutes : new int[] {-25, 25}) {
      Duration apart = Duration.ofMinutes(minutes);
      Offer offer =
          ISSUER.start(new ProvenDevice(DEVICE.hd), ATTRIBUTES, 1, midnight.plus(apart)).offer();
      assertThat(HOLDER.start(offer, midnight.minus(apart)).blinded().sigmaC).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 21})
  void aBatchHasOneToTwentyTokens(int count) {
    assertThatIllegalArgumentException().isThrownBy(() -> Sample.offer(count));
  }

  @Test
  void valuesThatAreMissingEmptyOverlongOrNotTextAreNotIssued() {
    for (String value : List.of("", "x".repeat(1025), "\ud800")) {
      Map<String, String> attributes = new HashMap<>(ATTRIBUTES);
      attributes.put("given_name", value);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ISSUER.startWithoutDevice(attributes, 1, NOW))
          .withMessageStartingWith("given_name must be");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ISSUER.startWithoutDevice(Map.of("given_name", "Zoë"), 1, NOW))
        .withMessageContaining("nationality");
  }

  @Test
  void theLargestTokenAndRequestFitEveryLimit() throws Exception {
    List<String> names = IntStream.range(10, 60).mapToObj(i -> "語".repeat(62) + i).toList();
    Map<String, String> values =
        names.stream().collect(Collectors.toMap(name -> name, name -> "x".repeat(1024)));
    IssuerKey key = IssuerKey.generate(new Schema("語".repeat(64), names, 366));
    var issuer = new Issuer(key);
    Issuer.Started offered = issuer.start(new ProvenDevice(DEVICE.hd), values, 1, NOW);
    HeldToken token = HeldToken.fromJson(Sample.complete(issuer, HOLDER, offered).get(0).toJson());
    var audience = new Audience("語".repeat(1024), "語".repeat(1024));
    var request =
        new PresentationRequest("語".repeat(64), values.keySet(), true, audience, Bytes.random(64));

    Presentation shown = Presentation.fromJws(HOLDER.show(token, request, NOW).toJws());

    assertThat(new Verifier(key.parameters()).verify(request, shown, NOW))
        .isInstanceOf(Verdict.Accepted.class);
  }
}
