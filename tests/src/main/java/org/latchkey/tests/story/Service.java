package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.Request;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenIntrospectionRequest;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.BearerAccessToken;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import com.nimbusds.oauth2.sdk.token.TypelessToken;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.AuthenticationResponse;
import com.nimbusds.openid.connect.sdk.AuthenticationResponseParser;
import com.nimbusds.openid.connect.sdk.LogoutRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import com.nimbusds.openid.connect.sdk.validators.LogoutTokenValidator;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A service that logs its users in with a stock OpenID Connect library: code flow with PKCE. */
public final class Service {
  private static final int TIMEOUT_MILLIS = (int) Http.TIMEOUT.toMillis();

  private record Pending(Nonce nonce, CodeVerifier verifier) {}

  private final Realm realm;
  private final ClientSecretBasic credentials;
  private final Site site = new Site();
  private final Admin admin;
  private final URI redirectUri;
  private final OIDCProviderMetadata provider;
  private final IDTokenValidator idTokens;
  private final Map<State, Pending> pending = new ConcurrentHashMap<>();

  Service(Realm realm, String clientId, Object changes) {
    this.realm = realm;
    credentials = new ClientSecretBasic(new ClientID(clientId), new Secret());
    var defaults =
        Map.of(
            "clientId", clientId,
            "secret", credentials.getClientSecret().getValue(),
            "redirectUris", List.of("http://localhost:" + site.port() + "/callback"));
    JsonNode client = Json.merge(defaults, changes);
    redirectUri = URI.create(client.requiredAt("/redirectUris/0").asText());
    admin = realm.admin().below("clients/" + realm.admin().create("clients", client));
    String metadata = Http.get(realm.url(".well-known/openid-configuration")).orThrow().body();
    provider = unchecked(() -> OIDCProviderMetadata.parse(metadata));
    idTokens = idTokenValidator(provider, credentials.getClientID());
  }

  public String clientId() {
    return credentials.getClientID().getValue();
  }

  public String secret() {
    return credentials.getClientSecret().getValue();
  }

  public URI redirectUri() {
    return redirectUri;
  }

  /** The admin API below this client's URL. */
  public Admin admin() {
    return admin;
  }

  /** Where the service sends a browser to log in, asking for {@code openid} and these scopes. */
  public URI logIn(String... scopes) {
    return logIn(Map.of(), scopes);
  }

  /** The same with more parameters, such as {@code prompt} or {@code kc_action}. */
  public URI logIn(Map<String, String> parameters, String... scopes) {
    var scope = new Scope(scopes);
    scope.add("openid");
    var state = new State();
    var secrets = new Pending(new Nonce(), new CodeVerifier());
    pending.put(state, secrets);
    URI request =
        new AuthenticationRequest.Builder(
                ResponseType.CODE, scope, credentials.getClientID(), redirectUri)
            .endpointURI(provider.getAuthorizationEndpointURI())
            .state(state)
            .nonce(secrets.nonce())
            .codeChallenge(secrets.verifier(), CodeChallengeMethod.S256)
            .build()
            .toURI();
    return parameters.isEmpty()
        ? request
        : URI.create(request + "&" + Http.encode(parameters.entrySet()));
  }

  /** Whether the browser has come back to the service, with a code or an error. */
  public boolean isShowing(Page page) {
    return page.url().toString().startsWith(redirectUri.toString());
  }

  /** Redeems the code that the browser brought back, and verifies the ID token. */
  public Tokens redeem(Page page) {
    AuthenticationResponse response = response(page);
    Pending secrets = pending.remove(response.getState());
    if (!response.indicatesSuccess() || secrets == null) {
      throw new IllegalStateException("Not a code that " + clientId() + " awaits: " + page.url());
    }
    var code = response.toSuccessResponse().getAuthorizationCode();
    return tokens(
        new AuthorizationCodeGrant(code, redirectUri, secrets.verifier()), secrets.nonce());
  }

  /** The error that the browser brought back, such as {@code access_denied}. */
  public String error(Page page) {
    AuthenticationResponse response = response(page);
    if (response.indicatesSuccess()) {
      throw new IllegalStateException(clientId() + " got a code, not an error");
    }
    return response.toErrorResponse().getErrorObject().getCode();
  }

  public Tokens refresh(Tokens tokens) {
    return tokens(new RefreshTokenGrant(new RefreshToken(tokens.refreshToken())), null);
  }

  public JsonNode userInfo(Tokens tokens) {
    var token = new BearerAccessToken(tokens.accessToken());
    return Json.of(send(new UserInfoRequest(provider.getUserInfoEndpointURI(), token)).getBody());
  }

  /** Keycloak calls a token inactive unless this service is in its audience. */
  public JsonNode introspect(String token) {
    var request =
        new TokenIntrospectionRequest(
            provider.getIntrospectionEndpointURI(), credentials, new TypelessToken(token));
    return Json.of(send(request).getBody());
  }

  /** Where the service sends a browser to log out. */
  public URI logOut(Tokens tokens) {
    var hint = unchecked(() -> JWTParser.parse(tokens.idToken()));
    return new LogoutRequest(provider.getEndSessionEndpointURI(), hint, redirectUri, null).toURI();
  }

  /** Puts this service into the audience of its access tokens, so that it may introspect them. */
  public Service withOwnAudience() {
    admin.post(
        "protocol-mappers/models",
        Map.of(
            "name", "own audience",
            "protocol", "openid-connect",
            "protocolMapper", "oidc-audience-mapper",
            "config",
                Map.of("included.client.audience", clientId(), "access.token.claim", "true")));
    return this;
  }

  /** Has the realm tell this service of logouts over the back channel. */
  public Service listenForLogouts() {
    String host = realm.keycloak().server().hostFor(site.port());
    var receiver =
        Map.of("backchannel.logout.url", "http://" + host + ":" + site.port() + "/logout");
    admin.update("", Map.of("frontchannelLogout", false, "attributes", receiver));
    return this;
  }

  /** The same, for a slow service: the realm waits while it does this. */
  public Service listenForLogouts(Runnable meanwhile) {
    site.beforeEachReply(meanwhile);
    return listenForLogouts();
  }

  /** The claims of the logout tokens received so far, each verified. */
  public List<JsonNode> logouts() {
    var validator =
        new LogoutTokenValidator(
            provider.getIssuer(),
            credentials.getClientID(),
            false,
            idTokens.getJWSKeySelector(),
            null);
    return site.logoutTokens().stream()
        .map(
            token ->
                Json.of(unchecked(() -> validator.validate(JWTParser.parse(token))).toJSONString()))
        .toList();
  }

  void stop() {
    site.stop();
  }

  private AuthenticationResponse response(Page page) {
    if (!isShowing(page)) {
      throw new IllegalStateException("The browser is not back at " + clientId() + ": " + page);
    }
    return unchecked(() -> AuthenticationResponseParser.parse(page.url()));
  }

  private Tokens tokens(AuthorizationGrant grant, @Nullable Nonce nonce) {
    HTTPResponse reply =
        send(new TokenRequest.Builder(provider.getTokenEndpointURI(), credentials, grant).build());
    var tokens = unchecked(() -> OIDCTokenResponse.parse(reply)).getOIDCTokens();
    idTokens.setMaxClockSkew(60 + (int) realm.keycloak().clockOffset().abs().toSeconds());
    var claims = unchecked(() -> idTokens.validate(tokens.getIDToken(), nonce));
    return new Tokens(
        Json.of(claims.toJSONString()),
        tokens.getIDTokenString(),
        tokens.getAccessToken().getValue(),
        tokens.getRefreshToken().getValue());
  }

  private static HTTPResponse send(Request request) {
    HTTPRequest http = request.toHTTPRequest();
    http.setReadTimeout(TIMEOUT_MILLIS);
    HTTPResponse reply = unchecked(http::send);
    if (!reply.indicatesSuccess()) {
      throw new Refused(http.getURI(), reply.getStatusCode(), String.valueOf(reply.getBody()));
    }
    return reply;
  }

  private static IDTokenValidator idTokenValidator(OIDCProviderMetadata provider, ClientID client) {
    return new IDTokenValidator(
        provider.getIssuer(),
        client,
        JWSAlgorithm.RS256,
        unchecked(() -> provider.getJWKSetURI().toURL()),
        new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS));
  }

  /** Keeps Nimbus's checked exceptions out of the stories. */
  private static <T> T unchecked(Callable<T> step) {
    try {
      return step.call();
    } catch (Exception e) {
      throw new IllegalStateException("OpenID Connect failed: " + e.getMessage(), e);
    }
  }
}
