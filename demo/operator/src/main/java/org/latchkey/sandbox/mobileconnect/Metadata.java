package org.latchkey.sandbox.mobileconnect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.latchkey.sandbox.camara.Assertions;
import org.latchkey.sandbox.camara.Backchannel;
import org.latchkey.sandbox.camara.CamaraGrants;
import org.latchkey.sandbox.camara.Scopes;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.Operator;
import org.latchkey.sandbox.pages.Pages;

/** What an operator says of itself. */
public final class Metadata {
  static final String AUTHN = "mc_authn";
  static final String AUTHZ = "mc_authz";
  static final String PHONE_NUMBER = "mc_identity_phonenumber";
  static final String ATP = "mc_atp";
  static final List<String> LOG_IN_SCOPES = List.of("openid", AUTHN, AUTHZ, PHONE_NUMBER);
  static final List<String> LEVELS = List.of("2", "3");

  private Metadata() {}

  public static Reply of(Gateway gateway) {
    Operator operator = gateway.operator();
    Map<String, Object> metadata = new LinkedHashMap<>();
    metadata.put("issuer", gateway.issuer());
    metadata.put("authorization_endpoint", gateway.url("authorize"));
    metadata.put("token_endpoint", gateway.url("token"));
    metadata.put("userinfo_endpoint", gateway.url("userinfo"));
    metadata.put("premiuminfo_endpoint", gateway.url("premiuminfo"));
    metadata.put("jwks_uri", gateway.url("jwks"));
    metadata.put("scopes_supported", scopes(operator));
    metadata.put("response_types_supported", List.of("code"));
    metadata.put("subject_types_supported", List.of("pairwise"));
    metadata.put("acr_values_supported", LEVELS);
    metadata.put("id_token_signing_alg_values_supported", List.of("RS256"));
    metadata.put("ui_locales_supported", Pages.LANGUAGES);
    metadata.putAll(operator.isOld() ? ofOldProfile() : ofProfile23(operator));
    List<String> grants = new ArrayList<>(List.of("authorization_code", "client_credentials"));
    List<String> authentication = new ArrayList<>(List.of("client_secret_basic"));
    if (operator.offersCamara()) {
      grants.addAll(List.of(CamaraGrants.CIBA, CamaraGrants.JWT_BEARER));
      authentication.add("private_key_jwt");
      metadata.put("token_endpoint_auth_signing_alg_values_supported", Assertions.ALGORITHMS);
      metadata.put("backchannel_authentication_endpoint", gateway.url(Backchannel.PATH));
      metadata.put("backchannel_token_delivery_modes_supported", List.of("poll"));
    }
    metadata.put("grant_types_supported", grants);
    metadata.put("token_endpoint_auth_methods_supported", authentication);
    return Reply.ok(metadata);
  }

  static List<String> scopes(Operator operator) {
    List<String> scopes = new ArrayList<>(LOG_IN_SCOPES);
    if (operator.offersAtp()) {
      scopes.add(ATP);
    }
    if (operator.offersCamara()) {
      scopes.addAll(Scopes.OF_APIS);
    }
    return scopes;
  }

  private static Map<String, Object> ofOldProfile() {
    return Map.of(
        "mobile_connect_version_supported",
        List.of(
            Map.of("openid", "mc_v1.1"),
            Map.of("openid " + AUTHN, "mc_v1.2"),
            Map.of("openid " + AUTHZ, "mc_v1.2")),
        "login_hint_methods_supported",
        List.of("MSISDN", "ENCRYPTED_MSISDN", "PCR"));
  }

  private static Map<String, Object> ofProfile23(Operator operator) {
    return Map.of(
        "mc_version", operator.versions(),
        "mc_amr_values_supported", List.of("OTP_OK", "SIM_OK", "SIM_PIN"),
        "login_hint_methods_supported", List.of("MSISDN", "ENCR_MSISDN", "PCR"),
        "code_challenge_methods_supported", List.of("S256"));
  }
}
