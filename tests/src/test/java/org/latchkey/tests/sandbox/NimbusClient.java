package org.latchkey.tests.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import com.nimbusds.oauth2.sdk.JWTBearerGrant;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientAuthentication;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.PrivateKeyJWT;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.AuthenticationResponseParser;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.AccessTokenValidator;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.UUID;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;

/** A stock OpenID Connect library as the client of one of the sandbox's operators. */
final class NimbusClient {
  static final URI REDIRECT_URI = URI.create("http://localhost:1/callback");

  private static final String PURPOSE = "dpv:FraudPreventionAndDetection ";

  private final ClientID id;
  private final ClientSecretBasic basic;
  private final OIDCProviderMetadata metadata;
  private final ECKey key;
  private final Nonce nonce = new Nonce();

  /**
   * @param settings what registration gave for that operator
   */
  NimbusClient(JsonNode settings, ECKey key) throws Exception {
    this.key = key;
    id = new ClientID(settings.path("clientId").asText());
    basic = new ClientSecretBasic(id, new Secret(settings.path("clientSecret").asText()));
    URI metadataUrl = URI.create(settings.path("metadataUrl").asText());
    metadata = OIDCProviderMetadata.parse(Http.get(metadataUrl).orThrow().body());
  }

  URI logIn(String hint) {
    return new AuthenticationRequest.Builder(
            ResponseType.CODE, new Scope("openid", "mc_authn"), id, REDIRECT_URI)
        .endpointURI(metadata.getAuthorizationEndpointURI())
        .state(new State())
        .nonce(nonce)
        .loginHint(hint)
        .customParameter("acr_values", "2")
        .customParameter("version", "mc_di_r2_v2.3")
        .build()
        .toURI();
  }

  IDTokenClaimsSet redeem(URI callback) throws Exception {
    var code =
        AuthenticationResponseParser.parse(callback).toSuccessResponse().getAuthorizationCode();
    var tokens =
        OIDCTokenResponse.parse(ask(basic, new AuthorizationCodeGrant(code, REDIRECT_URI), null))
            .getOIDCTokens();
    IDTokenClaimsSet claims =
        new IDTokenValidator(
                metadata.getIssuer(), id, JWSAlgorithm.RS256, metadata.getJWKSetURI().toURL())
            .validate(tokens.getIDToken(), nonce);
    AccessTokenValidator.validate(
        tokens.getAccessToken(), JWSAlgorithm.RS256, claims.getAccessTokenHash());
    return claims;
  }

  String atpToken() throws Exception {
    return accessToken(ask(basic, new ClientCredentialsGrant(), "mc_atp"));
  }

  /** A CAMARA token that names no line. */
  String clientToken(String scope) throws Exception {
    var assertion = new PrivateKeyJWT(signed(new JWTClaimsSet.Builder().subject(id.getValue())));
    return accessToken(ask(assertion, new ClientCredentialsGrant(), PURPOSE + scope));
  }

  /** A CAMARA token for the line that the subject names. */
  String lineToken(String subject, String scope) throws Exception {
    var claims = new JWTClaimsSet.Builder().subject(subject).claim("scope", PURPOSE + scope);
    var grant = new JWTBearerGrant(signed(claims));
    return accessToken(
        new TokenRequest.Builder(metadata.getTokenEndpointURI(), grant)
            .build()
            .toHTTPRequest()
            .send());
  }

  private SignedJWT signed(JWTClaimsSet.Builder claims) throws JOSEException {
    Instant now = Instant.now();
    var token =
        new SignedJWT(
            new JWSHeader(JWSAlgorithm.ES256),
            claims
                .issuer(id.getValue())
                .audience(metadata.getTokenEndpointURI().toString())
                .jwtID(UUID.randomUUID().toString())
                .issueTime(Date.from(now))
                .expirationTime(Date.from(now.plusSeconds(300)))
                .build());
    token.sign(new ECDSASigner(key));
    return token;
  }

  private HTTPResponse ask(ClientAuthentication client, AuthorizationGrant grant, String scope)
      throws IOException {
    return new TokenRequest(metadata.getTokenEndpointURI(), client, grant, Scope.parse(scope))
        .toHTTPRequest()
        .send();
  }

  private static String accessToken(HTTPResponse response) {
    assertThat(response.getStatusCode()).as(response.getBody()).isEqualTo(200);
    return Json.of(response.getBody()).required("access_token").asText();
  }
}
