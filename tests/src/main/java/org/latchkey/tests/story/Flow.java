package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** An authentication flow or subflow. A requirement is Keycloak's word, such as REQUIRED. */
public record Flow(Realm realm, String alias) {
  /** Appends an authenticator. */
  public Flow add(String authenticator, String requirement) {
    realm.admin().post(executionsPath() + "/execution", Map.of("provider", authenticator));
    requireLast(requirement);
    return this;
  }

  /** Appends a subflow, and returns it. */
  public Flow addSubflow(String subflow, String requirement) {
    realm.admin().post(executionsPath() + "/flow", Map.of("alias", subflow, "type", "basic-flow"));
    requireLast(requirement);
    return new Flow(realm, subflow);
  }

  /** Changes these settings of the first such authenticator, at any depth. */
  public Flow configure(String authenticator, Map<String, String> settings) {
    JsonNode execution =
        executions().stream()
            .filter(candidate -> candidate.path("providerId").asText().equals(authenticator))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(alias + " has no " + authenticator));
    if (execution.has("authenticationConfig")) {
      String path = "authentication/config/" + execution.required("authenticationConfig").asText();
      realm.admin().update(path, Map.of("config", settings));
    } else {
      String path = "authentication/executions/" + execution.required("id").asText() + "/config";
      realm.admin().post(path, Map.of("alias", Realm.unique(authenticator), "config", settings));
    }
    return this;
  }

  /** Makes this the realm's browser flow. */
  public void bindToBrowser() {
    realm.update(Map.of("browserFlow", alias));
  }

  /** A subflow for one assurance level, whose condition never ages. */
  public Flow addLevel(int level) {
    String condition = "conditional-level-of-authentication";
    return addSubflow(alias + " " + level, "CONDITIONAL")
        .add(condition, "REQUIRED")
        .configure(condition, Map.of("loa-condition-level", "" + level, "loa-max-age", "8640000"));
  }

  /** The settings of a service whose browsers take this flow. */
  public Map<String, Object> binding() {
    JsonNode flow =
        Json.list(realm.admin().get("authentication/flows")).stream()
            .filter(found -> found.get("alias").asText().equals(alias))
            .findFirst()
            .orElseThrow();
    return Map.of("authenticationFlowBindingOverrides", Map.of("browser", flow.get("id").asText()));
  }

  public List<JsonNode> executions() {
    return Json.list(realm.admin().get(executionsPath()));
  }

  private void requireLast(String requirement) {
    JsonNode last =
        executions().stream()
            .filter(execution -> execution.required("level").asInt() == 0)
            .max(Comparator.comparingInt(execution -> execution.required("index").asInt()))
            .orElseThrow();
    realm.admin().put(executionsPath(), Json.merge(last, Map.of("requirement", requirement)));
  }

  private String executionsPath() {
    return "authentication/flows/" + Http.encode(alias) + "/executions";
  }
}
