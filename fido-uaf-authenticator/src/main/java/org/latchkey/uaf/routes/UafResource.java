package org.latchkey.uaf.routes;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.latchkey.login.SimpleFactory;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.RefusalLog;
import org.latchkey.login.http.Routes;
import org.latchkey.protocols.uaf.TrustedFacets;
import org.latchkey.uaf.calls.Calls;
import org.latchkey.uaf.settings.UafRealm;

/** The wallet's own calls, the facet list, and the specification's HTTPS transport. */
public final class UafResource implements RealmResourceProvider {
  private final KeycloakSession session;

  /** Mounts the routes. */
  @AutoService(RealmResourceProviderFactory.class)
  public static final class Factory extends SimpleFactory<RealmResourceProvider>
      implements RealmResourceProviderFactory {
    public Factory() {
      super(UafRealm.ID);
    }

    @Override
    public RealmResourceProvider create(KeycloakSession session) {
      return new UafResource(session);
    }
  }

  UafResource(KeycloakSession session) {
    this.session = session;
  }

  @POST
  @Path("calls")
  public Response call(InputStream body) {
    RefusalLog log = new RefusalLog(session);
    return Routes.forWallets(
        session,
        log,
        () -> {
          JsonBody request = JsonBody.read(body);
          return new DeviceSide(session, log)
              .describe(new Calls(session).begin(request.text("call"), request));
        });
  }

  @OPTIONS
  @Path("calls")
  public Response preflight() {
    return Routes.walletPreflight();
  }

  /** This URL is the realm's appID. */
  @GET
  @Path("facets")
  public Response facets() {
    return Response.ok(new UafRealm(session).facets().toJson(), TrustedFacets.CONTENT_TYPE).build();
  }

  @POST
  @Path("request")
  public Response request(InputStream body) {
    return new Transport(session).getRequest(body);
  }

  @POST
  @Path("response")
  public Response response(InputStream body) {
    return new Transport(session).sendResponse(body);
  }

  @Override
  public Object getResource() {
    return this;
  }

  @Override
  public void close() {}
}
