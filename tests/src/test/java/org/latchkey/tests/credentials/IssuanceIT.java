package org.latchkey.tests.credentials;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.tests.harness.Mailbox;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;

class IssuanceIT extends IssuerStory {
  @Test
  void deviceReceivesVerifiedAttributesInBothStacks() throws Exception {
    String twentyYearsAgo = LocalDate.now(ZoneOffset.UTC).minusYears(20).toString();
    var verified = Map.of("given_name", "Zoë", "birthdate", twentyYearsAgo, "nationality", "CY");
    BareWallet wallet = enrol("zoe", verified);
    realm.user("zoe").update(Map.of("firstName", "Typed", "lastName", "Typed"));

    BareWallet.Run run = wallet.receive();

    assertThat(run.identity().values()).isEqualTo(verified);
    assertThat(isRevoked(run.identity())).isFalse();
    assertThat(run.tokens.get("identity")).hasSizeGreaterThanOrEqualTo(10);
    assertThat(run.tokens.get("identity").get(0).attributes())
        .containsAllEntriesOf(verified)
        .containsEntry("family_name", Catalogue.ABSENT)
        .containsEntry("age_over_18", "true")
        .containsEntry("age_over_21", "false");
    assertThat(realm.user("zoe").events("VERIFIABLE_CREDENTIAL_REQUEST"))
        .singleElement()
        .asString()
        .contains("identity", wallet.deviceId)
        .doesNotContain(twentyYearsAgo);
  }

  @Test
  void userIsToldWhatIsMissing() throws Exception {
    BareWallet.Run run = enrol("undated", Map.of("nationality", "CY")).begin();

    assertThat(run.offered.get("offers")).isEmpty();
    assertThat(run.whyNot("identity")).contains("verified birthdate");
  }

  @Test
  void universityIssuesTheStudentCard() throws Exception {
    Realm university = closeAfterTest(keycloak.issuerFrom("idp"));
    var wallet = new BareWallet(university, university.invite("sam", Map.of("student", "true")));
    awaitKeys(university);

    Credential card = wallet.receive().credentials.get("student");

    assertThat(card.values()).isEqualTo(Map.of("student", "true"));
    assertThat(card.type().isRevocable()).isTrue();
  }

  @Test
  void refillGivesTokensAlone() throws Exception {
    BareWallet wallet = enrol("refill");
    wallet.receive();

    BareWallet.Run refill = wallet.beginForTokens().commit().sign();

    assertThat(refill.credentials).isEmpty();
    assertThat(refill.tokens.get("identity")).hasSizeGreaterThanOrEqualTo(10);
    BareWallet.Run greedy = wallet.beginForTokens();
    greedy.request.set("idemix", wallet.begin().request.get("idemix"));
    assertThat(assertRefused(greedy.send("commit"), 400, "bad_request")).contains("not offered");
    assertRefused(wallet.call("receive", Map.of("stack", "other")), 400, "bad_request");
  }

  @Test
  void firstIssuancePinsBothStacksOrNeither() throws Exception {
    BareWallet wallet = enrol("half");
    for (String stack : List.of("idemix", "uProve")) {
      BareWallet.Run run = wallet.beginForTokens();
      run.request.remove(stack);
      assertThat(assertRefused(run.send("commit"), 400, "bad_request")).contains("both stacks");
    }

    assertThat(realm.admin().get(holdingsOf("half")))
        .isEqualTo(Json.of("{'pinned': false, 'credentials': []}"));
  }

  @Test
  void anotherSecretIsRefusedInEitherStack() throws Exception {
    BareWallet first = enrol("pinned");
    first.receive();
    BareWallet second = first.addDevice();

    second.idemixSecret = Bytes.random(32);
    assertThat(assertRefused(second.begin().send("commit"), 403, "wrong_secret"))
        .contains("Add this device from one", "administrator");
    second.idemixSecret = first.idemixSecret;
    second.tokenSecret = Bytes.random(32);
    assertRefused(second.beginForTokens().send("commit"), 403, "wrong_secret");
    second.tokenSecret = first.tokenSecret;

    assertThat(second.receive().identity().values()).isEqualTo(ADULT);
  }

  @Test
  void ofTwoSecretsAtOnceOneIsPinned() throws Exception {
    BareWallet one = enrol("twins");
    BareWallet other = enrol("twins");
    BareWallet.Run first = one.begin();
    BareWallet.Run second = other.begin();

    List<Integer> statuses =
        atOnce(List.of(() -> first.send("commit").status(), () -> second.send("commit").status()));

    assertThat(statuses).containsExactlyInAnyOrder(200, 410);
    BareWallet loser = statuses.get(0) == 200 ? other : one;
    assertRefused(loser.begin().send("commit"), 403, "wrong_secret");
  }

  @Test
  void anotherAccountsSecretIsRefusedInEitherStackEvenAfterItsReset() throws Exception {
    BareWallet owner = enrol("original");
    owner.receive();
    BareWallet copier = enrol("copier");
    Bytes ownIdemixSecret = copier.idemixSecret;

    copier.idemixSecret = owner.idemixSecret;
    assertThat(assertRefused(copier.begin().send("commit"), 403, "not_allowed"))
        .contains("belongs to another account");
    realm.admin().delete(holdingsOf("original") + "/secret");
    assertRefused(copier.begin().send("commit"), 403, "not_allowed");
    copier.idemixSecret = ownIdemixSecret;
    copier.tokenSecret = owner.tokenSecret;
    assertRefused(copier.begin().send("commit"), 403, "not_allowed");

    String pins = "select ID from LATCHKEY_PIN where USER_ID = ?";
    assertThat(keycloak.sql(pins, realm.user("copier").id())).isEmpty();
    assertThat(realm.admin().get(holdingsOf("copier")))
        .isEqualTo(Json.of("{'pinned': false, 'credentials': []}"));
    assertThat(owner.receive().identity().values()).isEqualTo(ADULT);
  }

  @Test
  void ofTwoAccountsAtOnceOneGetsTheSecret() throws Exception {
    BareWallet one = enrol("castor");
    BareWallet other = enrol("pollux");
    other.idemixSecret = one.idemixSecret;
    BareWallet.Run first = one.begin();
    BareWallet.Run second = other.begin();

    List<Integer> statuses =
        atOnce(List.of(() -> first.send("commit").status(), () -> second.send("commit").status()));

    assertThat(statuses).containsExactlyInAnyOrder(200, 403);
  }

  @Test
  void realmThatAnAdminHasMovedGoesOnPinning() throws Exception {
    enrol("settler").receive();
    keycloak.sql("update LATCHKEY_PIN set URL_HASH = 'former' where REALM_ID = ?", realm.id());

    assertThat(enrol("newcomer").receive().identity().values()).isEqualTo(ADULT);
  }

  @Test
  void sessionIsAnsweredOnceUnderAnyConcurrency() throws Exception {
    BareWallet.Run run = enrol("racer").begin().commit();
    Callable<Integer> sign = () -> run.send("sign").status();

    assertThat(atOnce(Collections.nCopies(6, sign))).containsOnlyOnce(200).containsOnly(200, 410);
  }

  @Test
  void accountHasOneOpenSession() throws Exception {
    BareWallet wallet = enrol("hoarder");
    BareWallet.Run earlier = wallet.begin().commit();
    BareWallet.Run later = wallet.addDevice().beginForTokens().commit();

    assertRefused(earlier.send("sign"), 410, "expired");
    assertThat(later.sign().tokens).containsKey("identity");
  }

  @Test
  void badAnswerSpendsItsTicket() throws Exception {
    BareWallet wallet = enrol("clumsy");
    for (String stack : List.of("idemix", "uProve")) {
      BareWallet.Run run = wallet.begin();
      JsonNode good = run.request.get(stack).deepCopy();
      run.request.withObject(stack).put("identity", "{}");
      assertRefused(run.send("commit"), 400, "bad_request");
      run.request.set(stack, good);
      assertRefused(run.send("commit"), 410, "expired");

      BareWallet.Run replay = wallet.begin();
      replay.request.set(stack, good);
      assertRefused(replay.send("commit"), 403, "not_accepted");
    }
    assertThat(realm.admin().get(holdingsOf("clumsy")).get("pinned").asBoolean()).isFalse();

    BareWallet.Run run = wallet.begin().commit();
    JsonNode good = run.request.get("uProve");
    run.request.put("uProve", 7);
    assertRefused(run.send("sign"), 400, "bad_request");
    run.request.set("uProve", good);
    assertRefused(run.send("sign"), 410, "expired");
  }

  @Test
  void ticketServesOneStepForOneMinute() throws Exception {
    BareWallet.Run run = enrol("slow").begin();
    assertRefused(run.send("sign"), 410, "expired");

    timePasses(Duration.ofSeconds(61));

    assertRefused(run.send("commit"), 410, "expired");
  }

  @Test
  void requestWithoutATicketGetsNothing() {
    URI commit = realm.url(Catalogue.PATH + "/commit");

    assertRefused(Http.post(commit, "{"), 400, "bad_request");
    assertRefused(Http.post(commit, "{}"), 400, "bad_request");
    assertRefused(Http.post(commit, Map.of("ticket", "guess")), 410, "expired");
    assertRefused(Http.post(commit, Map.of("ticket", "x".repeat(70_000))), 413, "too_large");
  }

  @Test
  void receivingIsLimitedAndRefillsGoOn() throws Exception {
    BareWallet wallet = enrol("eager");
    wallet.receive();

    int granted = 1;
    Reply reply = wallet.call("receive", Map.of());
    while (reply.status() == 200 && granted <= 60) {
      granted++;
      reply = wallet.call("receive", Map.of());
    }

    assertRefused(reply, 429, "too_many_attempts");
    assertThat(granted).isBetween(20, 60);
    assertThat(wallet.beginForTokens().commit().sign().tokens).containsKey("identity");
  }

  @Test
  void hundredIdemixIssuancesMustLastThirtyDays() throws Exception {
    BareWallet wallet = enrol("collector");
    wallet.receive();
    String addIssuances =
        "update LATCHKEY_HOLDER set PERIOD_ISSUANCES = PERIOD_ISSUANCES + ? where USER_ID = ?";
    keycloak.sql(addIssuances, 98, realm.user("collector").id());
    wallet.beginForTokens().commit().sign();
    wallet.receive();

    timePasses(Duration.ofDays(29));
    assertThat(assertRefused(wallet.call("receive", Map.of()), 429, "too_many_attempts"))
        .contains("100 times in 30 days");
    assertThat(wallet.beginForTokens().commit().sign().tokens).containsKey("identity");
    timePasses(Duration.ofDays(1));
    wallet.receive();

    keycloak.sql(addIssuances, 99, realm.user("collector").id());
    assertRefused(wallet.call("receive", Map.of()), 429, "too_many_attempts");
    realm.admin().delete(holdingsOf("collector") + "/secret");
    assertThat(wallet.receive().identity().values()).isEqualTo(ADULT);
  }

  @Test
  void anyOriginMayReadTheOneCatalogue() throws Exception {
    URI url = realm.url(Catalogue.PATH);
    var stranger = HttpRequest.newBuilder(url).header("Origin", "https://wallet.example");

    // Twice, since the catalogue may be signed anew between any two requests.
    List<String> bodies =
        List.of(Http.get(url).body(), Http.send(stranger).body(), Http.get(url).body());

    assertThat(new HashSet<>(bodies)).hasSizeLessThan(3);
    assertThat(Http.send(stranger).header("Access-Control-Allow-Origin")).isEqualTo("*");
    assertThat(Catalogue.parse(bodies.get(0)).issuer()).isEqualTo(realm.url().toString());
    timePasses(Duration.ofHours(1));
    assertThat(published("identity").idemix().get(0).accumulator().orElseThrow().signedAt())
        .isAfter(Instant.now().plus(Duration.ofMinutes(59)));
  }

  @Test
  void resetIsAnnouncedRevokesEverythingAndIsRare() throws Exception {
    Mailbox mailbox = mailbox();
    realm.addUser("lost");
    BareWallet gone = enrol("lost");
    String secret = holdingsOf("lost") + "/secret";
    assertThat(realm.admin().send("DELETE", secret, "").status()).isEqualTo(404);
    Credential old = gone.receive().identity();
    BareWallet.Run underWay = gone.begin();
    BareWallet fresh = enrol("lost");

    realm.admin().delete(secret);

    assertThat(isRevoked(old)).isTrue();
    assertRefused(underWay.send("commit"), 410, "expired");
    assertThat(isRevoked(fresh.receive().identity())).isFalse();
    assertRefused(gone.begin().send("commit"), 403, "wrong_secret");
    assertThat(mailbox.lastTo("lost@example.org").subject()).contains("secret has been reset");
    assertThat(realm.user("lost").events().toString()).contains("latchkey-wallet-secret");
    assertThat(adminEventPaths()).anyMatch(path -> path.endsWith("/latchkey-secret-reset"));

    timePasses(Duration.ofDays(29));
    assertRefused(realm.admin().send("DELETE", secret, ""), 429, "too_many_attempts");
    timePasses(Duration.ofDays(1));
    realm.admin().delete(secret);
  }

  @Test
  void adminRoutesCheckPermissions() throws Exception {
    enrol("guarded").receive();
    String holdings = holdingsOf("guarded");
    String attributes = attributesOf("guarded");
    List<String> ofUsers = List.of("GET " + holdings, "GET " + attributes);
    List<String> changes =
        List.of(
            "DELETE " + holdings + "/secret",
            "DELETE " + attributes + "/birthdate",
            "POST " + TYPES + "/identity/keys",
            "DELETE " + TYPES + "/identity/keys/0");
    Function<String, Integer> userViewer = adminWith("view-users");
    Function<String, Integer> realmViewer = adminWith("view-realm");

    assertThat(ofUsers.stream().map(userViewer)).containsOnly(200);
    assertThat(ofUsers.stream().map(realmViewer)).containsOnly(403);
    assertThat(changes.stream().map(userViewer)).containsOnly(403);
    assertThat(changes.stream().map(realmViewer)).containsOnly(403);
    assertThat(realmViewer.apply("GET " + TYPES)).isEqualTo(200);
    assertThat(userViewer.apply("GET " + TYPES)).isEqualTo(403);
    assertThat(userViewer.apply("GET latchkey-attributes/users/nobody")).isEqualTo(404);
    assertThat(realmViewer.apply("GET latchkey-attributes/users/nobody")).isEqualTo(403);
  }
}
