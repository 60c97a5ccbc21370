package org.latchkey.demo.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.latchkey.demo.internal.tour.Issuers;

/** The counter's work, done through the admin API. */
final class Vouching implements Issuers {
  private static final Duration TIME_TO_ENROL = Duration.ofHours(1);

  /** Only an invitation can vouch. For an existing account, its link is dropped unread. */
  private static final Duration UNUSED = Duration.ofSeconds(1);

  private final AdminApi admin;
  private final Consumer<String> log;

  Vouching(AdminApi admin, Consumer<String> log) {
    this.admin = admin;
    this.log = log;
  }

  @Override
  public Outcome vouch(String realm, String username, Map<String, String> attributes)
      throws IOException, InterruptedException {
    try {
      if (opened(realm, username)) {
        JsonNode invitation = invite(realm, username, attributes, TIME_TO_ENROL);
        return new Invited(invitation.path("link").asText());
      }
      return addMissing(realm, username, attributes);
    } catch (IOException e) {
      if (e instanceof AdminApi.Refusal refusal && refusal.status == 400) {
        return new NameRefused();
      }
      log.accept("The counter could not vouch: " + e.getMessage());
      throw e;
    }
  }

  /** Keycloak decides whether the name is new, so no sign-up can slip between look and leap. */
  private boolean opened(String realm, String username) throws IOException, InterruptedException {
    try {
      admin.post("/" + realm + "/users", Map.of("username", username, "enabled", true));
      return true;
    } catch (AdminApi.Refusal refusal) {
      if (refusal.status == 409) {
        return false;
      }
      throw refusal;
    }
  }

  /** Changes no value, since that would revoke the credentials of the account's owner. */
  private Outcome addMissing(String realm, String username, Map<String, String> attributes)
      throws IOException, InterruptedException {
    String query = "?exact=true&username=" + URLEncoder.encode(username, UTF_8);
    JsonNode user = admin.get("/" + realm + "/users" + query).path(0);
    if (!user.path("enabled").asBoolean()) {
      return new NameRefused();
    }
    Map<String, String> missing = new HashMap<>(attributes);
    admin
        .get("/" + realm + "/latchkey-attributes/users/" + user.path("id").asText())
        .findValuesAsText("name")
        .forEach(missing::remove);
    if (!missing.isEmpty()) {
      invite(realm, user.path("username").asText(), missing, UNUSED);
    }
    return new Vouched();
  }

  private JsonNode invite(
      String realm, String username, Map<String, String> attributes, Duration lifespan)
      throws IOException, InterruptedException {
    return admin.post(
        "/" + realm + "/latchkey-uaf/invitations",
        Map.of(
            "username", username,
            "attributes", attributes,
            "lifespanSeconds", lifespan.toSeconds()));
  }
}
