package org.latchkey.mc.internal.profile;

import java.io.IOException;
import java.net.URI;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.crypto.KeyWrapper;
import org.keycloak.jose.jwk.JSONWebKeySet;
import org.keycloak.jose.jwk.JWK;
import org.keycloak.util.JWKSUtils;
import org.keycloak.util.JsonSerialization;
import org.latchkey.mc.internal.wire.Cache;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Transport;

/** An operator's signing keys, kept for an hour and fetched again for a key that is not known. */
public record Keys(URI url, Transport transport, Cache cache) {
  static final Duration LIFESPAN = Duration.ofHours(1);

  private static final int LEAST_RSA_BITS = 2048;

  /**
   * Tokens come straight from the operator, so no stranger can have us fetch for a made-up id.
   *
   * @param id may be absent if the operator has a single key
   */
  public Optional<KeyWrapper> find(@Nullable String id) throws OperatorFault {
    Optional<String> kept = cache.get(cacheKey());
    Optional<KeyWrapper> key = kept.isPresent() ? pick(kept.get(), id) : Optional.empty();
    if (key.isEmpty()) {
      String published = transport.send(Call.get(url)).json().toString();
      key = pick(published, id);
      cache.put(cacheKey(), published, LIFESPAN);
    }
    if (key.map(KeyWrapper::getPublicKey).orElse(null) instanceof RSAPublicKey rsa
        && rsa.getModulus().bitLength() < LEAST_RSA_BITS) {
      throw OperatorFault.badReply("its RSA key has fewer than " + LEAST_RSA_BITS + " bits");
    }
    return key;
  }

  /** After a refused token: the operator may have put a new key under the old id. */
  public void forget() {
    cache.remove(cacheKey());
  }

  static Optional<KeyWrapper> pick(String keySet, @Nullable String id) throws OperatorFault {
    try {
      JSONWebKeySet set = JsonSerialization.readValue(keySet, JSONWebKeySet.class);
      List<KeyWrapper> fitting =
          JWKSUtils.getKeyWrappersForUse(set, JWK.Use.SIG, true).getKeys().stream()
              .filter(key -> id == null || id.equals(key.getKid()))
              .toList();
      return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    } catch (IOException | RuntimeException e) {
      throw OperatorFault.badReply("its keys are not a JWK set");
    }
  }

  private String cacheKey() {
    return "keys " + url;
  }
}
