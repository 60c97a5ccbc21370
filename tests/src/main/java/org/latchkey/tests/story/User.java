package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

/** An account, as the realm's admin sees it. */
public record User(Realm realm, String id, String username) {
  /** The admin API below this user's URL. */
  public Admin admin() {
    return realm.admin().below("users/" + id);
  }

  public User update(Object changes) {
    admin().update("", changes);
    return this;
  }

  public User withPassword(String password) {
    admin().put("reset-password", Map.of("type", "password", "value", password));
    return this;
  }

  public User withRequiredActions(String... actions) {
    return update(Map.of("requiredActions", actions));
  }

  public void disable() {
    update(Map.of("enabled", false));
  }

  public List<JsonNode> credentials() {
    return Json.list(admin().get("credentials"));
  }

  /** One entry for each credential, such as {@code password} or {@code latchkey-uaf}. */
  public List<String> credentialTypes() {
    return credentials().stream().map(credential -> credential.required("type").asText()).toList();
  }

  /** This user's events of these types, or of all, newest first. */
  public List<JsonNode> events(String... types) {
    return realm.events(types).stream()
        .filter(event -> event.path("userId").asText().equals(id))
        .toList();
  }
}
