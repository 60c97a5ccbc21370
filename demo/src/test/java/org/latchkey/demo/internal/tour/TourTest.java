package org.latchkey.demo.internal.tour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.demo.internal.web.Visitor.header;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.demo.internal.web.Visitor;

class TourTest {
  private static final URI KEYCLOAK = URI.create("https://id.example");
  private static final String COUNTER = "/counter/idp";

  private final List<String> vouched = new CopyOnWriteArrayList<>();
  private volatile Instant now = Instant.EPOCH;
  private final Tour tour = new Tour(KEYCLOAK, this::vouch, () -> now);
  private Visitor visitor;

  @BeforeEach
  void open() throws Exception {
    visitor = new Visitor();
    assertThat(visitor.get("/").statusCode()).as("before it opens").isEqualTo(503);
    visitor.site.open(tour);
  }

  @AfterEach
  void close() {
    visitor.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "de"})
  void everyStoryHasACardWithStepsAndAStage(String language) throws Exception {
    visitor.language = language;
    String cards = visitor.get("/").body();

    for (Story story : Story.ALL) {
      assertThat(cards).contains("<html lang=\"" + language, "href=\"" + story.path());
      assertThat(visitor.get(story.path()).body())
          .containsPattern("(?s)(<li>.+?</li>\\s*){3}")
          .contains("src=\"" + story.places().get(0).path())
          .containsPattern("name=\"latchkey-wallet\".* src=\"" + KEYCLOAK + "/latchkey/wallet/\"");
    }
  }

  @Test
  void stageFramesKeycloakAloneAndRunsNoScript() throws Exception {
    assertThat(header(visitor.get("/stories/log-in"), "Content-Security-Policy"))
        .startsWith("default-src 'none';")
        .contains("frame-ancestors 'self';")
        .endsWith("frame-src 'self' " + KEYCLOAK)
        .doesNotContain("script-src", "unsafe");
  }

  @Test
  void sharedDesignIsServedAndNoOtherFileOfTheJar() throws Exception {
    assertThat(visitor.get("/design/tokens.css").body()).contains("--accent");
    for (String path :
        List.of("/design/none.css", "/tour/stage.html", "/stories/x", "/counter/master")) {
      assertThat(visitor.get(path).statusCode()).as(path).isEqualTo(404);
    }
  }

  @Test
  void newAccountGetsAnInvitationForTheWalletsFrame() throws Exception {
    assertThat(ask("+new+").body())
        .contains("sandbox’s counter", "/#request", "target=\"latchkey-wallet\"", "<path d=\"M4 4h")
        .contains("href=\"/shop/students\"");
    assertThat(vouched).containsExactly("new@idp {student=true}");
  }

  @Test
  void existingAccountGetsNoLinkAndItsNameStaysText() throws Exception {
    assertThat(ask("<b>old").body())
        .contains("“&lt;b&gt;old”")
        .doesNotContain("latchkey-link", "<b>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ab", "a%00bc", "refused%22"})
  void unusableNameIsAskedForAgain(String name) throws Exception {
    HttpResponse<String> page = ask(name);

    assertThat(page.statusCode()).isEqualTo(400);
    assertThat(page.body()).contains("cannot be used", "<form").doesNotContain("refused\"\"");
  }

  @Test
  void issuerThatFailsIsReported() throws Exception {
    assertThat(ask("down").statusCode()).isEqualTo(502);
  }

  @ParameterizedTest
  @ValueSource(strings = {"username=new", "username=new&token=", "username=new&token=guess"})
  void formFromAnotherSiteDoesNothing(String form) throws Exception {
    assertThat(visitor.post(COUNTER, form).statusCode()).isEqualTo(403);
    visitor.get(COUNTER + "?username=new&token=" + visitor.formToken(COUNTER));

    assertThat(vouched).isEmpty();
  }

  @Test
  void foreignHostSeesNoTokenAndCannotUseOne() throws Exception {
    String token = visitor.formToken(COUNTER);

    assertThat(visitor.under("other.example", "GET " + COUNTER, ""))
        .startsWith("HTTP/1.1 303")
        .contains(visitor.url + "/")
        .doesNotContain(token);
    assertThat(visitor.under("other.example", "POST " + COUNTER, "username=new&token=" + token))
        .startsWith("HTTP/1.1 421");
    assertThat(vouched).isEmpty();
  }

  @Test
  void behindAProxyOnlyThePublicNameIsAnswered() throws Exception {
    try (var proxied = new Visitor(URI.create("https://shop.example"))) {
      proxied.site.open(tour);

      assertThat(proxied.under("shop.example", "GET /", "")).startsWith("HTTP/1.1 200");
      assertThat(proxied.get("/").body()).contains("https://shop.example", "Host header");
    }
  }

  @Test
  void counterRestsAfterTooManyVisits() throws Exception {
    String form = "username=old&token=" + visitor.formToken(COUNTER);
    String host = visitor.url.getAuthority();
    for (int visit = 0; visit < Counter.MOST_VISITS; visit++) {
      visitor.under(host, "POST " + COUNTER, form);
    }

    assertThat(ask("old").statusCode()).isEqualTo(429);
    assertThat(vouched).hasSize(Counter.MOST_VISITS);
    now = now.plus(Counter.WINDOW);
    assertThat(ask("old").statusCode()).isEqualTo(200);
  }

  private HttpResponse<String> ask(String name) throws Exception {
    return visitor.post(COUNTER, "username=" + name + "&token=" + visitor.formToken(COUNTER));
  }

  private Issuers.Outcome vouch(String realm, String name, Map<String, String> attributes)
      throws IOException {
    vouched.add(name + "@" + realm + " " + attributes);
    return switch (name) {
      case "new" -> new Issuers.Invited(KEYCLOAK + "/#request");
      case "refused\"" -> new Issuers.NameRefused();
      case "down" -> throw new IOException();
      default -> new Issuers.Vouched();
    };
  }
}
