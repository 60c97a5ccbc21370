package org.latchkey.pabac.verifier.showing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;
import org.latchkey.login.store.StoredJson;
import org.latchkey.pabac.verifier.demand.Check;
import org.latchkey.pabac.verifier.demand.Condition;
import org.latchkey.pabac.verifier.demand.Demand;
import org.latchkey.pabac.verifier.trust.Copy;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.Attribute;
import org.latchkey.protocols.idemix.Audience;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.idemix.Holder;
import org.latchkey.protocols.idemix.HolderSecret;
import org.latchkey.protocols.idemix.Issuer;
import org.latchkey.protocols.idemix.IssuerPrivateKey;
import org.latchkey.protocols.idemix.ProofRequest;
import org.latchkey.protocols.idemix.ProvenKey;
import org.latchkey.protocols.idemix.Selection;
import org.latchkey.protocols.idemix.Verdict;
import org.latchkey.protocols.uprove.IssuerKey;
import org.latchkey.protocols.uprove.PresentationRequest;
import org.latchkey.protocols.uprove.Schema;

/** What the verifier makes of proofs that our own wallet would never send. */
class ChallengesTest {
  private static final Instant NOW = Instant.parse("2027-03-01T12:00:00Z");
  private static final String IDC = "https://id.example/realms/idc";
  private static final String VERIFIER = "https://id.example/realms/verifier";
  private static final Condition ADULT = on("adult", "birthdate", Check.AGE_AT_LEAST, "18");
  private static final Condition NATIONALITY = on("nationality", "nationality", Check.DISCLOSE);

  private static final CredentialType TYPE =
      new CredentialType(
          "identity",
          List.of(
              Attribute.date("birthdate"),
              Attribute.revocation(),
              Attribute.optionalText("nationality")),
          4);
  private static final IssuerPrivateKey KEY =
      IssuerPrivateKey.generate(1, NOW.plus(Duration.ofDays(99)), 3);
  private static final IssuerKey TOKEN_KEY =
      IssuerKey.generate(new Schema("identity", List.of("age_over_18", "nationality"), 7));

  private static ProvenKey proven;

  private final Issuer issuer = new Issuer(IDC, KEY);
  private final Holder holder = new Holder(HolderSecret.generate());
  private final Set<Bytes> spent = new HashSet<>();
  private Accumulator accumulator = issuer.newAccumulator(NOW);
  private Verdict.Issued issued;

  @BeforeAll
  static void proveKey() throws Exception {
    proven = KEY.prove().check(KEY.publicKey());
  }

  private static Condition on(String claim, String attribute, Check check, String... values) {
    return new Condition(claim, "idc", "identity", attribute, check, List.of(values));
  }

  private String published() {
    var key = new Catalogue.IdemixKey(TYPE, KEY.publicKey(), Optional.of(accumulator));
    var entry =
        new Catalogue.Entry("identity", "Identity", List.of(key), List.of(TOKEN_KEY.parameters()));
    return new Catalogue(IDC, "Idc", List.of(entry)).toJson();
  }

  private Map<String, Copy> issuers() throws FormatException {
    return Map.of("idc", Copy.read(IDC, published(), null, NOW));
  }

  private Challenges pose(Instant at, Condition... conditions) throws Exception {
    Challenges posed =
        Challenges.pose(Demand.of(List.of(conditions), null), issuers(), VERIFIER, "shop", at);
    return StoredJson.read(StoredJson.write(posed), Challenges.class);
  }

  private Proved judge(Challenges posed, Map<String, String> answer, Instant at) throws Exception {
    return posed.judge(JsonBody.of(answer), issuers(), (token, expiry) -> spent.add(token), at);
  }

  private String errorOf(Challenges posed, Map<String, String> answer, Instant at) {
    return catchThrowableOfType(Refused.class, () -> judge(posed, answer, at)).eventError();
  }

  private Credential credential(Map<String, String> values) throws Exception {
    var offer = issuer.startIssuance(TYPE, values, NOW);
    var pending = holder.startIssuance(IDC, proven, TYPE, offer, NOW);
    issued =
        (Verdict.Issued)
            issuer.finishIssuance(
                offer, pending.commitment(), Optional.empty(), Optional.of(accumulator));
    return holder.finishIssuance(pending, issued.signature());
  }

  private Map<String, String> idemix(String request, Credential credential, String service)
      throws Exception {
    var ready =
        (Selection.Ready)
            holder.startShowing(ProofRequest.fromJson(request), List.of(credential), NOW);
    return Map.of("idemix", holder.finishShowing(ready, new Audience(VERIFIER, service)).toJson());
  }

  private static Map<String, String> token(
      Challenges posed, String adult, String nationality, String service) throws Exception {
    var tokens = new org.latchkey.protocols.uprove.Issuer(TOKEN_KEY);
    var wallet = org.latchkey.protocols.uprove.Holder.withoutDevice();
    var offered =
        tokens.startWithoutDevice(Map.of("age_over_18", adult, "nationality", nationality), 1, NOW);
    var blinded = wallet.start(offered.offer(), NOW);
    var held =
        wallet.finish(blinded.session(), tokens.finish(offered.session(), blinded.blinded(), NOW));
    var audience = new org.latchkey.protocols.uprove.Audience(VERIFIER, service);
    var request = PresentationRequest.fromJson(posed.uProve().get(0).request(), audience);
    return Map.of("uProve", wallet.show(held.get(0), request, NOW).toJws());
  }

  private Credential adult() throws Exception {
    return credential(Map.of("birthdate", "1950-01-01", "nationality", "CY"));
  }

  @Test
  void claimsOfOneCredentialTakeOneProofInEitherStack() throws Exception {
    Challenges posed = pose(NOW, ADULT, NATIONALITY);
    var claims = Map.of(ADULT.fingerprint(), "true", NATIONALITY.fingerprint(), "CY");

    assertThat(posed.idemix().meanings()).hasSize(1);
    assertThat(judge(posed, idemix(posed.idemix().request(), adult(), "shop"), NOW).claims())
        .isEqualTo(claims);
    assertThat(judge(posed, token(posed, "true", "CY", "shop"), NOW).claims()).isEqualTo(claims);
  }

  @Test
  void validTokenThatSaysFalseOrNothingEarnsNoClaim() throws Exception {
    Challenges posed = pose(NOW, ADULT, NATIONALITY);

    assertThat(errorOf(posed, token(posed, "false", "CY", "shop"), NOW))
        .isEqualTo("proof_statement_false");
    assertThat(errorOf(posed, token(posed, "true", Catalogue.ABSENT, "shop"), NOW))
        .isEqualTo("proof_attribute_absent");
  }

  @Test
  void credentialThatLacksTheAttributeEarnsNoClaim() throws Exception {
    Challenges posed = pose(NOW, NATIONALITY);
    Credential stateless = credential(Map.of("birthdate", "1950-01-01"));

    assertThat(errorOf(posed, idemix(posed.idemix().request(), stateless, "shop"), NOW))
        .isEqualTo("proof_attribute_absent");
  }

  @Test
  void proofForAnotherServiceIsRefused() throws Exception {
    Challenges posed = pose(NOW, ADULT);

    assertThat(errorOf(posed, idemix(posed.idemix().request(), adult(), "forum"), NOW))
        .isEqualTo("proof_bad_proof");
    assertThat(errorOf(posed, token(posed, "true", "CY", "forum"), NOW))
        .isEqualTo("proof_wrong_message");
  }

  @Test
  void proofOfALowerAgeIsRefused() throws Exception {
    Challenges posed = pose(NOW, ADULT);
    String easier = posed.idemix().request().replace("2009-03-01", "2019-03-01");
    Credential child = credential(Map.of("birthdate", "2015-01-01"));

    assertThat(errorOf(posed, idemix(easier, child, "shop"), NOW)).isEqualTo("proof_not_as_asked");
  }

  @Test
  void expiredCredentialOrTokenIsRefused() throws Exception {
    Challenges posed = pose(NOW, ADULT);
    Instant later = NOW.plus(Duration.ofDays(60));

    assertThat(errorOf(posed, idemix(posed.idemix().request(), adult(), "shop"), later))
        .isEqualTo("proof_expired");
    assertThat(errorOf(posed, token(posed, "true", "CY", "shop"), later))
        .isEqualTo("proof_expired");
  }

  @Test
  void revokedCredentialCannotProveAgainstTheAccumulatorOfBefore() throws Exception {
    Credential revoked = adult();
    Challenges before = pose(NOW, ADULT);
    accumulator = issuer.revoke(accumulator, List.of(issued.handle().orElseThrow()), NOW);
    Challenges posed = pose(NOW, ADULT);
    var mapper = new ObjectMapper();
    var stale = (ObjectNode) mapper.readTree(before.idemix().request());
    stale.set("nonce", mapper.readTree(posed.idemix().request()).required("nonce"));

    assertThat(errorOf(posed, idemix(stale.toString(), revoked, "shop"), NOW))
        .isEqualTo("proof_wrong_accumulator");
  }

  @Test
  void idemixIsNotOfferedOnStaleRevocations() throws Exception {
    Challenges posed = pose(NOW.plus(IdemixChallenge.OLDEST_REVOCATIONS).plusSeconds(1), ADULT);

    assertThat(posed.toWire()).containsOnlyKeys("uProve");
  }

  @Test
  void demandThatNoKeyCanMeetIsNotPosed() {
    assertThatThrownBy(() -> pose(NOW, ADULT, on("shoe", "shoe_size", Check.DISCLOSE)))
        .hasMessageContaining("cannot be checked");
  }

  @Test
  void largestDemandFitsAnAnswerAndALargerIsNotPosed() throws Exception {
    List<Condition> conditions = new ArrayList<>();
    for (int claim = 0; claim < 5; claim++) {
      conditions.add(on("claim" + claim, "birthdate", Check.AGE_AT_LEAST, "18"));
      conditions.add(on("claim" + claim, "birthdate", Check.AGE_AT_MOST, "3"));
    }
    Challenges posed = pose(NOW, conditions.toArray(Condition[]::new));
    var answer = StoredJson.write(idemix(posed.idemix().request(), adult(), "shop"));

    assertThat(JsonBody.read(new ByteArrayInputStream(answer.getBytes(UTF_8))).text("idemix"))
        .contains("proofs");
    conditions.add(NATIONALITY);
    assertThatThrownBy(() -> pose(NOW, conditions.toArray(Condition[]::new)))
        .isInstanceOfSatisfying(
            Refused.class,
            refused -> assertThat(refused.sentence()).contains("more than one proof can hold"));
  }

  @Test
  void catalogueOfAnotherUrlOrWithFewerRevocationsIsRefused() throws Exception {
    String early = published();
    revokeOne();
    Copy latest = issuers().get("idc");

    assertThatThrownBy(() -> Copy.read(IDC, early, latest, NOW))
        .hasMessageContaining("lacks revocations");
    assertThatThrownBy(() -> Copy.read("https://other.example", early, null, NOW))
        .hasMessageContaining("another URL");
  }

  @Test
  void restoredIssuerIsRefusedEvenAfterItHasRevokedAsManyOthers() throws Exception {
    Accumulator backup = accumulator;
    revokeOne();
    Copy before = issuers().get("idc");
    revokeOne();
    assertThat(Copy.read(IDC, published(), before, NOW).document()).isEqualTo(published());

    accumulator = backup;
    for (int others = 1; others <= 2; others++) {
      revokeOne();
      assertThatThrownBy(() -> Copy.read(IDC, published(), before, NOW))
          .hasMessageContaining("lacks revocations");
    }
  }

  private void revokeOne() throws Exception {
    adult();
    accumulator = issuer.revoke(accumulator, List.of(issued.handle().orElseThrow()), NOW);
  }
}
