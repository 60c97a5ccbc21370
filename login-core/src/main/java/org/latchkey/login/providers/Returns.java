package org.latchkey.login.providers;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.ErrorPage;
import org.latchkey.login.Digests;
import org.latchkey.login.http.Routes;
import org.latchkey.login.store.ClusterStore;

/**
 * Leads a browser from a provider's fixed redirect URI back to the tab that left. Only the tab
 * knows whether the answer is its own.
 */
public final class Returns {
  private static final Duration LIFESPAN = Duration.ofMinutes(15);
  private static final List<String> RELAYED = List.of("state", "code", "error", "iss");
  private static final String PREFIX = "latchkey_";

  private final KeycloakSession session;
  private final ClusterStore expected;

  Returns(KeycloakSession session, String alias) {
    this.session = session;
    this.expected = new ClusterStore(session, "return-" + Digests.sha256Hex(alias));
  }

  /** What an admin registers at the provider. */
  public static String redirectUri(KeycloakSession session, String alias) {
    return Routes.realmUrl(session) + "/" + ProviderRoutes.ID + "/" + encode(alias) + "/return";
  }

  void expect(String state, URI actionUrl) {
    expected.put(state, actionUrl.toString(), LIFESPAN);
  }

  Response arrive() {
    Map<String, String> answer = new TreeMap<>();
    RELAYED.forEach(
        name -> query(session, name).ifPresent(value -> answer.put(PREFIX + name, value)));
    return query(session, "state")
        .flatMap(expected::take)
        .map(actionUrl -> redirect(actionUrl, answer))
        .orElseGet(
            () ->
                ErrorPage.error(
                    session, null, Response.Status.BAD_REQUEST, "latchkeyReturnExpired"));
  }

  /** A parameter of the provider's answer, in the request that has reached the tab. */
  static Optional<String> relayed(KeycloakSession session, String name) {
    return query(session, PREFIX + name);
  }

  static Response redirect(String url, Map<String, String> parameters) {
    String query =
        parameters.entrySet().stream()
            .map(parameter -> parameter.getKey() + "=" + encode(parameter.getValue()))
            .collect(Collectors.joining("&"));
    return Response.seeOther(URI.create(url + (url.contains("?") ? "&" : "?") + query))
        .header(HttpHeaders.CACHE_CONTROL, "no-store")
        .build();
  }

  private static Optional<String> query(KeycloakSession session, String name) {
    return Optional.ofNullable(session.getContext().getUri().getQueryParameters().getFirst(name));
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
