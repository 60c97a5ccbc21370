package org.latchkey.sandbox.keycloak;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProviderFactory;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;
import org.latchkey.login.AdminRoutes;
import org.latchkey.login.Clock;
import org.latchkey.login.SimpleFactory;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.sandbox.BackOffice;
import org.latchkey.sandbox.Sandbox;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Network;

/** Hands every request below one address to the sandbox, if the realm is marked as one. */
public final class SandboxResource implements RealmResourceProvider {
  private static final String ID = "sandbox-operator";
  private static final String MARK = "latchkey.sandbox";
  private static final String ANY_PATH = "{path: .*}";

  /** Requests take turns, so that the rules can count and spend without locks of their own. */
  private static final Object TURN = new Object();

  /** Mounts the operators at {@code /realms/{realm}/sandbox-operator}. */
  @AutoService(RealmResourceProviderFactory.class)
  public static final class ForAll extends SimpleFactory<RealmResourceProvider>
      implements RealmResourceProviderFactory {
    public ForAll() {
      super(ID);
    }

    @Override
    public RealmResourceProvider create(KeycloakSession session) {
      return new SandboxResource(session, Sandbox::serve);
    }
  }

  /** Mounts the back office at {@code /admin/realms/{realm}/sandbox-operator}. */
  @AutoService(AdminRealmResourceProviderFactory.class)
  public static final class ForAdmins extends AdminRoutes {
    public ForAdmins() {
      super(ID);
    }

    @Override
    protected Object resource(
        KeycloakSession session, AdminPermissionEvaluator permissions, AdminEventBuilder event) {
      permissions.realm().requireManageRealm();
      return new SandboxResource(session, BackOffice::serve);
    }
  }

  private final KeycloakSession session;
  private final BiFunction<Network, Request, Reply> routes;

  SandboxResource(KeycloakSession session, BiFunction<Network, Request, Reply> routes) {
    this.session = session;
    this.routes = routes;
  }

  @Override
  public Object getResource() {
    return this;
  }

  @Override
  public void close() {}

  @GET
  @Path(ANY_PATH)
  public Response get(@PathParam("path") String path) {
    return serve(path, "");
  }

  @POST
  @Path(ANY_PATH)
  public Response post(@PathParam("path") String path, @Nullable String body) {
    return serve(path, body);
  }

  @PUT
  @Path(ANY_PATH)
  public Response put(@PathParam("path") String path, @Nullable String body) {
    return serve(path, body);
  }

  @DELETE
  @Path(ANY_PATH)
  public Response delete(@PathParam("path") String path) {
    return serve(path, "");
  }

  private Response serve(String path, @Nullable String body) {
    RealmModel realm = session.getContext().getRealm();
    if (!realm.getAttribute(MARK, false)) {
      throw new NotFoundException("This realm is no sandbox");
    }
    try {
      Routes.requireUsableRealm(session);
    } catch (Refused refused) {
      return Routes.refusal(refused).build();
    }
    Reply reply = inTurn(realm.getId(), request(path, Objects.requireNonNullElse(body, "")));
    try {
      Thread.sleep(reply.delay().toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Response.ResponseBuilder response = Response.status(reply.status()).entity(reply.body());
    reply.headers().forEach(response::header);
    return response.build();
  }

  /** In a transaction of its own, which has committed before the next request's turn. */
  private Reply inTurn(String realmId, Request request) {
    String base = Routes.realmUrl(session) + "/" + ID;
    synchronized (TURN) {
      return KeycloakModelUtils.runJobInTransactionWithResult(
          session.getKeycloakSessionFactory(),
          own -> {
            Instant now = Clock.now();
            var shelf = new DatabaseShelf(own, realmId);
            shelf.discardExpired(now);
            return routes.apply(new Network(base, now, shelf), request);
          });
    }
  }

  private Request request(String path, String body) {
    KeycloakContext context = session.getContext();
    Map<String, String> headers = new HashMap<>();
    context
        .getRequestHeaders()
        .getRequestHeaders()
        .forEach((name, all) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(",", all)));
    String query = context.getHttpRequest().getUri().getRequestUri().getRawQuery();
    return new Request(
        context.getHttpRequest().getHttpMethod(),
        path,
        Objects.requireNonNullElse(query, ""),
        headers,
        body);
  }
}
