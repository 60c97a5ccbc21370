package org.latchkey.tests.behaviour;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.SignedJWT;
import java.net.http.HttpRequest;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.credentials.BareWallet;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.harness.Mailbox;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.wallet.BehaviourVerdict;
import org.latchkey.wallet.KeptBehaviour;
import org.latchkey.wallet.WalletException;

/** The authority, with a service of its own. */
class AuthorityIT extends FlowTest {
  @Override
  protected Realm createRealm() {
    return keycloak.realmFrom("baa");
  }

  @Test
  void serviceLearnsAMatchAndNothingElse() {
    Typist alice = new Typist(1);
    Phone phone = taught("alice", alice);

    Tab tab = phone.approve(browser.open(shop.logIn("behaviour"))).goOn();
    assertThat(phone.scan(tab).text()).startsWith("Show Shop (localhost) that it is you");
    String typings = alice.types(5);
    phone.sendBehaviour(tab, typings);
    Tokens tokens = shop.redeem(tab.goOn());

    assertThat(tokens.claim("behaviour_verified")).isEqualTo("true");
    assertThat(tokens.claim("acr")).isEqualTo("aal2");
    assertThat(shop.userInfo(tokens).fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("sub", "behaviour_verified");
    String aTime = Json.of(typings.lines().findFirst().orElseThrow()).at("/keys/1/0").asText();
    assertThat(keycloak.log() + realm.events() + rowsOf("alice")).doesNotContain(aTime);
  }

  @Test
  void profileCarriesOverToANewPhoneButAVerdictDoesNot() {
    Typist bob = new Typist(2);
    Phone old = taught("bob", bob);
    Phone next = old.addDevice("New");
    assertThat(old.behave(bob.types(10)).isMatch()).isTrue();

    Tab tab = next.approve(browser.open(shop.logIn("behaviour"))).goOn();

    assertThat(tab.state()).isEqualTo("waiting");
    assertThatThrownBy(() -> old.sendBehaviour(tab, bob.types(5)))
        .isInstanceOf(WalletException.class);
    assertThat(next.sendBehaviour(tab, bob.types(10)).isMatch()).isTrue();
    assertThat(shop.redeem(tab.goOn()).claim("behaviour_verified")).isEqualTo("true");
  }

  @Test
  void sessionMadeFromAnothersCookieEndsWithTheSameDevice() {
    Phone phone = realm.enrol("mallory");
    Phone stolen = phone.addDevice("Stolen");
    Service asking = realm.addService("asking", "{'consentRequired': true}");
    Tokens first = shop.redeem(stolen.approve(browser.open(shop.logIn())).goOn());
    Browser other = new Browser();
    other.open(shop.logIn());
    other.copyCookie("KEYCLOAK_IDENTITY", browser);

    Tokens second = asking.redeem(other.open(asking.logIn("email")).goOn());
    assertThat(second.claim("sid")).isNotEqualTo(first.claim("sid"));
    phone.removeDevice("Stolen");

    assertThatThrownBy(() -> asking.refresh(second)).hasMessageContaining("invalid_grant");
  }

  @Test
  void userWhoHasNotOptedInGetsNoToken() {
    Phone phone = realm.enrol("carol");

    Tab tab = phone.approve(browser.open(shop.logIn("behaviour"))).goOn();

    assertThat(tab.text()).contains("does not know how you type yet");
    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
    assertThat(phone.behaviourKept().optedIn()).isFalse();
    assertThat(rowsOf("carol")).isEmpty();
  }

  @Test
  void recordsThatAreRefusedLeaveTheProfileAsItWas() throws Exception {
    Typist dave = new Typist(3);
    Phone phone = taught("dave", dave);
    String sent = dave.types(5);
    phone.behave(sent);
    List<JsonNode> before = rowsOf("dave");
    BareWallet sender = new BareWallet(realm, realm.invite("dave"));

    Map<String, String> causes =
        Map.of(
            sent,
            "cop",
            "",
            "no records",
            "{\"trait\":\"keystrokes\",\"keys\":[[0,91],[-200,301]]}",
            "negative",
            "{\"trait\":\"keystrokes\",\"keys\":[[0,91],[203,1e999]]}",
            "finite",
            "{\"trait\":\"keystrokes\",\"keys\":[[0,91],[203,301],[417,533],[640,702]]}",
            "11");
    for (var bad : causes.entrySet()) {
      Reply reply = send(ticket(sender, bad.getKey()), bad.getKey());
      assertThat(reply.status()).as(reply.body()).isEqualTo(400);
      assertThat(reply.json().get("message").asText()).containsIgnoringCase(bad.getValue());
    }
    assertThat(send("any", "x".repeat(3 * 1024 * 1024)).status()).isEqualTo(413);

    String signed = dave.types(5);
    String ticket = ticket(sender, signed);
    assertThat(send(ticket, dave.types(5)).json().get("error").asText()).isEqualTo("not_accepted");
    assertThat(send(ticket, signed).json().get("error").asText()).isEqualTo("expired");
    assertThat(rowsOf("dave")).isEqualTo(before);
  }

  @Test
  void erasureIsAtOnceForTheOwnerAndWaitsForAnybodyElse() {
    Typist erin = new Typist(4);
    realm.addUser("erin");
    Mailbox mail = mailbox();
    Phone phone = taught("erin", erin);

    assertThat(phone.eraseBehaviour().erasesAt()).isPresent();
    await()
        .until(
            () -> mail.all().stream().anyMatch(sent -> sent.text().contains("erased in 72 hours")));
    assertThat(phone.keepBehaviour().erasesAt()).isEmpty();
    Phone thiefs = phone.addDevice("Thief");
    thiefs.eraseBehaviour();
    phone.removeDevice("Thief");
    assertThat(phone.behaviourKept().erasesAt()).isEmpty();

    phone.behave(erin.types(10));
    assertThat(phone.eraseBehaviour().optedIn()).isFalse();
    assertThat(rowsOf("erin")).isEmpty();

    phone.behave(erin.types(30));
    phone.eraseBehaviour();
    timePasses(Duration.ofHours(73));
    await().until(() -> rowsOf("erin").isEmpty());
  }

  @Test
  void thiefWhoTriesFromFurtherDevicesLosesTheStolenOneToo() {
    Phone stolen = taught("frank", new Typist(5));
    Typist thief = new Typist(6);
    assertThatThrownBy(() -> stolen.addDevice("Copy").behave(thief.types(100)))
        .hasMessageContaining("locked out");

    for (int strike = 4; strike <= 6; strike++) {
      Phone copy = stolen.addDevice("Copy " + strike);
      assertThatThrownBy(() -> copy.behave(thief.types(10))).hasMessageContaining("locked out");
    }

    assertThatThrownBy(stolen::devices).hasMessageContaining("blocked");
  }

  @Test
  void batchesSentAtOnceAreJudgedInTurnUntilTheLockOut() throws Exception {
    taught("oscar", new Typist(10));
    Typist thief = new Typist(11);
    BareWallet stolen = new BareWallet(realm, realm.invite("oscar"));
    Map<String, String> batches = new HashMap<>();
    while (batches.size() < 6) {
      String records = thief.types(10);
      batches.put(ticket(stolen, records), records);
    }

    List<CompletableFuture<Reply>> replies =
        batches.entrySet().stream()
            .map(
                batch ->
                    CompletableFuture.supplyAsync(
                        () -> send(batch.getKey(), batch.getValue()),
                        work -> new Thread(work).start()))
            .toList();

    assertThat(replies.stream().map(reply -> reply.join().status()))
        .containsExactlyInAnyOrder(200, 200, 403, 403, 403, 403);
  }

  @Test
  void missesAreLimitedEvenWithMatchesBetweenThem() {
    Typist owner = new Typist(12);
    Typist other = new Typist(13);
    Phone phone = taught("peggy", owner);
    for (int miss = 0; miss < 15; miss++) {
      if (miss % 2 == 0) {
        assertThat(phone.behave(owner.types(10)).isMatch()).isTrue();
      }
      assertThat(phone.behave(other.types(10)).verdict()).isEqualTo(BehaviourVerdict.MISMATCH);
    }

    assertThatThrownBy(() -> phone.behave(other.types(10)))
        .hasMessageContaining("too many attempts");
  }

  @Test
  void lockOutIsPushedUntilTheReceiverConfirmsIt() throws Exception {
    FakeProvider receiver = closeAfterTest(new FakeProvider());
    receiver.answerEventsWith(503);
    Service linked =
        realm.addService(
            "linked",
            Map.of("protocolMappers", List.of(Federation.eventsMapper(receiver.eventsUri()))));
    Phone phone = taught("grace", new Typist(7));
    Tokens tokens = phone.logInTo(linked);

    assertThatThrownBy(() -> phone.behave(new Typist(8).types(30)))
        .hasMessageContaining("locked out");
    await().until(() -> deliveries().equals(List.of("1", "1")));
    receiver.answerEventsWith(202);
    timePasses(Duration.ofMinutes(1));
    await().until(() -> deliveries().isEmpty());

    JWKSet keys = JWKSet.parse(Http.get(realm.url("protocol/openid-connect/certs")).body());
    Map<String, String> types = new HashMap<>();
    for (String sent : receiver.events()) {
      SignedJWT event = SignedJWT.parse(sent);
      assertThat(
              event.verify(
                  new RSASSAVerifier(keys.getKeyByKeyId(event.getHeader().getKeyID()).toRSAKey())))
          .isTrue();
      assertThat(event.getHeader().getType().getType()).isEqualTo("secevent+jwt");
      JsonNode claims = Json.of(event.getPayload().toString());
      assertThat(claims.fieldNames())
          .toIterable()
          .containsExactlyInAnyOrder("iss", "aud", "iat", "jti", "txn", "sub_id", "events");
      assertThat(claims.at("/sub_id/user/sub").asText()).isEqualTo(tokens.subject());
      assertThat(claims.at("/sub_id/device/id").asText())
          .isEqualTo(tokens.claim("latchkey_device"));
      types.put(
          claims.get("jti").asText(),
          claims.get("events").fieldNames().next().replaceFirst(".*/caep/event-type/", ""));
    }
    assertThat(types.values()).containsExactlyInAnyOrder("session-revoked", "risk-level-change");
    assertThatThrownBy(() -> linked.refresh(tokens)).hasMessageContaining("invalid_grant");
  }

  @Test
  void grantThatPassesNoCheckGetsNoTokenWithTheScope() {
    realm.addUser("heidi").withPassword("correct horse battery staple");
    realm.addService("direct", "{'publicClient': true, 'directAccessGrantsEnabled': true}");
    String request =
        "grant_type=password&client_id=direct&username=heidi&password=correct+horse+battery+staple&scope=openid";

    assertThat(token(request).status()).isEqualTo(200);
    assertThat(token(request + "+behaviour").json().get("error").asText())
        .isEqualTo("invalid_scope");
  }

  @Test
  void adminChangesThePhraseAndUsersKeepTheirs() {
    String action = "latchkey-behaviour-authority";
    Phone earlier = taught("ivan", new Typist(9));
    assertThatThrownBy(
            () -> realm.configureRequiredAction(action, Map.of("falseAcceptPercent", "50")))
        .hasMessageContaining("from 0.1 to 10");

    realm.configureRequiredAction(action, Map.of("phrase", "silver moth"));
    closeAfterTest(() -> realm.configureRequiredAction(action, Map.of("phrase", "copper wind")));

    assertThat(
            Stream.of(earlier, realm.enrol("judy"))
                .map(Phone::behaviourKept)
                .map(KeptBehaviour::phrase))
        .containsExactly("copper wind", "silver moth");
  }

  private Phone taught(String user, Typist typist) {
    Phone phone = realm.enrol(user);
    phone.behave(typist.types(30));
    return phone;
  }

  private static String ticket(BareWallet device, String records) throws Exception {
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(records.getBytes(UTF_8));
    var members = Map.of("digest", Base64.getUrlEncoder().withoutPadding().encodeToString(digest));
    return device.call("behave", members).orThrow().json().get("ticket").asText();
  }

  private Reply send(String ticket, String records) {
    return Http.post(
        realm.url("latchkey-behaviour/records"), Map.of("ticket", ticket, "records", records));
  }

  private List<JsonNode> rowsOf(String user) {
    return keycloak.sql(
        "select PROFILES, STANDINGS from LATCHKEY_DOSSIER where USER_ID = ?",
        realm.user(user).id());
  }

  private List<String> deliveries() {
    return keycloak
        .sql("select ATTEMPTS from LATCHKEY_DELIVERY where REALM_ID = ?", realm.id())
        .stream()
        .map(row -> row.get("attempts").asText())
        .toList();
  }

  private Reply token(String form) {
    return Http.send(
        HttpRequest.newBuilder(realm.url("protocol/openid-connect/token"))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(form)));
  }
}
