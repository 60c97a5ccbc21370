package org.latchkey.login.providers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.http.client.entity.UrlEncodedFormEntity;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.message.BasicNameValuePair;
import org.keycloak.OAuth2Constants;
import org.keycloak.OAuthErrorException;
import org.keycloak.jose.jws.JWSHeader;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.oidc.utils.PkceUtils;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;
import org.latchkey.login.handoff.Handles;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Outbound;
import org.latchkey.login.http.Refused;
import org.latchkey.login.store.StoredJson;
import org.latchkey.login.text.PlainText;

/**
 * Sends a browser to another provider and takes its answer: the code flow with state, nonce and
 * PKCE. Keycloak's broker will not do, since it swaps the flow's user and never resumes the flow.
 */
public final class RoundTrip {
  private final Visit visit;
  private final KeycloakSession session;
  private final String alias;
  private final String note;

  /**
   * What the provider said. Whether its subject is the expected one is the caller's to check.
   *
   * @param claims of the ID token, which is the provider's own and fresh
   * @param header of the ID token
   * @param tokens the whole reply of the token endpoint
   */
  public record Answer(JsonNode claims, JWSHeader header, JsonNode tokens) {
    public String subject() {
      return claims.path("sub").asText();
    }

    @Override
    public String toString() {
      return "Answer";
    }
  }

  private record Sent(String state, String verifier, TokenRules.Asked asked) {}

  /**
   * A trip to one provider.
   *
   * @param alias of the identity provider; each has a redirect URI of its own, against mix-ups
   */
  public RoundTrip(Visit visit, String alias) {
    this.visit = visit;
    this.session = visit.session();
    this.alias = alias;
    this.note = "latchkey.round-trip." + alias;
  }

  /**
   * Sends the browser away.
   *
   * @param parameters {@code scope}, and whatever else this provider needs
   */
  public void begin(Upstream provider, Map<String, String> parameters) {
    Long maxAge =
        Optional.ofNullable(parameters.get(OAuth2Constants.MAX_AGE))
            .map(Long::valueOf)
            .orElse(null);
    var asked = new TokenRules.Asked(Handles.random(), Clock.now().getEpochSecond(), maxAge);
    var sent = new Sent(Handles.random(), PkceUtils.generateCodeVerifier(), asked);
    visit.tab().setAuthNote(note, StoredJson.write(sent));
    new Returns(session, alias).expect(sent.state(), visit.actionUrl());

    Map<String, String> request = new TreeMap<>(parameters);
    request.put("response_type", "code");
    request.put("client_id", provider.clientId());
    request.put("redirect_uri", Returns.redirectUri(session, alias));
    request.put("state", sent.state());
    request.put("nonce", asked.nonce());
    request.put("code_challenge", PkceUtils.encodeCodeChallenge(sent.verifier(), "S256"));
    request.put("code_challenge_method", "S256");
    visit.show(Returns.redirect(provider.authorizationEndpoint(), request));
  }

  /** Whether this request is the browser coming back. */
  public boolean isReturning() {
    return Returns.relayed(session, "state").isPresent();
  }

  /** Redeems the code that the browser has brought. A trip ends once, however it ends. */
  public Answer finish(Upstream provider) throws Setback {
    Optional<String> kept = Optional.ofNullable(visit.tab().getAuthNote(note));
    visit.tab().removeAuthNote(note);
    String state = Returns.relayed(session, "state").orElse("");
    Sent sent =
        kept.map(json -> StoredJson.read(json, Sent.class))
            .filter(trip -> Digests.areEqual(trip.state(), state))
            .orElseThrow(() -> Setback.badAnswer("The state is not this tab's"));
    if (!Returns.relayed(session, "iss").orElse(provider.issuer()).equals(provider.issuer())) {
      throw Setback.badAnswer("Another issuer has answered");
    }
    Optional<String> error = Returns.relayed(session, "error");
    if (error.isPresent()) {
      throw setbackFor(error.get());
    }
    String code =
        Returns.relayed(session, "code").orElseThrow(() -> Setback.badAnswer("There is no code"));
    JsonNode tokens = redeem(provider, code, sent.verifier());
    SignedToken idToken = SignedToken.parse(tokens.path("id_token").asText());
    JsonNode claims = idToken.verify(session, provider);
    TokenRules.requireFresh(claims, sent.asked(), Clock.now().getEpochSecond());
    return new Answer(claims, idToken.header(), tokens);
  }

  private static Setback setbackFor(String error) {
    String cause = "The provider said " + PlainText.name(error);
    return switch (error) {
      case OAuthErrorException.ACCESS_DENIED -> Setback.denied();
      case OAuthErrorException.TEMPORARILY_UNAVAILABLE, OAuthErrorException.SERVER_ERROR ->
          Setback.unreachable(cause);
      default -> Setback.badAnswer(cause);
    };
  }

  private JsonNode redeem(Upstream provider, String code, String verifier) throws Setback {
    Map<String, String> headers = new HashMap<>();
    Map<String, String> form = new TreeMap<>();
    form.put("grant_type", "authorization_code");
    form.put("code", code);
    form.put("redirect_uri", Returns.redirectUri(session, alias));
    form.put("code_verifier", verifier);
    provider.authenticate(headers, form);

    HttpPost request = new HttpPost(provider.tokenEndpoint());
    headers.forEach(request::setHeader);
    request.setEntity(
        new UrlEncodedFormEntity(
            form.entrySet().stream()
                .map(field -> new BasicNameValuePair(field.getKey(), field.getValue()))
                .toList(),
            UTF_8));
    try {
      Outbound.Reply reply = provider.send(session, request);
      if (reply.status() >= 500 || reply.status() == 429) {
        throw Setback.unreachable("The token endpoint answered with " + reply);
      }
      JsonNode tokens = JsonBody.parse(reply.body()).tree();
      if (reply.status() != 200) {
        throw Setback.badAnswer(
            "The token endpoint said " + PlainText.name(tokens.path("error").asText()));
      }
      return tokens;
    } catch (IOException e) {
      throw Setback.unreachable(e.toString());
    } catch (Refused e) {
      throw Setback.badAnswer("The token endpoint's reply is not a JSON object of at most 64 kB");
    }
  }
}
