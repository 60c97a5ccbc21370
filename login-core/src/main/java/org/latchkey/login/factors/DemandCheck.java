package org.latchkey.login.factors;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.auto.service.AutoService;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.Config;
import org.keycloak.events.Details;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.oidc.endpoints.AuthorizationEndpointCheckProvider;
import org.keycloak.protocol.oidc.endpoints.AuthorizationEndpointCheckProviderFactory;
import org.keycloak.protocol.oidc.endpoints.AuthorizationEndpointChecker;
import org.keycloak.protocol.oidc.endpoints.AuthorizationEndpointChecker.AuthorizationCheckException;
import org.keycloak.protocol.oidc.utils.AcrUtils;
import org.keycloak.util.JsonSerialization;
import org.latchkey.login.SimpleFactory;

/**
 * Answers a service at once if nobody could meet its demand. Keycloak would show the user an error
 * page, or have them log in for nothing.
 */
@AutoService(AuthorizationEndpointCheckProviderFactory.class)
public final class DemandCheck extends SimpleFactory<AuthorizationEndpointCheckProvider>
    implements AuthorizationEndpointCheckProviderFactory, AuthorizationEndpointCheckProvider {
  public DemandCheck() {
    super("latchkey-level-demand");
  }

  @Override
  public void check(AuthorizationEndpointChecker request) throws AuthorizationCheckException {
    ClientModel client = request.getClient();
    String claims = request.getAuthorizationEndpointRequest().getClaims();
    Optional<String> reason =
        LevelsAction.tableOf(request.getRealm())
            .flatMap(
                table ->
                    whyUnmet(
                        claims,
                        acr -> EssentialLevel.named(client, acr),
                        EssentialLevel.minimumOf(client),
                        table.highest()));
    if (reason.isPresent()) {
      request.getEventBuilder().detail(Details.REASON, reason.get()).error(EssentialLevel.UNMET);
      throw new AuthorizationCheckException(
          Response.Status.BAD_REQUEST, EssentialLevel.UNMET, reason.get());
    }
  }

  /** The sentences quote nothing of the request, since services show them. */
  static Optional<String> whyUnmet(
      @Nullable String claims,
      Function<String, Optional<Integer>> levels,
      int minimum,
      int highest) {
    if (minimum > highest) {
      return Optional.of("No log-in here reaches the client's minimum acr");
    }
    if (claims == null) {
      return Optional.empty();
    }
    List<JsonNode> written = essentialValues(claims);
    if (written.isEmpty()) {
      return Optional.empty();
    }
    // Keycloak ignores a claims parameter of which it cannot read every part.
    if (!written.stream().allMatch(JsonNode::isTextual)
        || AcrUtils.getRequiredAcrValues(claims).isEmpty()) {
      return Optional.of("The essential acr in the claims parameter cannot be read");
    }
    List<Integer> asked =
        written.stream().flatMap(value -> levels.apply(value.asText()).stream()).toList();
    if (asked.size() < written.size()) {
      return Optional.of("An essential acr value is not known here");
    }
    int lowest = Collections.min(asked);
    if (lowest < minimum) {
      return Optional.of("An essential acr value is below the client's minimum");
    }
    return lowest > highest
        ? Optional.of("No log-in here reaches the essential acr")
        : Optional.empty();
  }

  private static List<JsonNode> essentialValues(String claims) {
    JsonNode acr;
    try {
      acr = JsonSerialization.mapper.readTree(claims).at("/id_token/acr");
    } catch (IOException e) {
      return List.of();
    }
    List<JsonNode> values = new ArrayList<>();
    if (acr.path("essential").asBoolean()) {
      if (acr.path("values").isArray()) {
        acr.path("values").forEach(values::add);
      }
      if (values.isEmpty()) {
        Stream.of("values", "value")
            .filter(acr::hasNonNull)
            .map(acr::get)
            .limit(1)
            .forEach(values::add);
      }
    }
    return values;
  }

  @Override
  public AuthorizationEndpointCheckProvider create(KeycloakSession session) {
    return this;
  }

  @Override
  public boolean isSupported(Config.Scope config) {
    return true;
  }
}
