package org.latchkey.demo.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** Introduces the consolidator and the sandbox operator to each other. */
final class MobileOperator {
  static final String REALM = "mno";

  /** In the checkout, since neither is part of the distribution. */
  static final String TEMPLATE = "demo/operator/src/main/realms/mno.json";

  static final String PROVIDER_JAR = "demo/operator/target/latchkey-sandbox-operator.jar";

  private static final String CONSOLIDATOR = "idc";
  private static final String ALIAS = "mobile-connect";

  private final AdminApi admin;
  private final Addresses addresses;

  MobileOperator(AdminApi admin, Addresses addresses) {
    this.admin = admin;
    this.addresses = addresses;
  }

  /** Sets addresses and credentials at every start, and leaves an admin's other settings alone. */
  void connect() throws IOException, InterruptedException {
    admin.connect(
        CONSOLIDATOR,
        Map.ofEntries(
            Map.entry("alias", ALIAS),
            Map.entry("displayName", "Mobile Connect"),
            Map.entry("providerId", "mobile-connect"),
            Map.entry("config", Map.of("defaultRegion", "US"))),
        settings(register()));
  }

  /** The sandbox generates the credentials once, and gives the same ones at every later start. */
  private JsonNode register() throws IOException, InterruptedException {
    URI realm = addresses.realm(CONSOLIDATOR);
    String keys = realm.getPath() + "/protocol/openid-connect/certs";
    return admin.put(
        "/" + REALM + "/sandbox-operator/applications/Latchkey%20ID",
        Map.of(
            "redirectUris",
            List.of(
                realm + "/latchkey-providers/" + ALIAS + "/return",
                realm + "/broker/" + ALIAS + "/endpoint"),
            "jwksUrl",
            addresses.ports().keycloakUrl().resolve(keys)));
  }

  /** Discovery finds all three operators. CAMARA is agreed with the one that has nothing else. */
  private static Map<String, String> settings(JsonNode contract) {
    JsonNode discovery = contract.path("discovery");
    JsonNode camara = contract.at("/operators/camara");
    String apiRoot = camara.path("issuer").asText();
    return Map.ofEntries(
        Map.entry("discoveryUrl", discovery.path("url").asText()),
        Map.entry("clientId", discovery.path("clientId").asText()),
        Map.entry("clientSecret", discovery.path("clientSecret").asText()),
        Map.entry("camaraClientId", camara.path("clientId").asText()),
        Map.entry("camaraTokenUrl", apiRoot + "/token"),
        Map.entry("simSwapUrl", apiRoot + "/sim-swap/v2"),
        Map.entry("deviceSwapUrl", apiRoot + "/device-swap/v1"));
  }
}
