package org.latchkey.uaf.enrolment;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;
import org.keycloak.storage.ReadOnlyException;
import org.keycloak.userprofile.UserProfileContext;
import org.keycloak.userprofile.UserProfileProvider;
import org.keycloak.userprofile.ValidationException;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.attributes.VerifiedAttribute;
import org.latchkey.login.attributes.VerifiedAttributes;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.uaf.settings.UafRealm;

/** {@code /admin/realms/{realm}/latchkey-uaf/invitations}. */
public final class InvitationResource {
  private static final Duration LONGEST = Duration.ofDays(30);
  private static final int MOST_ATTRIBUTES = 64;

  private final KeycloakSession session;
  private final RealmModel realm;
  private final AdminPermissionEvaluator permissions;
  private final AdminEventBuilder event;

  InvitationResource(
      KeycloakSession session, AdminPermissionEvaluator permissions, AdminEventBuilder event) {
    this.session = session;
    this.realm = session.getContext().getRealm();
    this.permissions = permissions;
    this.event = event.resource(ResourceType.USER);
  }

  @POST
  @Path("invitations")
  public Response invite(InputStream body) {
    try {
      return Routes.json(201, invite(JsonBody.read(body))).build();
    } catch (Refused refused) {
      session.getTransactionManager().setRollbackOnly();
      return Routes.refusal(refused).build();
    }
  }

  @DELETE
  @Path("invitations")
  public Response revoke(@QueryParam("username") @DefaultValue("") String username) {
    UserModel user = manageable(username);
    if (user == null) {
      throw new NotFoundException("User not found");
    }
    new Invitations(session).revokeAll(user);
    record(OperationType.DELETE, user);
    return Response.noContent().build();
  }

  private Map<String, Object> invite(JsonBody request) throws Refused {
    String username = request.text("username").strip();
    UserModel existing = manageable(username);
    new UafRealm(session).requireEnrolmentEnabled();
    Duration lifespan = lifespan(request);
    List<VerifiedAttribute> attributes = attributes(request);
    UserModel user = saveProfile(existing, username, VerifiedAttributes.profileFields(attributes));
    new VerifiedAttributes(session).vouchAsAdmin(user, attributes);
    String link = new Invitations(session).issue(user, null, null, lifespan);
    record(OperationType.ACTION, user);
    return Map.of(
        "link",
        link,
        "userId",
        user.getId(),
        "username",
        user.getUsername(),
        "expiresIn",
        lifespan.toSeconds(),
        "existed",
        existing != null);
  }

  /** A link opens the account as a password would, so it takes the right to set one as well. */
  private @Nullable UserModel manageable(String username) {
    UserModel user = session.users().getUserByUsername(realm, username);
    if (user == null) {
      permissions.users().requireManage();
    } else {
      permissions.users().requireManage(user);
      permissions.users().requireResetPassword(user);
    }
    return user;
  }

  private UserModel saveProfile(
      @Nullable UserModel existing, String username, Map<String, String> vouched) throws Refused {
    UserProfileProvider profiles = session.getProvider(UserProfileProvider.class);
    Map<String, Object> fields = new HashMap<>();
    UserModel user = existing;
    try {
      if (user == null) {
        fields.put(UserModel.USERNAME, username);
        if (realm.isRegistrationEmailAsUsername()) {
          fields.put(UserModel.EMAIL, username);
        }
        fields.putAll(vouched);
        user = profiles.create(UserProfileContext.USER_API, fields).create();
        user.setEnabled(true);
      } else if (!vouched.isEmpty()) {
        fields.putAll(user.getAttributes());
        fields.putAll(vouched);
        profiles.create(UserProfileContext.USER_API, fields, user).update(false);
      }
      if (vouched.containsKey(UserModel.EMAIL)) {
        user.setEmailVerified(true);
      }
    } catch (ValidationException e) {
      throw Refused.badRequest("The realm's user profile refuses " + causes(e) + ".");
    } catch (ReadOnlyException e) {
      throw Refused.badRequest("This user's profile comes from a directory, and is read-only.");
    }
    if (user.getServiceAccountClientLink() != null) {
      throw Refused.badRequest("A service account cannot have a device.");
    }
    return Accounts.usable(session, user.getId());
  }

  private static String causes(ValidationException invalid) {
    return invalid.getErrors().stream()
        .map(error -> error.getAttribute() + " (" + error.getMessage() + ")")
        .collect(Collectors.joining(", "));
  }

  /** By default as long as the realm's other links from an admin. */
  private Duration lifespan(JsonBody request) throws Refused {
    int usual = (int) Math.min(realm.getActionTokenGeneratedByAdminLifespan(), LONGEST.toSeconds());
    int seconds = request.integer("lifespanSeconds", usual);
    if (seconds < 1 || seconds > LONGEST.toSeconds()) {
      throw Refused.badRequest("lifespanSeconds must be from 1 to " + LONGEST.toSeconds() + ".");
    }
    return Duration.ofSeconds(seconds);
  }

  private static List<VerifiedAttribute> attributes(JsonBody request) throws Refused {
    Map<String, String> typed = request.texts("attributes");
    if (typed.size() > MOST_ATTRIBUTES) {
      throw Refused.badRequest("An invitation takes at most " + MOST_ATTRIBUTES + " attributes.");
    }
    List<VerifiedAttribute> attributes = new ArrayList<>();
    for (Map.Entry<String, String> entry : typed.entrySet()) {
      attributes.add(VerifiedAttribute.parse(entry.getKey(), entry.getValue()));
    }
    return attributes;
  }

  private void record(OperationType operation, UserModel user) {
    event
        .operation(operation)
        .resourcePath("users", user.getId(), "latchkey-invitations")
        .success();
  }
}
