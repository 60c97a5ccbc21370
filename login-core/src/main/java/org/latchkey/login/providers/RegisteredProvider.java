package org.latchkey.login.providers;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.http.client.methods.HttpGet;
import org.keycloak.broker.oidc.OIDCIdentityProvider;
import org.keycloak.broker.oidc.OIDCIdentityProviderConfig;
import org.keycloak.crypto.KeyWrapper;
import org.keycloak.http.simple.SimpleHttp;
import org.keycloak.http.simple.SimpleHttpRequest;
import org.keycloak.jose.jws.JWSHeader;
import org.keycloak.keys.loader.PublicKeyStorageManager;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.utils.StringUtil;
import org.latchkey.login.http.Outbound;

/** A provider that an admin has entered as one of Keycloak's OpenID Connect identity providers. */
public final class RegisteredProvider implements Upstream {
  private final KeycloakSession session;
  private final OIDCIdentityProviderConfig config;

  /** Keycloak's broker skips the checks that a missing setting would serve. Here it is an error. */
  public RegisteredProvider(KeycloakSession session, IdentityProviderModel model) throws Setback {
    this.session = session;
    this.config = new OIDCIdentityProviderConfig(model);
    boolean complete =
        StringUtil.isNotBlank(config.getClientId())
            && config.isValidateSignature()
            && config.isUseJwksUrl()
            && Stream.of(
                    config.getIssuer(),
                    config.getAuthorizationUrl(),
                    config.getTokenUrl(),
                    config.getJwksUrl())
                .allMatch(Outbound::isSafe);
    if (!complete) {
      throw Setback.misconfigured(
          "The identity provider "
              + model.getAlias()
              + " must validate signatures, and needs a client id and"
              + " HTTPS addresses for issuer, authorization, token and JWKS");
    }
  }

  /** A browser that is sent to a provider that is down gets no page of ours, so we look first. */
  public void requireReachable() throws Setback {
    try {
      Outbound.Reply reply = Outbound.of(session).send(new HttpGet(config.getJwksUrl()));
      if (reply.status() != 200) {
        throw Setback.unreachable("Its JWKS address answered with " + reply);
      }
    } catch (IOException e) {
      throw Setback.unreachable(e.toString());
    }
  }

  @Override
  public String issuer() {
    return config.getIssuer();
  }

  @Override
  public String clientId() {
    return config.getClientId();
  }

  @Override
  public String authorizationEndpoint() {
    return config.getAuthorizationUrl();
  }

  @Override
  public String tokenEndpoint() {
    return config.getTokenUrl();
  }

  /** By any of the broker's methods, the vault and signed assertions included. */
  @Override
  public void authenticate(Map<String, String> headers, Map<String, String> form) {
    SimpleHttpRequest unsent =
        new OIDCIdentityProvider(session, config)
            .authenticateTokenRequest(SimpleHttp.create(session).doPost(tokenEndpoint()));
    headers.putAll(Objects.requireNonNullElse(unsent.getHeaders(), Map.of()));
    form.putAll(Objects.requireNonNullElse(unsent.getParams(), Map.of()));
  }

  @Override
  public Optional<KeyWrapper> key(JWSHeader header) throws Setback {
    try {
      return Optional.ofNullable(
          PublicKeyStorageManager.getIdentityProviderKeyWrapper(
              session,
              session.getContext().getRealm(),
              config,
              header.getKeyId(),
              header.getRawAlgorithm()));
    } catch (RuntimeException e) {
      throw Setback.unreachable("Its keys could not be fetched: " + e);
    }
  }
}
