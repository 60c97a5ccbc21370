package org.latchkey.demo.internal;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** Introduces the consolidator and the behaviour authority to each other. */
final class Authority {
  /** The authority's realm, and its alias among the consolidator's identity providers. */
  static final String REALM = "baa";

  private static final String ASKING = "idc";

  private final AdminApi admin;
  private final Addresses addresses;

  Authority(AdminApi admin, Addresses addresses) {
    this.admin = admin;
    this.addresses = addresses;
  }

  /** Sets both sides at every start, with a new secret, since the address may have changed. */
  void connect() throws IOException, InterruptedException {
    String secret = Secrets.newSecret();
    admin.register(REALM, client(secret));
    admin.connect(
        ASKING,
        Map.ofEntries(
            Map.entry("alias", REALM),
            Map.entry("displayName", "Behaviour Authority"),
            Map.entry("providerId", "oidc"),
            Map.entry("linkOnly", true),
            Map.entry("hideOnLogin", true)),
        settings(secret));
  }

  private Map<String, Object> client(String secret) {
    URI asking = addresses.realm(ASKING);
    Map<String, Object> events =
        Map.ofEntries(
            Map.entry("name", "security events"),
            Map.entry("protocol", "openid-connect"),
            Map.entry("protocolMapper", "latchkey-security-events-mapper"),
            Map.entry("config", Map.of("endpoint", asking + "/latchkey-signals/" + REALM)));
    return Map.ofEntries(
        Map.entry("clientId", ASKING),
        Map.entry("name", "Latchkey ID"),
        Map.entry("secret", secret),
        Map.entry("publicClient", false),
        Map.entry("directAccessGrantsEnabled", false),
        Map.entry("redirectUris", List.of(asking + "/latchkey-providers/" + REALM + "/return")),
        Map.entry("webOrigins", List.of()),
        Map.entry("attributes", Map.of("pkce.code.challenge.method", "S256")),
        Map.entry("protocolMappers", List.of(events)));
  }

  private Map<String, String> settings(String secret) {
    URI issuer = addresses.realm(REALM);
    String endpoints = issuer + "/protocol/openid-connect/";
    return Map.ofEntries(
        Map.entry("issuer", issuer.toString()),
        Map.entry("authorizationUrl", endpoints + "auth"),
        Map.entry("tokenUrl", endpoints + "token"),
        Map.entry("jwksUrl", endpoints + "certs"),
        Map.entry("useJwksUrl", "true"),
        Map.entry("validateSignature", "true"),
        Map.entry("clientAuthMethod", "client_secret_basic"),
        Map.entry("clientId", ASKING),
        Map.entry("clientSecret", secret));
  }
}
