package org.latchkey.tests.credentials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.openid.OpenidClient;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Flow;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.wallet.Answer;
import org.latchkey.wallet.Request;
import org.latchkey.wallet.Stack;
import org.latchkey.wallet.WalletException;

/** A service asks the verifier for a proof, and gets claims and a pseudonym. */
class AnonymousLogInIT extends VerifierTest {
  private static final String ADULT = "age_over_18";

  private Realm idp;
  private Service kiosk;

  @BeforeAll
  void trustBothIssuers() {
    idp = keycloak.issuerFrom("idp");
    trust(realm, "idc", idc.url().toString());
    trust(realm, "idp", idp.url() + "/");
    kiosk = realm.addService("kiosk");
    String scope = "client-scopes/" + scopeId(realm, "pseudonym") + "/protocol-mappers/models";
    String mapper = scope + "/" + realm.admin().get(scope).at("/0/id").asText();
    realm.admin().update(mapper, "{'config': {'uProveClients': 'other, kiosk'}}");
  }

  @BeforeEach
  void catchUp() {
    refresh(realm);
  }

  @AfterAll
  void closeUniversity() {
    idp.close();
  }

  private static String scopeId(Realm realm, String name) {
    for (JsonNode scope : realm.admin().get("client-scopes")) {
      if (scope.get("name").asText().equals(name)) {
        return scope.get("id").asText();
      }
    }
    throw new AssertionError("No scope " + name);
  }

  private Phone student(Phone phone, String username) {
    phone.enrol(idp.invite(username, Map.of("student", "true")));
    phone.wallet().receive(phone.wallet().account(username + "@" + idp.name()));
    return phone;
  }

  private void assertCannotProve(Phone phone, Stack stack, Service service, String... scopes) {
    Tab tab = browser.open(service.logIn(scopes));
    assertThatThrownBy(() -> phone.show(tab, stack))
        .isInstanceOfSatisfying(
            WalletException.class,
            e -> assertThat(e.reason()).isEqualTo(WalletException.Reason.CANNOT_PROVE));
    assertThat(service.error(tab.goOn())).isEqualTo("access_denied");
  }

  private void assertNotOffered(Phone phone, Stack stack, Service service, String... scopes) {
    assertThatThrownBy(() -> phone.show(browser.open(service.logIn(scopes)), stack))
        .isInstanceOfSatisfying(
            WalletException.class,
            e -> assertThat(e.reason()).isEqualTo(WalletException.Reason.UNSUPPORTED));
  }

  /** Sends an answer that must fail, and returns the error of its event. */
  private String errorOf(Answer answer, Tab tab) {
    assertThatThrownBy(answer::send).isInstanceOf(WalletException.class);
    assertThat(tab.goOn().state()).isEqualTo("failed");
    JsonNode event = realm.events("LOGIN_ERROR").get(0);
    assertThat(event.get("ipAddress").asText()).isEqualTo("0.0.0.0");
    return event.get("error").asText();
  }

  @ParameterizedTest
  @EnumSource
  void shopLearnsTheClaimsAndASubjectThatItNeverSeesAgain(Stack stack) {
    Phone phone = adult("alice-" + stack.id());

    Tokens first = prove(browser, phone, stack, shop, ADULT, "age_over_21", "nationality");
    Tokens second = prove(browser, phone, stack, shop, ADULT);

    assertThat(first.claims().get(ADULT).booleanValue()).isTrue();
    assertThat(first.claims().get("age_over_21").booleanValue()).isTrue();
    assertThat(shop.userInfo(first).get("nationality").asText()).isEqualTo("CY");
    assertThat(shop.refresh(first).claim("nationality")).isEqualTo("CY");
    assertThat(second.claims().fieldNames())
        .toIterable()
        .contains(ADULT)
        .doesNotContain("nationality", "age_over_21", "preferred_username");
    assertThat(second.subject()).isNotEqualTo(first.subject());
    assertThat(second.claim("sid")).isNotEqualTo(first.claim("sid"));
    assertThat(realm.admin().get("users")).isEmpty();
    assertThat(shop.error(browser.open(shop.logIn(Map.of("prompt", "none"), ADULT))))
        .isEqualTo("login_required");
  }

  @ParameterizedTest
  @EnumSource
  void openidClientGetsEveryScopeTwiceBesideANamedLogInThatStaysAlive(Stack stack) {
    Phone phone = adult("node-" + stack.id());
    Service portal = idc.addService("portal-" + stack.id());
    OpenidClient named = closeAfterTest(OpenidClient.as(portal, idc));
    JsonNode subject =
        named.redeem(phone.approve(browser.open(named.logIn("openid"))).goOn()).get("sub");
    student(phone, "node-" + stack.id());
    OpenidClient client =
        closeAfterTest(OpenidClient.as(stack == Stack.IDEMIX ? shop : kiosk, realm));
    Function<String, JsonNode> ask =
        scope ->
            client.redeem(phone.show(browser.open(client.logIn("openid " + scope)), stack).goOn());

    Map.of(ADULT, "true", "age_over_21", "true", "nationality", "CY", "student", "true")
        .forEach(
            (scope, value) -> {
              List<JsonNode> twice = List.of(ask.apply(scope), ask.apply(scope));
              assertThat(twice)
                  .extracting(claims -> claims.path(scope).asText())
                  .containsOnly(value);
              assertThat(twice).extracting(claims -> claims.get("sub")).doesNotHaveDuplicates();
            });
    assertThat(ask.apply(ADULT + " pseudonym").get("sub"))
        .isEqualTo(ask.apply(ADULT + " pseudonym").get("sub"))
        .isEqualTo(client.userInfo().get("sub"))
        .isEqualTo(client.refresh().get("sub"));

    assertThat(named.refresh().get("sub")).isEqualTo(subject);
    assertThat(portal.isShowing(browser.open(portal.logIn()))).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void ageCountsFromTheBirthdayAndIsNeverFalse(Stack stack) {
    Phone ofAge = citizen("today-" + stack.id(), Map.of("birthdate", yearsAgo(18, 0)));
    Phone almost = citizen("tomorrow-" + stack.id(), Map.of("birthdate", yearsAgo(18, 1)));

    assertThat(prove(browser, ofAge, stack, shop, ADULT).claim(ADULT)).isEqualTo("true");
    assertCannotProve(almost, stack, shop, ADULT);
    assertCannotProve(ofAge, stack, shop, "age_over_21");
    assertCannotProve(ofAge, stack, shop, "nationality");
  }

  @Test
  void studentAndAdultAreProvedTogetherInIdemixAlone() {
    Phone phone = student(adult("scholar"), "student1");

    Tokens tokens = prove(browser, phone, Stack.IDEMIX, shop, ADULT, "student");

    assertThat(List.of(tokens.claim(ADULT), tokens.claim("student"))).containsOnly("true");
    assertNotOffered(phone, Stack.U_PROVE, shop, ADULT, "student");
    assertThat(prove(browser, phone, Stack.U_PROVE, shop, "student").claim("student"))
        .isEqualTo("true");
  }

  @Test
  void proofsOfTwoPeopleDoNotAddUp() {
    Phone first = student(adult("lender"), "student2");
    Phone second = student(adult("borrower"), "student3");
    Tab tab = browser.open(shop.logIn(ADULT, "student"));
    Answer answer = first.scan(tab).sign(Stack.IDEMIX);
    JsonNode mixed = Json.of(answer.proof());
    JsonNode other = Json.of(second.scan(tab).sign(Stack.IDEMIX).proof());
    ((ArrayNode) mixed.get("proofs")).set(1, other.at("/proofs/1"));

    assertThat(errorOf(answer.withProof(mixed.toString()), tab))
        .isIn("proof_different_holders", "proof_bad_proof");
  }

  @Test
  void walletThatLacksTheCredentialSaysWhereToGetIt() {
    Tab tab = browser.open(shop.logIn("student"));

    assertThatThrownBy(() -> adult("dropout").show(tab))
        .hasMessageContainingAll("student", "University");
    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
  }

  @ParameterizedTest
  @EnumSource
  void pseudonymIsStableForOneServiceAndOneAccount(Stack stack) {
    Service own = stack == Stack.IDEMIX ? shop : kiosk;
    Service another = realm.addService(stack == Stack.IDEMIX ? "another" : "other");
    Phone phone = adult("regular-" + stack.id());
    String subject = prove(browser, phone, stack, own, ADULT, "pseudonym").subject();

    phone.receive();
    Phone tablet = phone.addDevice("Tablet");
    tablet.receive();

    assertThat(List.of(phone, tablet))
        .map(device -> prove(browser, device, stack, own, "nationality", "pseudonym").subject())
        .containsOnly(subject);
    assertThat(
            List.of(
                prove(browser, phone, stack, another, ADULT, "pseudonym").subject(),
                prove(browser, phone, stack, own, ADULT).subject(),
                prove(browser, adult("twin-" + stack.id()), stack, own, ADULT, "pseudonym")
                    .subject()))
        .doesNotContain(subject);
    Stack otherStack = stack == Stack.IDEMIX ? Stack.U_PROVE : Stack.IDEMIX;
    assertNotOffered(phone, otherStack, own, ADULT, "pseudonym");
  }

  @ParameterizedTest
  @EnumSource
  void conditionsHaveAlternatives(Stack stack) {
    Service museum =
        asking(
            realm,
            List.of(
                mapper("discount", "nationality", "one of", "GR, CY"),
                mapper("discount", "birthdate", "age at least", "21")));
    Map<String, String> young = Map.of("birthdate", yearsAgo(10, 0), "nationality", "GR");
    Map<String, String> old = Map.of("birthdate", yearsAgo(70, 0), "nationality", "FI");
    Map<String, String> neither = Map.of("birthdate", yearsAgo(10, 0), "nationality", "FI");

    for (Map<String, String> visitor : List.of(young, old)) {
      Tokens tokens = prove(browser, citizen(Realm.unique("guest"), visitor), stack, museum);
      assertThat(tokens.claims().get("discount").booleanValue()).isTrue();
      assertThat(tokens.claims().has("nationality")).isFalse();
    }
    assertCannotProve(citizen(Realm.unique("guest"), neither), stack, museum);
  }

  @Test
  void anyBoundIsProvedOnAHiddenDate() {
    Service club =
        asking(
            realm,
            List.of(
                mapper("sixties", "birthdate", "at least", "1960-01-01"),
                mapper("before_the_moon", "birthdate", "at most", "1969-07-20"),
                mapper("mortal", "birthdate", "age at most", "120")));

    assertThat(prove(browser, adult("boomer"), Stack.IDEMIX, club).claims().fieldNames())
        .toIterable()
        .contains("sixties", "before_the_moon", "mortal");
    assertCannotProve(citizen("elder", Map.of("birthdate", "1959-12-31")), Stack.IDEMIX, club);
  }

  @ParameterizedTest
  @EnumSource
  void replayedAlteredOrTruncatedProofGivesNoToken(Stack stack) {
    Phone phone = adult("recorded-" + stack.id());
    Answer recorded = phone.scan(browser.open(shop.logIn(ADULT))).sign(stack);
    recorded.send();

    for (Service service : List.of(shop, kiosk)) {
      Tab thiefs = new Browser().open(service.logIn(ADULT));
      assertThat(errorOf(recorded.to(phone.scan(thiefs)), thiefs)).startsWith("proof_");
    }
    Tab altered = browser.open(shop.logIn(ADULT));
    Answer answer = phone.scan(altered).sign(stack);
    StringBuilder proof = new StringBuilder(answer.proof());
    int place = stack == Stack.IDEMIX ? proof.indexOf("v_response") + 40 : proof.length() - 120;
    proof.setCharAt(place, proof.charAt(place) == 'M' ? 'N' : 'M');
    assertThat(errorOf(answer.withProof(proof.toString()), altered)).startsWith("proof_");

    Tab cut = browser.open(shop.logIn(ADULT));
    answer = phone.scan(cut).sign(stack);
    assertThat(errorOf(answer.withProof(answer.proof().substring(0, 300)), cut))
        .isEqualTo("proof_unreadable");
  }

  @Test
  void tokenIsShownOnce() {
    Phone phone = adult("frugal");
    Phone copy = phone.cloned();
    prove(browser, phone, Stack.U_PROVE, shop, ADULT);
    Tab tab = browser.open(kiosk.logIn(ADULT));

    assertThat(errorOf(copy.scan(tab).sign(Stack.U_PROVE), tab)).isEqualTo("proof_token_spent");
    assertThat(keycloak.sql("select ID from LATCHKEY_SPENT_TOKEN where REALM_ID = ?", realm.id()))
        .isNotEmpty();
  }

  @Test
  void removedDeviceProvesNothingWhileOthersCatchUpThroughTheVerifier() {
    Phone phone = adult("robbed");
    Phone stolen = phone.addDevice("Stolen");
    stolen.receive();

    phone.removeDevice("Stolen");
    refresh(realm);

    assertCannotProve(stolen, Stack.IDEMIX, shop, ADULT);
    assertThat(prove(browser, phone, Stack.IDEMIX, shop, ADULT).claim(ADULT)).isEqualTo("true");
    Reply relayed = Http.get(realm.url("latchkey-proofs/catalogue?issuer=" + idc.url()));
    assertThat(relayed.json().get("issuer").asText()).isEqualTo(idc.url().toString());
  }

  @Test
  void issuerThatIsNoLongerTrustedProvesNothing() {
    Realm fickle = closeAfterTest(keycloak.realmFrom("verifier"));
    String entry = trust(fickle, "idc", idc.url().toString());
    Service service = fickle.addService("shop");
    Phone phone = adult("stranded");
    Map<Answer, Tab> answers = new HashMap<>();
    for (Stack stack : Stack.values()) {
      Tab tab = browser.open(service.logIn(ADULT));
      answers.put(phone.scan(tab).sign(stack), tab);
    }

    fickle.admin().delete("components/" + entry);

    answers.forEach(
        (answer, tab) -> {
          assertThatThrownBy(answer::send).hasMessageContaining("not accepted");
          assertThat(tab.goOn().state()).isEqualTo("failed");
        });
    assertThatThrownBy(() -> phone.scan(browser.open(service.logIn(ADULT))))
        .hasMessageContaining("cannot be checked just now");
  }

  @Test
  void requestThatDemandsNothingOrALevelIsDenied() {
    String essential = "{\"id_token\": {\"acr\": {\"essential\": true, \"value\": \"%s\"}}}";

    assertThat(shop.error(browser.open(shop.logIn()))).isEqualTo("access_denied");
    assertThat(shop.error(browser.open(shop.logIn("pseudonym")))).isEqualTo("access_denied");
    for (String level : List.of("2", "aal1")) {
      Tab tab = browser.open(shop.logIn(Map.of("claims", essential.formatted(level)), ADULT));
      assertThat(shop.error(tab)).isEqualTo("unmet_authentication_requirements");
    }
  }

  @Test
  void approvalIsCollectedByAReloadAndByTwoTabs() {
    Phone phone = adult("restless");
    Tab first = browser.open(shop.logIn(ADULT));
    Tab second = browser.open(shop.logIn(ADULT));

    Tokens reloaded = shop.redeem(phone.show(first).reload());
    Tokens other = shop.redeem(phone.show(second).goOn());

    assertThat(reloaded.claim("sid")).isNotEqualTo(other.claim("sid"));
  }

  @Test
  void secondTabKeepsItsTimeWhenTheFirstFinishes() {
    Phone phone = adult("slow");
    Tab first = browser.open(shop.logIn(ADULT));
    Tab second = browser.open(shop.logIn(ADULT));
    shop.redeem(phone.show(first).goOn());

    timePasses(Duration.ofSeconds(70));

    assertThat(shop.redeem(phone.show(second).goOn()).claim(ADULT)).isEqualTo("true");
  }

  @Test
  void serviceCanTellWhetherTheSubjectIsAPseudonym() {
    Phone phone = adult("banned");

    Tokens known = prove(browser, phone, Stack.IDEMIX, shop, ADULT, "pseudonym");

    assertThat(known.claims().get("pseudonym").booleanValue()).isTrue();
    assertThat(prove(browser, phone, Stack.IDEMIX, shop, ADULT).claims().has("pseudonym"))
        .isFalse();
  }

  @Test
  void addedScopeBringsInNoEasierWayToAClaim() {
    Service strict = asking(realm, List.of(mapper(ADULT, "birthdate", "age at least", "25")));
    Service same = asking(realm, List.of(mapper(ADULT, "birthdate", "age at least", "18")));

    assertThat(browser.open(strict.logIn(ADULT)).text()).contains("not set up correctly");
    assertThat(realm.events("LOGIN_ERROR").get(0).toString()).contains("different conditions");
    assertThat(browser.open(strict.logIn()).state()).isEqualTo("waiting");
    assertThat(browser.open(same.logIn(ADULT)).state()).isEqualTo("waiting");
  }

  @Test
  void grantThatPassesNoProofStepGetsNoTokenForTheScope() {
    Service robot = realm.addService("robot", "{'serviceAccountsEnabled': true}");
    Function<String, Reply> ask =
        scope ->
            Http.send(
                HttpRequest.newBuilder(realm.url("protocol/openid-connect/token"))
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(
                        BodyPublishers.ofString(
                            "grant_type=client_credentials&client_id=robot&client_secret=%s&scope=%s"
                                .formatted(robot.secret(), scope))));

    assertThat(ask.apply("openid").status()).isEqualTo(200);
    assertThat(ask.apply(ADULT).body()).contains("invalid_scope").doesNotContain("access_token");
  }

  @Test
  void walletCannotChooseTheVerifierThatItProvesTo() {
    Realm moved = closeAfterTest(keycloak.realmFrom("verifier"));
    trust(moved, "idc", idc.url().toString());
    Phone phone = adult("shape-shifter");
    Tab tab = browser.open(moved.addService("forum").logIn(ADULT, "pseudonym"));
    // As on a server that takes its URL from each request's Host header.
    String alias = "http://127.0.0.1:" + moved.url().getPort();
    moved.update(Map.of("attributes", Map.of("frontendUrl", alias)));

    Request request = phone.wallet().open(tab.link().replace("//localhost:", "//127.0.0.1:"));

    assertThatThrownBy(request.sign(Stack.IDEMIX)::send).hasMessageContaining("not accepted");
  }

  @Test
  void unusableSettingIsRefusedWithItsCause() {
    Reply badMapper =
        shop.admin()
            .send(
                "POST", "protocol-mappers/models", mapper("x", "birthdate", "at least", "1.1.90"));

    assertThat(badMapper.status()).isEqualTo(400);
    assertThat(badMapper.body()).contains("a date like 1990-12-31");
    assertThatThrownBy(() -> trust(realm, "plain", "http://issuer.example/realms/idc"))
        .hasMessageContaining("https URL");
  }

  @Test
  void proofIsAddedToANamedLogInForThatServiceAloneUnderTheStockTheme() {
    Realm named = closeAfterTest(keycloak.realmFrom("idp"));
    named.update("{'loginTheme': 'keycloak.v2'}");
    trust(named, "idc", idc.url().toString());
    Flow flow = named.addFlow("with proof");
    flow.addSubflow("who", "REQUIRED")
        .add("auth-cookie", "ALTERNATIVE")
        .add("latchkey-uaf", "ALTERNATIVE");
    flow.add("latchkey-proof", "REQUIRED").bindToBrowser();
    var overAge = List.of(mapper(ADULT, "birthdate", "age at least", "18"));
    Service bar = asking(named, overAge);
    Service library = named.addService("library");
    Phone phone = adult("drinker").enrol(named.invite("drinker"));

    Tab tab = phone.approve(browser.open(bar.logIn("profile"))).goOn();
    Tokens tokens = bar.redeem(phone.show(tab).goOn());

    assertThat(tokens.claim("preferred_username")).isEqualTo("drinker");
    assertThat(tokens.claim(ADULT)).isEqualTo("true");
    assertThat(library.redeem(browser.open(library.logIn())).claims().has(ADULT)).isFalse();
    assertThat(browser.open(asking(named, overAge).logIn()).state()).isEqualTo("waiting");
  }

  @Test
  void pageSaysWhatIsAskedAndGoesOnByItself() {
    Phone phone = student(adult("onlooker"), "student4");
    Chromium page = chromium().open(shop.logIn(ADULT, "student"));

    assertThat(page.review("proof").text())
        .contains("At least 18 years old", "You are a student", "will not recognise you");
    assertThat(page.speak("de").reload().text())
        .contains("Mindestens 18 Jahre alt", "Sie studieren");
    assertThat(phone.scan(page).text()).startsWith("Nachweis für Shop");
    assertThat(shop.redeem(phone.show(page).awaitReturnTo(shop)).claim(ADULT)).isEqualTo("true");
  }
}
