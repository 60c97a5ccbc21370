package org.latchkey.baa.authority;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.services.cors.Cors;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.latchkey.login.RealmRoutes;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.RefusalLog;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.protocols.behaviour.Engine;
import org.latchkey.protocols.behaviour.Records;

/** {@code /realms/{realm}/latchkey-behaviour}: the wallet's routes at an authority. */
public final class AuthorityRoutes implements RealmResourceProvider {
  /** Ten make a profile; more make a far better one while there is no population. */
  private static final int TYPINGS_TO_ENROL = 20;

  /** The records come as a JSON string, in which quotes and line ends take two bytes. */
  private static final int MAX_BODY_BYTES = Records.MAX_BYTES * 3 / 2;

  private final KeycloakSession session;
  private final RefusalLog log;

  /** Mounts the routes. */
  @AutoService(RealmResourceProviderFactory.class)
  public static final class Factory extends RealmRoutes {
    public Factory() {
      super("latchkey-behaviour", AuthorityRoutes::new);
    }

    @Override
    public void postInit(KeycloakSessionFactory server) {
      Dossiers.watch(server);
    }
  }

  AuthorityRoutes(KeycloakSession session) {
    this.session = session;
    this.log = new RefusalLog(session);
  }

  /** Wallets ask every realm this, so a no is not logged. */
  @POST
  @Path("terms")
  public Response terms() {
    try {
      Policy policy = Policy.of(session);
      return Routes.forWallets(
          session,
          log,
          () ->
              Map.of(
                  "phrase",
                  policy.phrase(),
                  "typingsToEnrol",
                  TYPINGS_TO_ENROL,
                  "typingsToCheck",
                  Engine.TYPINGS_TO_ASK));
    } catch (Refused refused) {
      return Routes.refusal(refused).header(Cors.ACCESS_CONTROL_ALLOW_ORIGIN, "*").build();
    }
  }

  @POST
  @Path("records")
  public Response records(InputStream body) {
    return Routes.forWallets(session, log, () -> take(JsonBody.read(body, MAX_BODY_BYTES)));
  }

  @OPTIONS
  @Path("{route: terms|records}")
  public Response preflight() {
    return Routes.walletPreflight();
  }

  private Map<String, Object> take(JsonBody batch) throws Refused {
    Behave.Ticket ticket = Behave.redeem(session, batch.text("ticket"));
    log.attribute(EventType.CUSTOM_REQUIRED_ACTION, null, ticket.userId());
    String records = batch.text("records");
    Intake intake = new Intake(session, ticket);
    String request = ticket.request();
    return request == null
        ? intake.take(records).reply()
        : new DeviceSide(session, log).settle(request, claimed -> intake.take(records));
  }

  @Override
  public Object getResource() {
    return this;
  }

  @Override
  public void close() {}
}
