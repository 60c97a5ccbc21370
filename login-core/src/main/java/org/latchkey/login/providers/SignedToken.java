package org.latchkey.login.providers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import java.util.regex.Pattern;
import org.keycloak.common.VerificationException;
import org.keycloak.crypto.KeyWrapper;
import org.keycloak.crypto.SignatureProvider;
import org.keycloak.jose.jws.JWSHeader;
import org.keycloak.jose.jws.JWSInput;
import org.keycloak.jose.jws.JWSInputException;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;

/** A JWT from another provider. Nothing in it may be believed before {@link #verify}. */
public final class SignedToken {
  /** Public keys only: with a shared secret, or with none, we could have signed it ourselves. */
  private static final Pattern ALGORITHM = Pattern.compile("[RPE]S(256|384|512)|EdDSA");

  private final JWSInput jws;
  private final JsonNode claims;

  private SignedToken(JWSInput jws, JsonNode claims) {
    this.jws = jws;
    this.claims = claims;
  }

  public static SignedToken parse(String compact) throws Setback {
    try {
      JWSInput jws = new JWSInput(compact);
      JsonNode claims = JsonBody.parse(jws.readContentAsString()).tree();
      if (!ALGORITHM.matcher(jws.getHeader().getRawAlgorithm()).matches()) {
        throw Setback.badAnswer("The token is not signed with a public key");
      }
      return new SignedToken(jws, claims);
    } catch (JWSInputException | Refused | RuntimeException e) {
      throw Setback.badAnswer("The token is not a signed JWT");
    }
  }

  public JWSHeader header() {
    return jws.getHeader();
  }

  /** The claims, if this provider signed them, and for this realm. */
  public JsonNode verify(KeycloakSession session, Upstream provider) throws Setback {
    KeyWrapper key =
        provider
            .key(header())
            .orElseThrow(() -> Setback.badAnswer("The token's key is not the provider's"));
    if (!isSignedBy(session, key)) {
      throw Setback.badAnswer("The token's signature is wrong");
    }
    TokenRules.requireAddressed(claims, provider.issuer(), provider.clientId());
    return claims;
  }

  private boolean isSignedBy(KeycloakSession session, KeyWrapper published) {
    String algorithm = header().getRawAlgorithm();
    // A key may name no algorithm. The cached one is shared, so ours is a copy.
    KeyWrapper key = published.cloneKey();
    key.setAlgorithm(Objects.requireNonNullElse(published.getAlgorithm(), algorithm));
    try {
      return session
          .getProvider(SignatureProvider.class, algorithm)
          .verifier(key)
          .verify(jws.getEncodedSignatureInput().getBytes(UTF_8), jws.getSignature());
    } catch (VerificationException e) {
      return false;
    }
  }
}
