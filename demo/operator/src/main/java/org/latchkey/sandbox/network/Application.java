package org.latchkey.sandbox.network;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.latchkey.login.handoff.Handles;

/**
 * A client of the sandbox.
 *
 * @param jwksUrl where its keys for {@code private_key_jwt} are, if it uses CAMARA
 */
public record Application(
    String name,
    List<String> redirectUris,
    @Nullable URI jwksUrl,
    Credentials discovery,
    Map<Operator, Credentials> operators) {

  /** Good at one place alone: the discovery service, or one operator. */
  public record Credentials(String clientId, String clientSecret) {
    static Credentials generate() {
      return new Credentials(UUID.randomUUID().toString(), Handles.random());
    }

    Credentials withNewSecret() {
      return new Credentials(clientId, Handles.random());
    }

    @Override
    public String toString() {
      return clientId;
    }
  }

  public Credentials at(Operator operator) {
    return Objects.requireNonNull(operators.get(operator));
  }
}
