package org.latchkey.login.handoff;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.resource.RealmResourceProvider;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.RefusalLog;
import org.latchkey.login.http.Routes;

/** {@code /realms/{realm}/latchkey}: the wallet's routes, and the poll of a waiting page. */
public final class HandOffResource implements RealmResourceProvider {
  private final KeycloakSession session;
  private final RefusalLog log;
  private final DeviceSide device;

  HandOffResource(KeycloakSession session) {
    this.session = session;
    this.log = new RefusalLog(session);
    this.device = new DeviceSide(session, log);
  }

  @POST
  @Path("open")
  public Response open(InputStream body) {
    return Routes.forWallets(session, log, () -> device.describe(device.open(JsonBody.read(body))));
  }

  @POST
  @Path("answer")
  public Response answer(InputStream body) {
    return Routes.forWallets(
        session,
        log,
        () -> {
          JsonBody answer = JsonBody.read(body);
          return device.answer(answer.text("handle"), answer);
        });
  }

  @POST
  @Path("refuse")
  public Response refuse(InputStream body) {
    return Routes.forWallets(
        session,
        log,
        () -> {
          device.decline(JsonBody.read(body).text("handle"));
          return Map.of();
        });
  }

  @OPTIONS
  @Path("{route: open|answer|refuse}")
  public Response preflight() {
    return Routes.walletPreflight();
  }

  /** Answers at once, from memory, and tells nothing but that the page's form is worth sending. */
  @GET
  @Path("status")
  public Response status(@QueryParam("watch") @DefaultValue("") String watch) {
    return Routes.json(200, Map.of("answered", new HandOffs(session).isSettled(watch))).build();
  }

  @Override
  public Object getResource() {
    return this;
  }

  @Override
  public void close() {}
}
