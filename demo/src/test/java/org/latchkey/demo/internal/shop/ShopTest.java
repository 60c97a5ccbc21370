package org.latchkey.demo.internal.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.demo.internal.web.Visitor;

class ShopTest {
  private static final String MARKUP = "<script>alert(1)</script>";

  private ScriptedProvider provider;
  private Visitor visitor;

  @BeforeEach
  void open() throws Exception {
    provider = new ScriptedProvider();
    visitor = new Visitor();
    visitor.site.open(shopAt(visitor.url));
  }

  @AfterEach
  void close() {
    provider.close();
    visitor.close();
  }

  @Test
  void firstPageNamesTheWalletCommandAndAllowsNoScript() throws Exception {
    HttpResponse<String> page = get("/");

    assertThat(page.body()).contains("./latchkey wallet open 'LINK'").doesNotContain(MARKUP);
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none';")
        .endsWith("form-action 'self' " + provider.issuer)
        .doesNotContain("script-src", "unsafe");
  }

  @Test
  void requestCarriesWhatWasChosenAndFreshSecrets() throws Exception {
    AuthenticationRequest logIn = begin("share=nothing");
    AuthenticationRequest signUp = begin("share=profile&intent=sign-up");

    assertThat(logIn.getScope()).hasToString("openid");
    assertThat(logIn.getPrompt()).isNullOrEmpty();
    assertThat(logIn.getCodeChallengeMethod()).isEqualTo(CodeChallengeMethod.S256);
    assertThat(signUp.getScope()).hasToString("openid profile email");
    assertThat(signUp.getPrompt()).hasToString("create");
    assertThat(begin("share=nothing&intent=log-in").getPrompt()).hasToString("login");
    assertThat(signUp.getState()).isNotEqualTo(logIn.getState());
    assertThat(signUp.getNonce()).isNotEqualTo(logIn.getNonce());
    assertThat(signUp.getCodeChallenge()).isNotEqualTo(logIn.getCodeChallenge());
  }

  @Test
  void claimsAreExplainedAndStayText() throws Exception {
    provider.userInfo.put("name", MARKUP);

    get(approved(begin()));

    assertThat(get("/").body())
        .contains("pseudonym-1", "Two factors", "With a key kept in software, new.", "Not shared")
        .contains("<bdi>&lt;script&gt;")
        .doesNotContain(MARKUP);
  }

  @Test
  void eachRoomSaysHowToGetItsCredentials() throws Exception {
    assertThat(get("/").body()).contains("href=\"/shop/over-18\"", "href=\"/shop/students\"");
    assertThat(get("/over-18").body()).contains("carol@idc").doesNotContain("carol@idp");
    assertThat(get("/students").body()).contains("x ./latchkey invite", "carol@idc", "carol@idp");
    assertThat(get("/kitchen").statusCode()).isEqualTo(404);
  }

  @Test
  void roomOpensOnlyIfEveryClaimIsTrue() throws Exception {
    provider.idToken.put("age_over_18", true);
    assertRefused(approved(prove("student")), 403, "a student and over 18");
    provider.idToken.put("student", false);
    assertRefused(approved(prove("student")), 403, "a student and over 18");

    provider.idToken.put("student", true);
    get(approved(prove("student")));

    assertThat(get("/").body()).contains("Student night is open to you", "never see this one");
  }

  @Test
  void onlyAVisitorWhoAgreesIsRecognised() throws Exception {
    assertThat(prove("over-18").getScope()).hasToString("openid age_over_18");
    assertThat(prove("over-18-again").getScope()).hasToString("openid age_over_18 pseudonym");
  }

  @Test
  void paymentDemandsALevelAndBehaviourAndChecksBoth() throws Exception {
    AuthenticationRequest request = begin("share=payment");
    assertThat(request.getScope()).hasToString("openid behaviour");
    assertThat(request.getOIDCClaims().toJSONString()).contains("\"essential\":true", "aal2");

    assertRefused(approved(request), 403, "does not confirm");
    provider.idToken.putAll(Map.of("behaviour_verified", true, "acr", "aal1"));
    assertRefused(approved(begin("share=payment")), 403, "does not confirm");
    assertRefused(
        answer(begin("share=payment"), "error=unmet_authentication_requirements"),
        403,
        "not strong enough");

    provider.idToken.put("acr", "aal2");
    get(approved(begin("share=payment")));
    assertThat(get("/").body()).contains("You may pay", "claim-behaviour_verified");
  }

  @Test
  void parcelDemandsAConfirmedSimAndSaysItsAge() throws Exception {
    assertThat(begin("share=sim-and-number").getScope()).hasToString("openid phone mobile_connect");
    provider.idToken.put("phone_number_verified", true);
    assertRefused(approved(begin("share=sim")), 403, "does not confirm your SIM");

    provider.idToken.put("sim_changed_at", 1_769_885_407);
    get(approved(begin("share=sim")));

    assertThat(get("/").body()).contains("You may redirect", "2026-01-31T18:50:07Z");
  }

  @Test
  void onlyTheProvidersOwnTokenForThisSessionEndsTheLogIn() throws Exception {
    provider.idToken.put("sid", "first");
    get(approved(begin()));
    String genuine = provider.logOut("first");

    assertThat(overBackChannel("idc", provider.logOut("other"))).isEqualTo(200);
    assertThat(overBackChannel("verifier", genuine)).isEqualTo(200);
    provider.signingKey = ScriptedProvider.newKey();
    assertThat(overBackChannel("idc", provider.logOut("first"))).isEqualTo(400);
    assertThat(overBackChannel("idc", "")).isEqualTo(400);
    assertThat(get("/").body()).contains("You are logged in");

    assertThat(overBackChannel("idc", genuine)).isEqualTo(200);
    assertThat(get("/").body()).contains("has ended your log-in").doesNotContain(MARKUP);
    assertThat(get("/").body()).doesNotContain("You are logged in", "has ended");
  }

  @Test
  void twoTabsBothFinish() throws Exception {
    AuthenticationRequest first = begin();
    AuthenticationRequest second = begin();

    assertThat(get(approved(second)).statusCode()).isEqualTo(303);
    assertThat(get(approved(first)).statusCode()).isEqualTo(303);
  }

  @Test
  void answerCountsOnce() throws Exception {
    String answer = approved(begin());
    get(answer);

    assertThat(get(answer).body()).contains("is finished");
  }

  @Test
  void answerCountsOnlyInTheBrowserThatAsked() throws Exception {
    String answer = approved(begin());
    visitor.cookies.getCookieStore().removeAll();
    begin();

    assertRefused(answer, 400, "another browser");
  }

  @Test
  void answerOfAnotherProviderIsRefused() throws Exception {
    assertRefused(approved(begin()) + "/other", 400, "did not come from");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nonce", "aud", "iss"})
  void idTokenForSomethingElseIsRefused(String claim) throws Exception {
    String answer = approved(begin());
    provider.idToken.put(claim, "other");

    assertRefused(answer, 502, "not valid");
  }

  @Test
  void idTokenOfAnUnpublishedKeyIsRefused() throws Exception {
    provider.signingKey = ScriptedProvider.newKey();

    assertRefused(approved(begin()), 502, "not valid");
  }

  @Test
  void userInfoAboutSomeoneElseIsRefused() throws Exception {
    provider.userInfo.put("sub", "other");

    assertRefused(approved(begin()), 502, "someone else");
  }

  @Test
  void providerThatIsDownIsReported() throws Exception {
    String answer = approved(begin());
    provider.close();

    assertRefused(answer, 502, "could not be reached");
  }

  @Test
  void refusalIsExplained() throws Exception {
    assertRefused(answer(begin(), "error=access_denied"), 403, "learned nothing");
  }

  @Test
  void otherErrorIsQuotedAsText() throws Exception {
    String error = "error=server_error&error_description=" + URLEncoder.encode(MARKUP, UTF_8);

    assertRefused(answer(begin(), error), 502, "server_error: &lt;script&gt;");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/callback",
        "/callback?code=&state=",
        "/callback?error=%22%00&state=s",
        "/callback?response=not-a-jwt",
        "/callback?id_token=x&access_token=y&token_type=z",
        "/log-in",
        "/log-in?provider=idc&share=all",
        "/log-in?provider=idc&share=over-18",
        "/log-in?provider=verifier&share=profile"
      })
  void malformedRequestIsRefused(String target) throws Exception {
    assertRefused(target, 400, "That did not work");
  }

  @Test
  void oversizedRequestIsRefused() throws Exception {
    assertRefused("/callback?code=" + "x".repeat(9000), 400, "longer than 8 kB");
  }

  @Test
  void otherHostNameLeadsHome() throws Exception {
    assertThat(location(get("http://127.0.0.1:" + visitor.url.getPort() + "/shop/over-18")))
        .isEqualTo(visitor.url + "/shop/");
  }

  @Test
  void behindAProxyTheLogInReturnsThereWithASecureCookie() throws Exception {
    URI proxy = URI.create("https://shop.example");
    try (var proxied = new Visitor(proxy)) {
      proxied.site.open(shopAt(proxy));

      assertThat(proxied.under("shop.example", "GET /shop/log-in?provider=idc&share=nothing", ""))
          .contains("https%3A%2F%2Fshop.example%2Fshop%2Fcallback", "; Secure");
    }
  }

  @Test
  void germanBrowserGetsGermanPagesAndProblems() throws Exception {
    visitor.language = "de-CH, en;q=0.5";

    assertThat(get("/").body()).contains("<html lang=\"de\">", "Registrieren");
    assertThat(get("/students").body()).contains("über 18");
    assertThat(get(answer(begin(), "error=access_denied")).body()).contains("nichts erfahren");
    get(approved(begin()));
    assertThat(get("/").body()).contains("Sie sind angemeldet", "Zwei Faktoren");
  }

  @Test
  void logOutNeedsThePagesTokenAndEndsBothSessions() throws Exception {
    get(approved(begin()));
    String token = visitor.formToken(Shop.PATH);

    assertThat(logOut("token=guess").statusCode()).isEqualTo(400);
    assertThat(logOut("").statusCode()).isEqualTo(400);
    assertThat(logOut("token=%").statusCode()).isEqualTo(400);
    assertThat(get("/").body()).contains("You are logged in");
    assertThat(location(logOut("token=" + token)))
        .startsWith(provider.issuer + "/logout?")
        .contains("id_token_hint=ey", "logged-out");
    assertThat(get("/").body()).doesNotContain("You are logged in");
  }

  private void assertRefused(String target, int status, String words) throws Exception {
    HttpResponse<String> page = get(target);
    assertThat(page.body()).contains(words).doesNotContain(MARKUP);
    assertThat(page.statusCode()).isEqualTo(status);
    assertThat(get("/").body()).doesNotContain("You are logged in", "is open to you");
  }

  private AuthenticationRequest begin() throws Exception {
    return begin("share=nothing");
  }

  private AuthenticationRequest begin(String choices) throws Exception {
    return request("provider=idc&" + choices);
  }

  private AuthenticationRequest prove(String ask) throws Exception {
    return request("provider=verifier&share=" + ask);
  }

  private AuthenticationRequest request(String query) throws Exception {
    return AuthenticationRequest.parse(URI.create(location(get("/log-in?" + query))));
  }

  private String approved(AuthenticationRequest request) {
    provider.idToken.put("nonce", request.getNonce().getValue());
    return answer(request, "code=c");
  }

  private String answer(AuthenticationRequest request, String outcome) {
    return "%s?%s&state=%s&iss=%s"
        .formatted(request.getRedirectionURI(), outcome, request.getState(), provider.issuer);
  }

  private Shop shopAt(URI origin) throws Exception {
    return new Shop(
        origin,
        List.of(
            new Registration("idc", MARKUP, false, provider.issuer, "shop", "s"),
            new Registration("verifier", MARKUP, true, provider.issuer, "shop", "s")),
        new Terminal("./latchkey", "DATA=x ./latchkey"));
  }

  private HttpResponse<String> get(String target) throws Exception {
    return visitor.get(target.startsWith("/") ? "/shop" + target : target);
  }

  private int overBackChannel(String from, String token) throws Exception {
    return visitor
        .post(Shop.BACK_CHANNEL + "?provider=" + from, "logout_token=" + token)
        .statusCode();
  }

  private HttpResponse<String> logOut(String form) throws Exception {
    return visitor.post("/shop/log-out", form);
  }

  private static String location(HttpResponse<String> response) {
    return Visitor.header(response, "Location");
  }
}
