package org.latchkey.tests.credentials;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tokens;
import org.latchkey.wallet.Stack;

/** The class's realm is a verifier that keeps events, and {@link #idc} issues to its users. */
public abstract class VerifierTest extends FlowTest {
  Realm idc;

  @Override
  protected Realm createRealm() {
    Realm verifier = keycloak.realmFrom("verifier");
    verifier.update("{'eventsEnabled': true, 'eventsListeners': ['jboss-logging']}");
    return verifier;
  }

  @BeforeAll
  void openIssuer() {
    idc = keycloak.issuerFrom("idc");
  }

  @AfterAll
  void closeIssuer() {
    idc.close();
  }

  /** Adds an issuer to a verifier's list, and waits until its keys are known there. */
  public static String trust(Realm verifier, String name, String url) {
    String id =
        verifier
            .admin()
            .create(
                "components",
                Map.of(
                    "name",
                    name,
                    "providerId",
                    "latchkey-trusted-issuer",
                    "providerType",
                    "org.keycloak.keys.KeyProvider",
                    "config",
                    Map.of("url", List.of(url), "refreshSeconds", List.of("300"))));
    await()
        .atMost(Duration.ofMinutes(3))
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> refresh(verifier).stream().noneMatch(issuer -> issuer.get("types").isEmpty()));
    return id;
  }

  /** Has the verifier fetch now what it would fetch by itself within its refresh interval. */
  static List<JsonNode> refresh(Realm verifier) {
    return Json.list(verifier.admin().post("latchkey-proofs/issuers/refresh", "{}"));
  }

  public static Map<String, Object> mapper(
      String claim, String attribute, String condition, String value) {
    return Map.of(
        "name",
        Realm.unique(claim),
        "protocol",
        "openid-connect",
        "protocolMapper",
        "latchkey-proof-mapper",
        "config",
        Map.of(
            "claim.name", claim,
            "issuer", "idc",
            "credentialType", "identity",
            "attribute", attribute,
            "condition", condition,
            "value", value));
  }

  public static Service asking(Realm realm, List<Map<String, Object>> mappers) {
    return realm.addService(Realm.unique("service"), Map.of("protocolMappers", mappers));
  }

  static String yearsAgo(int years, int daysLater) {
    return LocalDate.now(ZoneOffset.UTC).minusYears(years).plusDays(daysLater).toString();
  }

  Phone citizen(String username, Map<String, String> attributes) {
    Phone phone = new Phone().enrol(idc.invite(username, attributes));
    phone.receive();
    return phone;
  }

  Phone adult(String username) {
    return citizen(
        username, Map.of("given_name", username, "birthdate", "1961-07-14", "nationality", "CY"));
  }

  static Tokens prove(Browser browser, Phone phone, Stack stack, Service to, String... scopes) {
    return to.redeem(phone.show(browser.open(to.logIn(scopes)), stack).goOn());
  }
}
