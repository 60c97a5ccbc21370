package org.latchkey.tests.behaviour;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;

/** What two admins do so that a realm can ask an authority. */
final class Federation {
  static final String ALIAS = "baa";

  private Federation() {}

  /** Enters the realm as the authority's client, and the authority as its identity provider. */
  static void connect(Realm asking, Realm authority) {
    Service client =
        authority.addService(
            asking.name(),
            Map.of(
                "name",
                "Latchkey ID",
                "redirectUris",
                List.of(returnUri(asking)),
                "protocolMappers",
                List.of(eventsMapper(eventsUri(asking)))));
    addProvider(asking, authority.url().toString(), client.clientId(), client.secret());
  }

  static Map<String, Object> eventsMapper(URI events) {
    return Map.of(
        "name",
        "events",
        "protocol",
        "openid-connect",
        "protocolMapper",
        "latchkey-security-events-mapper",
        "config",
        Map.of("endpoint", events.toString()));
  }

  static void addProvider(Realm asking, String issuer, String clientId, String secret) {
    String endpoints = issuer + "/protocol/openid-connect/";
    var config =
        Map.of(
            "issuer",
            issuer,
            "authorizationUrl",
            endpoints + "auth",
            "tokenUrl",
            endpoints + "token",
            "jwksUrl",
            endpoints + "certs",
            "useJwksUrl",
            "true",
            "validateSignature",
            "true",
            "clientAuthMethod",
            "client_secret_basic",
            "clientId",
            clientId,
            "clientSecret",
            secret);
    asking
        .admin()
        .post(
            "identity-provider/instances",
            Map.of(
                "alias",
                ALIAS,
                "displayName",
                "Behaviour Authority",
                "providerId",
                "oidc",
                "linkOnly",
                true,
                "hideOnLogin",
                true,
                "config",
                config));
  }

  static String returnUri(Realm asking) {
    return asking.url("latchkey-providers/" + ALIAS + "/return").toString();
  }

  static URI eventsUri(Realm asking) {
    return asking.url("latchkey-signals/" + ALIAS);
  }
}
