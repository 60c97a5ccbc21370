package org.latchkey.demo.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Has the demo's verifier trust its issuers, and know their keys. */
final class Trust {
  static final String VERIFIER = "verifier";
  static final List<String> ISSUERS = List.of("idc", "idp");

  private static final String PROVIDER = "latchkey-trusted-issuer";
  private static final String COMPONENTS = "/" + VERIFIER + "/components";
  private static final Duration TIME_FOR_KEYS = Duration.ofMinutes(10);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

  private final AdminApi admin;
  private final Addresses addresses;

  Trust(AdminApi admin, Addresses addresses) {
    this.admin = admin;
    this.addresses = addresses;
  }

  void establish() throws IOException, InterruptedException {
    for (String issuer : ISSUERS) {
      awaitKeys(issuer);
      list(issuer);
    }
    admin.post("/" + VERIFIER + "/latchkey-proofs/issuers/refresh", Map.of());
  }

  private void awaitKeys(String issuer) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(TIME_FOR_KEYS);
    String types = "/" + issuer + "/latchkey-credentials/types";
    while (admin.get(types).findValuesAsText("ready").contains("false")) {
      if (Instant.now().isAfter(deadline)) {
        throw new IOException(issuer + " has made no keys for its credentials");
      }
      Thread.sleep(POLL_INTERVAL.toMillis());
    }
  }

  /** Sets the URL at every start, since the address may have changed. */
  private void list(String issuer) throws IOException, InterruptedException {
    Map<String, Object> entry =
        Map.ofEntries(
            Map.entry("name", issuer),
            Map.entry("providerId", PROVIDER),
            Map.entry("providerType", "org.keycloak.keys.KeyProvider"),
            Map.entry(
                "config",
                Map.of(
                    "url", List.of(addresses.realm(issuer).toString()),
                    "refreshSeconds", List.of("5"))));
    for (JsonNode component : admin.get(COMPONENTS + "?name=" + issuer)) {
      if (component.path("providerId").asText().equals(PROVIDER)) {
        admin.put(COMPONENTS + "/" + component.path("id").asText(), entry);
        return;
      }
    }
    admin.post(COMPONENTS, entry);
  }
}
