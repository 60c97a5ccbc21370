package org.latchkey.pabac.issuer;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProviderFactory;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;
import org.latchkey.login.AdminRoutes;
import org.latchkey.login.Clock;
import org.latchkey.login.attributes.AdminRequest;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.protocols.credentials.Catalogue;

/** {@code /admin/realms/{realm}/latchkey-credentials}: keys, and what each account holds. */
public final class IssuerAdminResource {
  private final KeycloakSession session;
  private final RealmModel realm;
  private final AdminRequest admin;
  private final Keys keys;

  /** Mounts the routes. */
  @AutoService(AdminRealmResourceProviderFactory.class)
  public static final class Factory extends AdminRoutes {
    public Factory() {
      super(Catalogue.PATH);
    }

    @Override
    protected Object resource(
        KeycloakSession session, AdminPermissionEvaluator permissions, AdminEventBuilder event) {
      return new IssuerAdminResource(new AdminRequest(session, permissions, event));
    }
  }

  IssuerAdminResource(AdminRequest admin) {
    this.admin = admin;
    this.session = admin.session();
    this.realm = session.getContext().getRealm();
    this.keys = new Keys(session, realm);
  }

  @GET
  @Path("types")
  public Response types() {
    admin.permissions().realm().requireViewRealm();
    return Routes.json(200, TypeConfig.allOf(realm).stream().map(this::describe).toList()).build();
  }

  /** Asks for a new key, and does not wait for it. */
  @POST
  @Path("types/{type}/keys")
  public Response rotate(@PathParam("type") String id) {
    TypeConfig type = manageable(id);
    Schedule schedule = keys.schedule(id);
    try {
      schedule.requireRoom();
    } catch (Refused refused) {
      return Routes.refusal(refused).build();
    }
    schedule.newest().ifPresent(keys::outdate);
    keysChanged(OperationType.ACTION, Catalogue.PATH, "types", id, "keys");
    return Routes.json(202, describe(type)).build();
  }

  /** For a key that has leaked: all that it signed ends, for every user. */
  @DELETE
  @Path("types/{type}/keys/{counter}")
  public Response withdraw(@PathParam("type") String id, @PathParam("counter") int counter) {
    TypeConfig type = manageable(id);
    keys.erase(
        keys.term(counter)
            .filter(term -> term.typeId().equals(type.id()))
            .orElseThrow(() -> new NotFoundException("This type has no such key")));
    keysChanged(OperationType.DELETE, Catalogue.PATH, "types", id, "keys", String.valueOf(counter));
    return Response.noContent().build();
  }

  @GET
  @Path("users/{user}")
  public Response holdings(@PathParam("user") String id) {
    Ledger ledger = Ledger.lock(session, realm, admin.userToView(id).getId());
    long now = Time.currentTimeMillis();
    Map<String, Object> holdings = new LinkedHashMap<>();
    holdings.put("pinned", ledger.pins().isPresent());
    ledger.lastUnpinned().ifPresent(last -> holdings.put("resetAt", last.toString()));
    holdings.put(
        "credentials",
        ledger.live().stream()
            .filter(row -> row.expiresAt > now)
            .map(IssuerAdminResource::describe)
            .toList());
    return Routes.json(200, holdings).build();
  }

  @DELETE
  @Path("users/{user}/secret")
  public Response resetSecret(@PathParam("user") String id) {
    UserModel user = admin.userToManage(id);
    admin.permissions().users().requireResetPassword(user);
    try {
      if (!SecretReset.perform(session, user, "admin")) {
        throw new NotFoundException("This account has no pinned secret");
      }
    } catch (Refused refused) {
      return Routes.refusal(refused).build();
    }
    admin.record(OperationType.ACTION, ResourceType.USER, "users", id, "latchkey-secret-reset");
    return Response.noContent().build();
  }

  private TypeConfig manageable(String id) {
    admin.permissions().realm().requireManageRealm();
    return TypeConfig.find(realm, id)
        .orElseThrow(() -> new NotFoundException("This realm has no such credential type"));
  }

  private void keysChanged(OperationType operation, String... path) {
    CredentialTypes.upkeep(session).tendKeysAfterCommit(session, realm);
    admin.record(operation, ResourceType.CUSTOM, path);
  }

  private Map<String, Object> describe(TypeConfig type) {
    Schedule schedule = keys.schedule(type.id());
    Instant now = Clock.now();
    Optional<Term> signer = schedule.signer(now);
    return Map.of(
        "id", type.id(),
        "name", type.name(),
        "ready", signer.isPresent(),
        "makingKey", schedule.needsKey(type, now),
        "keys", schedule.terms().stream().map(term -> describe(term, signer, now)).toList());
  }

  private static Map<String, Object> describe(Term term, Optional<Term> signer, Instant now) {
    String idle = term.isComingAt(now) ? "coming" : "retired";
    return Map.of(
        "counter", term.counter(),
        "kid", term.kid(),
        "state", signer.equals(Optional.of(term)) ? "signing" : idle,
        "signsUntil", Instant.ofEpochSecond(term.signsUntil()).toString(),
        "publishedUntil", term.end().toString());
  }

  private static Map<String, Object> describe(IssuedEntity row) {
    return Map.of(
        "type", row.typeId,
        "device", row.deviceId,
        "key", row.keyCounter,
        "issuedAt", Instant.ofEpochMilli(row.issuedAt).toString(),
        "expiresAt", Instant.ofEpochMilli(row.expiresAt).toString());
  }
}
