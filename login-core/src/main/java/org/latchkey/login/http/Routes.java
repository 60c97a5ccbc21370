package org.latchkey.login.http;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.Urls;
import org.keycloak.services.cors.Cors;
import org.latchkey.login.store.StoredJson;

/** Checks and replies common to our routes. */
public final class Routes {
  private Routes() {}

  /** The work of one route. */
  public interface Work {
    Object reply() throws Refused;
  }

  /** The realm's public URL, which is also its issuer. */
  public static String realmUrl(KeycloakSession session) {
    KeycloakContext context = session.getContext();
    return Urls.realmIssuer(context.getUri().getBaseUri(), context.getRealm().getName());
  }

  /** Keycloak makes neither of these checks for an extension's route. */
  public static void requireUsableRealm(KeycloakSession session) throws Refused {
    KeycloakContext context = session.getContext();
    if (!context.getRealm().isEnabled()) {
      throw new Refused(Problem.NOT_ALLOWED, "realm_disabled", "This realm is switched off.");
    }
    if (!"https".equals(context.getUri().getBaseUri().getScheme())
        && context.getRealm().getSslRequired().isRequired(context.getConnection())) {
      throw new Refused(Problem.NOT_ALLOWED, "ssl_required", "This realm requires HTTPS.");
    }
  }

  /**
   * Runs a route that wallets call. Any origin may read the reply, since no such route looks at a
   * cookie. A refusal is returned, not thrown, so that its traces are committed.
   */
  public static Response forWallets(KeycloakSession session, RefusalLog log, Work work) {
    Response.ResponseBuilder response;
    try {
      requireUsableRealm(session);
      response = json(200, work.reply());
    } catch (Refused refused) {
      response = refusal(log.record(refused));
    }
    return response.header(Cors.ACCESS_CONTROL_ALLOW_ORIGIN, "*").build();
  }

  public static Response walletPreflight() {
    return Cors.builder().preflight().allowedMethods("POST").add(Response.noContent());
  }

  public static Response.ResponseBuilder refusal(Refused refused) {
    return json(
        refused.problem().httpStatus(),
        Map.of(
            "error", refused.problem().code(),
            "message", refused.sentence(),
            "uafStatus", refused.uafStatus()));
  }

  public static Response.ResponseBuilder json(int status, Object body) {
    return Response.status(status)
        .entity(StoredJson.write(body))
        .type(MediaType.APPLICATION_JSON_TYPE)
        .header(HttpHeaders.CACHE_CONTROL, "no-store");
  }
}
