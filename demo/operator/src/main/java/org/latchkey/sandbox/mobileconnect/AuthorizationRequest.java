package org.latchkey.sandbox.mobileconnect;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Operator;

/**
 * A request that keeps every rule of the device-initiated profile.
 *
 * @param levels {@code acr_values}, the preferred one first
 * @param displayed what the user approves, for {@code mc_authz}; else empty
 */
record AuthorizationRequest(
    String application,
    WayBack wayBack,
    List<String> scopes,
    List<String> levels,
    String nonce,
    @Nullable String loginHint,
    @Nullable String codeChallenge,
    Map<String, String> displayed) {

  static AuthorizationRequest read(
      Parameters asked, Operator operator, Application client, WayBack wayBack) throws Refusal {
    if (!asked.withoutRepeats().required("response_type").equals("code")) {
      throw new Refusal("unsupported_response_type", "response_type must be code.");
    }
    asked.required("state");
    checkVersion(asked, operator);
    List<String> scopes = scopes(asked, operator);
    List<String> levels = asked.words("acr_values");
    Refusal.require(Metadata.LEVELS.containsAll(levels), "acr_values are 2 and 3.");
    Refusal.require(
        asked.optional("client_name").orElse(client.name()).equals(client.name()),
        "client_name is not the registered name.");
    checkOptions(asked);
    return new AuthorizationRequest(
        client.name(),
        wayBack,
        scopes,
        levels,
        asked.required("nonce"),
        loginHint(asked, scopes),
        codeChallenge(asked),
        scopes.contains(Metadata.AUTHZ) ? displayed(asked) : Map.of());
  }

  private static void checkVersion(Parameters asked, Operator operator) throws Refusal {
    if (!operator.isOld() || asked.has("version")) {
      Refusal.require(
          operator.versions().contains(asked.required("version")),
          "version must be " + String.join(" or ", operator.versions()) + ".");
    }
  }

  private static List<String> scopes(Parameters asked, Operator operator) throws Refusal {
    List<String> scopes = asked.words("scope");
    boolean namesService = scopes.contains(Metadata.AUTHN) || scopes.contains(Metadata.AUTHZ);
    if (!scopes.contains("openid")
        || !Metadata.LOG_IN_SCOPES.containsAll(scopes)
        || !(namesService || operator.isOld())) {
      throw new Refusal(
          "invalid_scope",
          "scope is openid, with mc_authn or mc_authz, and perhaps mc_identity_phonenumber.");
    }
    return scopes;
  }

  private static void checkOptions(Parameters asked) throws Refusal {
    Refusal.require(
        asked.optional("max_age").orElse("0").matches("[0-9]{1,10}"), "max_age is in seconds.");
    Refusal.require(
        asked.optional("display").orElse("page").matches("page|popup|touch|wap"),
        "display is page, popup, touch or wap.");
    List<String> prompt = asked.has("prompt") ? asked.words("prompt") : List.of();
    if (prompt.equals(List.of("none"))) {
      throw new Refusal("login_required", "The phone must be asked at every log-in.");
    }
    Refusal.require(
        List.of("login", "consent", "no_seam").containsAll(prompt),
        "prompt takes login, consent and no_seam.");
  }

  private static @Nullable String loginHint(Parameters asked, List<String> scopes) throws Refusal {
    Refusal.require(!asked.has("login_hint_token"), "No login_hint_token has been issued.");
    boolean plainLogIn = List.of("openid", Metadata.AUTHN).containsAll(scopes);
    return plainLogIn ? asked.optional("login_hint").orElse(null) : asked.required("login_hint");
  }

  private static @Nullable String codeChallenge(Parameters asked) throws Refusal {
    if (!asked.has("code_challenge")) {
      return null;
    }
    Refusal.require(
        asked.required("code_challenge_method").equals("S256"),
        "code_challenge_method must be S256.");
    return asked.required("code_challenge");
  }

  private static Map<String, String> displayed(Parameters asked) throws Refusal {
    Refusal.require(asked.has("binding_message"), "binding_message is missing; it may be empty.");
    return Map.of(
        "client_name", asked.required("client_name"),
        "context", asked.required("context"),
        "binding_message", asked.optional("binding_message").orElse(""));
  }
}
