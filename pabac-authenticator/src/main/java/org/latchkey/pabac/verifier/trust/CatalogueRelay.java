package org.latchkey.pabac.verifier.trust;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.cors.Cors;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.latchkey.login.SimpleFactory;
import org.latchkey.login.http.Caller;
import org.latchkey.login.http.RateLimit;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;

/** Passes an issuer's revocations on to wallets, which must not ask the issuer while they show. */
public final class CatalogueRelay implements RealmResourceProvider {
  static final String ID = "latchkey-proofs";

  /** A catalogue can be megabytes long. */
  private static final RateLimit COPIES = new RateLimit("copies", 120, Duration.ofMinutes(1));

  private final KeycloakSession session;

  /** Mounts the route. */
  @AutoService(RealmResourceProviderFactory.class)
  public static final class Factory extends SimpleFactory<RealmResourceProvider>
      implements RealmResourceProviderFactory {
    public Factory() {
      super(ID);
    }

    @Override
    public RealmResourceProvider create(KeycloakSession session) {
      return new CatalogueRelay(session);
    }
  }

  CatalogueRelay(KeycloakSession session) {
    this.session = session;
  }

  /** A refusal is not logged: its event would hold the address of an anonymous user. */
  @GET
  @Path("catalogue")
  public Response catalogue(@QueryParam("issuer") @DefaultValue("") String issuer) {
    Response.ResponseBuilder reply;
    try {
      reply =
          Response.ok(documentOf(issuer), MediaType.APPLICATION_JSON_TYPE)
              .header(HttpHeaders.CACHE_CONTROL, "no-store");
    } catch (Refused refused) {
      reply = Routes.refusal(refused);
    }
    return reply.header(Cors.ACCESS_CONTROL_ALLOW_ORIGIN, "*").build();
  }

  private String documentOf(String issuer) throws Refused {
    Routes.requireUsableRealm(session);
    COPIES.count(session, Caller.network(session));
    return TrustedIssuers.copies(session).values().stream()
        .filter(copy -> copy.catalogue().issuer().equals(issuer))
        .findAny()
        .orElseThrow(() -> Refused.badRequest("This realm has no catalogue of that issuer."))
        .document();
  }

  @Override
  public Object getResource() {
    return this;
  }

  @Override
  public void close() {}
}
