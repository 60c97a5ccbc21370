package org.latchkey.sandbox.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Request;

/** The registered clients. */
public final class Applications {
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127\\.0\\.0\\.1|\\[::1]");

  /** What an admin says of a client. */
  public record Registration(@Nullable List<@Nullable URI> redirectUris, @Nullable URI jwksUrl) {}

  private final Records<Application> byName;
  private final Records<String> namesByClientId;

  Applications(Network network) {
    byName = network.records("application", Application.class);
    namesByClientId = network.records("client", String.class);
  }

  /** An application that is registered again keeps its credentials, and its users' PCRs. */
  public Application register(String name, Registration registration) throws Refusal {
    List<String> redirectUris = new ArrayList<>();
    if (registration.redirectUris() != null) {
      for (URI uri : registration.redirectUris()) {
        Refusal.require(isWeb(uri), "A redirect URI is an HTTP or HTTPS URL without a fragment.");
        redirectUris.add(String.valueOf(uri));
      }
    }
    URI keys = registration.jwksUrl();
    Refusal.require(
        keys == null || (isWeb(keys) && LOOPBACK.matcher(keys.getHost()).matches()),
        "jwksUrl must be on loopback: the sandbox calls no other machine.");
    Application known = byName.get(name).orElseGet(() -> withNewCredentials(name));
    return byName.keep(
        name, new Application(name, redirectUris, keys, known.discovery(), known.operators()));
  }

  /** Replaces the secrets at the operators. That for discovery stays. */
  public Application renewSecrets(String name) throws Refusal {
    Application old = byName.get(name).orElseThrow(Refusal::noSuchAddress);
    var renewed = new EnumMap<>(old.operators());
    renewed.replaceAll((operator, credentials) -> credentials.withNewSecret());
    return byName.keep(
        name, new Application(name, old.redirectUris(), old.jwksUrl(), old.discovery(), renewed));
  }

  /** The application that a request's HTTP Basic proves, by its credentials for one place. */
  public Optional<Application> calling(
      Request request, Function<Application, Application.Credentials> place) {
    String[] pair =
        request.authorization("Basic").map(Applications::decode).orElse("").split(":", 2);
    return withClientId(pair[0], place)
        .filter(one -> pair.length == 2 && Secrets.same(place.apply(one).clientSecret(), pair[1]));
  }

  Optional<Application> withClientId(
      String clientId, Function<Application, Application.Credentials> place) {
    return namesByClientId
        .get(clientId)
        .flatMap(byName::get)
        .filter(application -> place.apply(application).clientId().equals(clientId));
  }

  private Application withNewCredentials(String name) {
    Map<Operator, Application.Credentials> operators = new EnumMap<>(Operator.class);
    for (Operator operator : Operator.values()) {
      operators.put(operator, newCredentials(name));
    }
    return new Application(name, List.of(), null, newCredentials(name), operators);
  }

  private Application.Credentials newCredentials(String name) {
    var credentials = Application.Credentials.generate();
    namesByClientId.keep(credentials.clientId(), name);
    return credentials;
  }

  private static boolean isWeb(@Nullable URI uri) {
    return uri != null
        && ("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))
        && uri.getHost() != null
        && uri.getFragment() == null;
  }

  private static String decode(String base64) {
    try {
      return new String(Base64.getDecoder().decode(base64), UTF_8);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }
}
