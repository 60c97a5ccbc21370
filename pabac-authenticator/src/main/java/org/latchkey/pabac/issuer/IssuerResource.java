package org.latchkey.pabac.issuer;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.cors.Cors;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.latchkey.login.SimpleFactory;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.RefusalLog;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.protocols.credentials.Catalogue;

/** {@code /realms/{realm}/latchkey-credentials}: the catalogue, and the steps of an issuance. */
public final class IssuerResource implements RealmResourceProvider {
  private final KeycloakSession session;
  private final RefusalLog log;

  /** Mounts the routes. */
  @AutoService(RealmResourceProviderFactory.class)
  public static final class Factory extends SimpleFactory<RealmResourceProvider>
      implements RealmResourceProviderFactory {
    public Factory() {
      super(Catalogue.PATH);
    }

    @Override
    public RealmResourceProvider create(KeycloakSession session) {
      return new IssuerResource(session);
    }
  }

  IssuerResource(KeycloakSession session) {
    this.session = session;
    this.log = new RefusalLog(session);
  }

  /** Leaves no event, and has no validator that a cache could send back to name its owner. */
  @GET
  public Response catalogue() {
    Response.ResponseBuilder response;
    try {
      Routes.requireUsableRealm(session);
      response =
          Response.ok(new Publisher(session).catalogue(), MediaType.APPLICATION_JSON_TYPE)
              .header(HttpHeaders.CACHE_CONTROL, "no-store");
    } catch (Refused refused) {
      response = Routes.refusal(refused);
    }
    return response.header(Cors.ACCESS_CONTROL_ALLOW_ORIGIN, "*").build();
  }

  @POST
  @Path("commit")
  public Response commit(InputStream body) {
    return Routes.forWallets(
        session,
        log,
        () -> {
          JsonBody request = JsonBody.read(body);
          return Issuance.resume(session, log, Ticket.Step.COMMIT, request).commit(request);
        });
  }

  @POST
  @Path("sign")
  public Response sign(InputStream body) {
    return Routes.forWallets(
        session,
        log,
        () -> {
          JsonBody request = JsonBody.read(body);
          return Issuance.resume(session, log, Ticket.Step.SIGN, request).sign(request);
        });
  }

  @OPTIONS
  @Path("{step: commit|sign}")
  public Response preflight() {
    return Routes.walletPreflight();
  }

  @Override
  public Object getResource() {
    return this;
  }

  @Override
  public void close() {}
}
