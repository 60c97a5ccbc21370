package org.latchkey.login.signals;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import jakarta.persistence.EntityManager;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.Details;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.UserModel;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;
import org.latchkey.login.RealmRoutes;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.devices.DeviceLogIns;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.RefusalLog;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.login.providers.Link;
import org.latchkey.login.providers.LinkChanges;
import org.latchkey.login.providers.LinkConfig;
import org.latchkey.login.providers.Pairings;
import org.latchkey.login.providers.RegisteredProvider;
import org.latchkey.login.providers.Setback;
import org.latchkey.login.providers.SignedToken;
import org.latchkey.login.providers.Upstream;
import org.latchkey.login.store.DueRows;
import org.latchkey.login.store.Tables;

/** {@code /realms/{realm}/latchkey-signals/{alias}}: takes the events of an identity provider. */
public final class Receiver implements RealmResourceProvider {
  private static final int MAX_BYTES = 16 * 1024;

  private final KeycloakSession session;

  /** Mounts the route, and runs the chores of both ends. */
  @AutoService(RealmResourceProviderFactory.class)
  public static final class Factory extends RealmRoutes {
    public Factory() {
      super("latchkey-signals", Receiver::new);
    }

    @Override
    public void postInit(KeycloakSessionFactory server) {
      Transmitter.DELIVERIES.schedule(server);
      DueRows.expiring(ReceivedEntity.class).schedule(server);
    }
  }

  Receiver(KeycloakSession session) {
    this.session = session;
  }

  /** An event that is valid and means nothing here, or has come before, is confirmed like any. */
  @POST
  @Path("{alias}")
  public Response receive(@PathParam("alias") String alias, InputStream body) throws IOException {
    try {
      Routes.requireUsableRealm(session);
      RegisteredProvider provider =
          new RegisteredProvider(session, new LinkConfig(alias, Duration.ZERO).provider(session));
      Caep.Received event =
          Caep.read(tokenIn(body).verify(session, provider), Clock.now().getEpochSecond());
      if (event.revokesSessions() && event.subject() != null && isNew(provider, event)) {
        Link.owner(session, alias, event.subject())
            .ifPresent(user -> endLogIns(user, alias, event.device()));
      }
      return Response.accepted().type(MediaType.APPLICATION_JSON_TYPE).build();
    } catch (Setback setback) {
      return refuse(Objects.requireNonNull(setback.getMessage()));
    } catch (Refused refused) {
      return refuse(refused.sentence());
    }
  }

  private static SignedToken tokenIn(InputStream body) throws IOException, Setback {
    byte[] bytes = body.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw Setback.badAnswer("The event is larger than 16 kB");
    }
    SignedToken token = SignedToken.parse(new String(bytes, UTF_8).strip());
    if (!Caep.TOKEN_TYPE.equalsIgnoreCase(token.header().getType())) {
      throw Setback.badAnswer("The token's type is not " + Caep.TOKEN_TYPE);
    }
    return token;
  }

  /** Of two copies at once, the primary key lets one commit. */
  private boolean isNew(Upstream provider, Caep.Received event) {
    ReceivedEntity row = new ReceivedEntity();
    row.realmId = session.getContext().getRealm().getId();
    row.id = Digests.sha256Hex(String.join("\n", row.realmId, provider.issuer(), event.id()));
    row.due = event.issuedAt() + Caep.LIFETIME.plusDays(1).toSeconds();
    EntityManager tables = Tables.of(session);
    if (tables.find(ReceivedEntity.class, row.id) != null) {
      return false;
    }
    tables.persist(row);
    tables.flush();
    return true;
  }

  private void endLogIns(UserModel user, String alias, @Nullable String device) {
    // Whoever holds that device may have asked to put their own account in the link's place.
    new LinkChanges(session, user, alias).cancel();
    DeviceLogIns.end(
        session,
        user,
        device == null ? any -> true : new Pairings(session, user, alias).revoke(device));
    Accounts.event(session, EventType.LOGOUT, user)
        .detail(Details.IDENTITY_PROVIDER, alias)
        .detail(Details.REASON, "security_event")
        .success();
  }

  private Response refuse(String cause) {
    new RefusalLog(session)
        .record(new Refused(Problem.BAD_REQUEST, "invalid_security_event", cause));
    return Routes.json(400, Map.of("err", "invalid_request", "description", cause)).build();
  }

  @Override
  public Object getResource() {
    return this;
  }

  @Override
  public void close() {}
}
