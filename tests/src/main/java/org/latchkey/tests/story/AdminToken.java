package org.latchkey.tests.story;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latchkey.tests.server.Server;

/** The access token of the master realm's admin. */
final class AdminToken {
  private final Server server;
  private @Nullable String token;

  AdminToken(Server server) {
    this.server = server;
  }

  synchronized String current() {
    return token == null ? renew() : token;
  }

  synchronized String renew() {
    var grant =
        Map.of(
            "grant_type",
            "password",
            "client_id",
            "admin-cli",
            "username",
            Server.ADMIN,
            "password",
            server.adminPassword());
    var endpoint = server.url().resolve("/realms/master/protocol/openid-connect/token");
    Reply reply = Http.send(Http.form(endpoint, grant.entrySet())).orThrow();
    token = reply.json().required("access_token").asText();
    return token;
  }
}
