package org.latchkey.sandbox.network;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.util.List;
import java.util.Map;

/** An operator's RS256 key, and the one before it. The first is made when it is needed. */
public final class SigningKeys {
  private static final String NAME = "signing";
  private static final int BITS = 2048;

  private final Records<String> stored;

  SigningKeys(Gateway gateway) {
    stored = gateway.records("keys", String.class);
  }

  public Map<String, Object> published() {
    return keys().toJSONObject(true);
  }

  public void rotate() {
    stored.keep(NAME, withSecrets(List.of(generate(), current())));
  }

  public String sign(JWTClaimsSet claims) {
    RSAKey key = current();
    var header = new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build();
    var token = new SignedJWT(header, claims);
    try {
      token.sign(new RSASSASigner(key));
    } catch (JOSEException e) {
      throw new IllegalStateException("Every Java platform signs with RS256", e);
    }
    return token.serialize();
  }

  private RSAKey current() {
    return keys().getKeys().get(0).toRSAKey();
  }

  private JWKSet keys() {
    try {
      return JWKSet.parse(stored.getOrKeep(NAME, () -> withSecrets(List.of(generate()))));
    } catch (ParseException e) {
      throw new IllegalStateException("The stored keys are damaged", e);
    }
  }

  private static String withSecrets(List<JWK> keys) {
    return new JWKSet(keys).toString(false);
  }

  private static JWK generate() {
    try {
      return new RSAKeyGenerator(BITS)
          .keyUse(KeyUse.SIGNATURE)
          .algorithm(JWSAlgorithm.RS256)
          .keyIDFromThumbprint(true)
          .generate();
    } catch (JOSEException e) {
      throw new IllegalStateException("Every Java platform makes RSA keys", e);
    }
  }
}
