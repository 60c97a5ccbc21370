package org.latchkey.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.latchkey.cli.internal.Failure;
import org.latchkey.wallet.WalletException;
import org.latchkey.wallet.internal.Http;
import org.latchkey.wallet.internal.Json;

/** A Keycloak's admin API, and the log-in to it. */
final class AdminApi {
  private static final Pattern BEARER_TOKEN = Pattern.compile("[A-Za-z0-9._~+/-]+=*");

  private final URI server;
  private final Http http = new Http();

  AdminApi(URI server) {
    this.server = server;
  }

  /** Logs an admin of master in, does the work with the access token, and logs out. */
  Json inSession(String user, String password, Function<String, Json> work) {
    Http.Reply reply =
        postForm(
            "token",
            "grant_type=password&username=" + encode(user) + "&password=" + encode(password));
    if (reply.status() == 400 || reply.status() == 401) {
      String why = member(reply, "error_description").map(": "::concat).orElse("");
      throw Failure.refused("unauthorized", server + " did not let " + user + " in" + why + ".");
    }
    if (reply.status() != 200) {
      throw Http.badReply(
          server, "the log-in of master gave HTTP " + reply.status() + ". Check the base URL");
    }
    Json tokens = reply.json();
    try {
      return work.apply(tokens.text("access_token"));
    } finally {
      member(reply, "refresh_token").ifPresent(this::logOut);
    }
  }

  private void logOut(String refreshToken) {
    try {
      postForm("logout", "refresh_token=" + encode(refreshToken));
    } catch (WalletException ignored) {
      // The session ends by itself, and the result must still be printed.
    }
  }

  Json post(String token, Admin.Route route, ObjectNode body) {
    if (!BEARER_TOKEN.matcher(token.strip()).matches()) {
      throw Failure.wrongCall("The admin's access token has characters that no token has.");
    }
    Http.Reply reply =
        http.post(
            URI.create(server + "/admin/realms/" + encode(route.realm()) + "/" + route.path()),
            Json.bytes(body),
            "Content-Type",
            "application/json",
            "Authorization",
            "Bearer " + token.strip());
    if (reply.status() / 100 != 2) {
      throw refusal(reply, route);
    }
    return reply.json();
  }

  private RuntimeException refusal(Http.Reply reply, Admin.Route route) {
    String realm = route.realm();
    Optional<String> error = member(reply, "error");
    Optional<String> message = member(reply, "message");
    if (reply.status() / 100 == 4 && error.isPresent() && message.isPresent()) {
      return Failure.refused(error.get(), message.get());
    }
    return switch (reply.status()) {
      case 401 -> Failure.refused("unauthorized", server + " did not accept the admin's token.");
      case 403 ->
          Failure.refused(
              "forbidden",
              "This admin may not manage the %s of %s.".formatted(route.manages(), realm));
      case 404 ->
          Failure.refused(
              "not_found",
              error.filter(text -> text.startsWith("Realm not found")).isPresent()
                  ? server + " has no realm " + realm + "."
                  : "%s has no %s for %s. Is Latchkey installed there?"
                      .formatted(server, route.serves(), realm));
      default -> Http.badReply(server, "its status is HTTP " + reply.status());
    };
  }

  private Http.Reply postForm(String endpoint, String form) {
    return http.post(
        URI.create(server + "/realms/master/protocol/openid-connect/" + endpoint),
        ("client_id=admin-cli&" + form).getBytes(UTF_8),
        "Content-Type",
        "application/x-www-form-urlencoded");
  }

  /** Empty also where the reply is a proxy's page. */
  private static Optional<String> member(Http.Reply reply, String name) {
    try {
      return reply.json().optionalText(name);
    } catch (WalletException notJson) {
      return Optional.empty();
    }
  }

  /** Fit for a form and for a path. */
  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
