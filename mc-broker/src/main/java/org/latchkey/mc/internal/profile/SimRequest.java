package org.latchkey.mc.internal.profile;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.keycloak.jose.jws.crypto.HashUtils;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.Members;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;
import org.latchkey.mc.internal.wire.Transport;

/**
 * What the profile adds to an OpenID Connect log-in: parameters on the way out, and checks on the
 * token that comes back. Signature, issuer, audience, nonce and times are the round trip's job.
 *
 * @param level of ISO 29115: 2 for having the phone, 3 for the phone and a PIN
 */
public record SimRequest(Gateway gateway, PhoneNumber number, Hint hint, int level) {
  private static final String HASHED_HINT = "hashed_login_hint";

  /** The network recognised the connection, which anybody on the phone's hot spot shares. */
  private static final String SEAMLESS = "SEAM_OK";

  /** An older gateway need not hash the hint, and is asked for the number in its place. */
  public String scope() {
    Version version = gateway.version();
    if (version.bindsToken()) {
      return version.logInScope();
    }
    return version.logInScope()
        + (gateway.premiumInfoUrl() == null ? " phone" : " mc_identity_phonenumber");
  }

  public Map<String, String> parameters() {
    Map<String, String> parameters = new LinkedHashMap<>();
    parameters.put("scope", scope());
    parameters.put("acr_values", String.valueOf(level));
    parameters.put("max_age", "0");
    parameters.put(hint.parameter(), hint.value());
    if (gateway.version() != Version.V1_1) {
      parameters.put("version", gateway.version().id());
    }
    if (gateway.version().isSecondGeneration()) {
      parameters.put("prompt", "no_seam");
    }
    return parameters;
  }

  /**
   * Makes the profile's checks. The browser could have changed every parameter, so none is trusted
   * to have arrived.
   *
   * @param claims of an ID token that has passed the standard checks
   * @param algorithm that token's
   */
  public SimProof check(JsonNode claims, String algorithm, String accessToken, Transport transport)
      throws OperatorFault {
    if (gateway.version().bindsToken()) {
      for (String claim : List.of("at_hash", "amr", HASHED_HINT)) {
        if (!claims.hasNonNull(claim)) {
          throw OperatorFault.badReply("the ID token lacks " + claim);
        }
      }
    }
    checkAccessTokenHash(claims, algorithm, accessToken);
    SimProof proof = checkLevel(claims);
    checkNumber(claims, accessToken, transport);
    return proof;
  }

  static void checkAccessTokenHash(JsonNode claims, String algorithm, String accessToken)
      throws OperatorFault {
    JsonNode claimed = claims.path("at_hash");
    if (!claimed.isMissingNode()
        && !claimed.asText().equals(HashUtils.accessTokenHash(algorithm, accessToken))) {
      throw OperatorFault.badReply("at_hash is that of another access token");
    }
  }

  SimProof checkLevel(JsonNode claims) throws OperatorFault {
    String acr = claims.path("acr").asText();
    List<String> methods = Members.texts(claims, "amr");
    if (!acr.matches("[1-4]") || Integer.parseInt(acr) < level) {
      throw new OperatorFault(Trouble.LEVEL_TOO_LOW, "acr is not " + level + " or above");
    }
    // At level 2 a token that does not say how may rest on the network alone.
    if (methods.isEmpty() ? acr.equals("2") : methods.stream().allMatch(SEAMLESS::equals)) {
      throw new OperatorFault(Trouble.LEVEL_TOO_LOW, "nobody was asked on the phone");
    }
    return SimProof.of(Members.text(claims, "sub"), Integer.parseInt(acr), methods);
  }

  /** A hint is only a hint: the token may be about whoever changed it to a number of their own. */
  private void checkNumber(JsonNode claims, String accessToken, Transport transport)
      throws OperatorFault {
    boolean confirmed =
        claims.hasNonNull(HASHED_HINT)
            ? claims.get(HASHED_HINT).asText().equalsIgnoreCase(hint.hash())
            : number.msisdn().equals(toldNumber(claims, accessToken, transport));
    if (!confirmed) {
      throw new OperatorFault(Trouble.NUMBER_UNCONFIRMED, "the token is not about this number");
    }
  }

  private String toldNumber(JsonNode claims, String accessToken, Transport transport)
      throws OperatorFault {
    URI url = gateway.premiumInfoUrl() == null ? gateway.userInfoUrl() : gateway.premiumInfoUrl();
    if (url == null) {
      throw new OperatorFault(Trouble.UNSUPPORTED_OPERATOR, "it has no way to confirm a number");
    }
    Reply reply = transport.send(Call.get(url).bearing(accessToken));
    if (reply.status() == 405) {
      reply = transport.send(Call.post(url, Map.of()).bearing(accessToken));
    }
    JsonNode told = reply.json();
    if (!Members.text(told, "sub").equals(Members.text(claims, "sub"))) {
      throw OperatorFault.badReply("the attributes are those of another subject");
    }
    return told.path("phone_number").asText().replaceAll("[^0-9]", "");
  }
}
