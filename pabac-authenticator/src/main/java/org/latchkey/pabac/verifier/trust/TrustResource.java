package org.latchkey.pabac.verifier.trust;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.keycloak.connections.httpclient.HttpClientProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProviderFactory;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;
import org.latchkey.login.AdminRoutes;
import org.latchkey.login.http.Routes;
import org.latchkey.protocols.credentials.Catalogue;

/** {@code /admin/realms/{realm}/latchkey-proofs}: what this node knows of the trusted issuers. */
public final class TrustResource {
  private final KeycloakSession session;
  private final AdminPermissionEvaluator permissions;

  /** Mounts the routes. */
  @AutoService(AdminRealmResourceProviderFactory.class)
  public static final class Factory extends AdminRoutes {
    public Factory() {
      super(CatalogueRelay.ID);
    }

    @Override
    protected Object resource(
        KeycloakSession session, AdminPermissionEvaluator permissions, AdminEventBuilder event) {
      return new TrustResource(session, permissions);
    }
  }

  TrustResource(KeycloakSession session, AdminPermissionEvaluator permissions) {
    this.session = session;
    this.permissions = permissions;
  }

  @GET
  @Path("issuers")
  public Response list() {
    permissions.realm().requireViewRealm();
    return report();
  }

  @POST
  @Path("issuers/refresh")
  public Response refresh() {
    permissions.realm().requireManageRealm();
    for (TrustedIssuer issuer : issuers()) {
      TrustedIssuers.subscription(session, issuer)
          .fetch(session.getProvider(HttpClientProvider.class).getHttpClient());
    }
    return report();
  }

  private List<TrustedIssuer> issuers() {
    return TrustedIssuers.in(session.getContext().getRealm());
  }

  private Response report() {
    return Routes.json(200, issuers().stream().map(this::entry).toList()).build();
  }

  private Map<String, Object> entry(TrustedIssuer issuer) {
    Subscription subscription = TrustedIssuers.subscription(session, issuer);
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", issuer.name());
    entry.put("url", issuer.url());
    subscription.copy().ifPresent(copy -> entry.put("fetched", copy.fetched().toString()));
    entry.put(
        "types",
        subscription.copy().stream()
            .flatMap(copy -> copy.catalogue().types().stream())
            .filter(type -> !type.idemix().isEmpty() && !type.uProve().isEmpty())
            .map(Catalogue.Entry::id)
            .toList());
    subscription.problem().ifPresent(problem -> entry.put("problem", problem));
    return entry;
  }
}
