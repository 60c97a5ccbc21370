package org.latchkey.demo.internal.shop;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.Request;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.AuthenticationResponse;
import com.nimbusds.openid.connect.sdk.LogoutRequest;
import com.nimbusds.openid.connect.sdk.OIDCError;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.claims.SessionID;
import com.nimbusds.openid.connect.sdk.claims.UserInfo;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import com.nimbusds.openid.connect.sdk.validators.LogoutTokenValidator;
import java.io.IOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.latchkey.demo.internal.web.Problem;

/** The shop's whole OpenID Connect client: code flow with PKCE, userinfo, and logout both ways. */
final class Provider {
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int MAX_KEY_SET_BYTES = 64 * 1024;

  final String id;
  final String name;
  final boolean anonymous;
  private final URI shop;
  private final OIDCProviderMetadata metadata;
  private final ClientSecretBasic client;
  private final IDTokenValidator validator;
  private final LogoutTokenValidator logoutValidator;

  /** Reads the provider's discovery document. */
  Provider(Registration registration, URI shop) throws IOException {
    this.id = registration.id();
    this.name = registration.name();
    this.anonymous = registration.anonymous();
    this.shop = shop;
    var issuer = new Issuer(registration.issuer());
    try {
      metadata = OIDCProviderMetadata.resolve(issuer, TIMEOUT_MILLIS, TIMEOUT_MILLIS);
    } catch (GeneralException e) {
      throw new IOException(issuer + " is not an OpenID provider: " + e.getMessage(), e);
    }
    client =
        new ClientSecretBasic(
            new ClientID(registration.clientId()), new Secret(registration.secret()));
    validator =
        new IDTokenValidator(
            issuer,
            client.getClientID(),
            JWSAlgorithm.RS256,
            metadata.getJWKSetURI().toURL(),
            new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_KEY_SET_BYTES));
    logoutValidator =
        new LogoutTokenValidator(
            issuer, client.getClientID(), true, validator.getJWSKeySelector(), null);
  }

  boolean offers(String scope) {
    return metadata.getScopes() != null && metadata.getScopes().contains(scope);
  }

  String origin() {
    URI endpoint = metadata.getAuthorizationEndpointURI();
    return endpoint.getScheme() + "://" + endpoint.getRawAuthority();
  }

  /** Where the user manages their account and devices. */
  String accountPage() {
    return metadata.getIssuer() + "/account";
  }

  URI logInAddress(Attempt attempt, Prompt prompt) {
    return new AuthenticationRequest.Builder(
            ResponseType.CODE, attempt.ask().scope(), client.getClientID(), callback())
        .endpointURI(metadata.getAuthorizationEndpointURI())
        .state(attempt.state())
        .nonce(attempt.nonce())
        .codeChallenge(attempt.verifier(), CodeChallengeMethod.S256)
        .claims(attempt.ask() == Ask.PAYMENT ? GiftCard.essentialLevel() : null)
        .prompt(prompt.isEmpty() ? null : prompt)
        .build()
        .toURI();
  }

  /** Finishes an attempt; the caller has found it by the response's {@code state}. */
  Customer finish(Attempt attempt, AuthenticationResponse response) throws Problem {
    // RFC 9207: with two providers, one must not be able to answer for the other.
    if (!metadata.getIssuer().equals(response.getIssuer())) {
      throw Problem.badRequest("problem.otherIssuer", name);
    }
    if (!response.indicatesSuccess()) {
      throw refusal(response.toErrorResponse().getErrorObject());
    }
    AuthorizationCode code = response.toSuccessResponse().getAuthorizationCode();
    if (code == null) {
      throw Problem.badRequest("problem.noCode", name);
    }
    try {
      OIDCTokens tokens = redeem(code, attempt);
      IDTokenClaimsSet claims = validator.validate(tokens.getIDToken(), attempt.nonce());
      UserInfo userInfo = userInfo(tokens);
      if (!userInfo.getSubject().equals(claims.getSubject())) {
        throw failure("problem.otherSubject", "");
      }
      return new Customer(this, attempt.ask(), tokens.getIDToken(), claims, userInfo, new Secret());
    } catch (BadJOSEException | JOSEException | ParseException e) {
      throw failure("problem.invalidAnswer", String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw failure("problem.unreachable", "");
    }
  }

  URI logOutAddress(Customer customer) {
    URI back = shop.resolve(Shop.LOGGED_OUT);
    return new LogoutRequest(metadata.getEndSessionEndpointURI(), customer.idToken(), back, null)
        .toURI();
  }

  /** Checks a back-channel logout token, and names the session that it ends. */
  String endedSession(String logoutToken) throws Problem {
    try {
      SessionID ended = logoutValidator.validate(JWTParser.parse(logoutToken)).getSessionID();
      if (ended == null) {
        throw Problem.badRequest("problem.unreadableAnswer");
      }
      return nameOf(ended);
    } catch (BadJOSEException | JOSEException | java.text.ParseException e) {
      throw Problem.badRequest("problem.unreadableAnswer");
    }
  }

  /** Two providers may give a session the same id. */
  String nameOf(@Nullable SessionID session) {
    return session == null ? id : id + " " + session;
  }

  private OIDCTokens redeem(AuthorizationCode code, Attempt attempt)
      throws IOException, ParseException, Problem {
    var grant = new AuthorizationCodeGrant(code, callback(), attempt.verifier());
    TokenResponse response =
        OIDCTokenResponseParser.parse(
            send(new TokenRequest.Builder(metadata.getTokenEndpointURI(), client, grant).build()));
    if (!response.indicatesSuccess()) {
      throw refusal(response.toErrorResponse().getErrorObject());
    }
    OIDCTokens tokens = response.toSuccessResponse().getTokens().toOIDCTokens();
    if (tokens.getIDToken() == null) {
      throw failure("problem.noIdToken", "");
    }
    return tokens;
  }

  private UserInfo userInfo(OIDCTokens tokens) throws IOException, ParseException, Problem {
    var request = new UserInfoRequest(metadata.getUserInfoEndpointURI(), tokens.getAccessToken());
    UserInfoResponse response = UserInfoResponse.parse(send(request));
    if (!response.indicatesSuccess()) {
      throw refusal(response.toErrorResponse().getErrorObject());
    }
    return response.toSuccessResponse().getUserInfo();
  }

  private URI callback() {
    return shop.resolve(Shop.CALLBACK);
  }

  private static HTTPResponse send(Request request) throws IOException {
    HTTPRequest http = request.toHTTPRequest();
    http.setConnectTimeout(TIMEOUT_MILLIS);
    http.setReadTimeout(TIMEOUT_MILLIS);
    http.setFollowRedirects(false);
    return http.send();
  }

  private Problem refusal(ErrorObject error) {
    if (OAuth2Error.ACCESS_DENIED.equals(error)) {
      return new Problem(403, "title.denied", "problem.denied", name);
    }
    if (OIDCError.UNMET_AUTHENTICATION_REQUIREMENTS.equals(error)) {
      return new Problem(403, "title.notEnough", "problem.tooWeak", name);
    }
    String description = error.getDescription() == null ? "" : ": " + error.getDescription();
    return failure("problem.otherError", error.getCode() + description);
  }

  private Problem failure(String sentence, String detail) {
    return new Problem(502, "title.providerFailed", sentence, name, detail);
  }
}
