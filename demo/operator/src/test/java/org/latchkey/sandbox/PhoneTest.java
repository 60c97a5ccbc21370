package org.latchkey.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.network.PhoneNumber;

class PhoneTest extends Stage {
  private static final String PAGE = "phone?number=%2B12025550142";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "+1 202 555 0142",
        "(202) 555-0142",
        "001 202.555.0142",
        " 12025550142\n",
        "tel:+1-202-555-0142",
        "\u202A+1\u00A0202\u2011555\u20110142\u202C"
      })
  void numberIsReadAsPeopleTypeIt(String typed) {
    assertThat(PhoneNumber.typed(typed).map(PhoneNumber::e164)).contains(NUMBER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'number': '555 0142'}                               | not a valid phone number
          {}                                                   | not a valid phone number
          {'number': '+12025550142', 'event': 'port'}          | needs the new operator
          {'number': '+12025550142', 'operator': 'acme'}       | operator is modern
          {'number': '+12025550142', 'lost': 'yes'}            | lost is unknown, or cannot
          {'number': '+12025550142', 'simChangedAt': 'Monday'} | simChangedAt is unknown, or cannot
          {'number': '+12025550142', 'colour': 'red'}          | colour is unknown
          {'number': '+12025550142'                            | not complete JSON
          """)
  void badChangeIsRefusedWithItsCause(String change, String cause) {
    Reply reply = admin("POST", "subscribers", change);

    assertThat(reply.status()).isEqualTo(400);
    assertThat(body(reply).path("message").asText()).contains(cause);
  }

  @Test
  void pageShowsTheInboxUntilTheNumberIsRecycled() {
    authorize("modern");
    assertThat(send("GET", PAGE, "").body()).contains("+1 202-555-0142", newestCode());

    subscriber("'event': 'recycle'");
    assertThat(send("GET", PAGE, "", "accept-language", "fr, de-AT;q=0.8").body())
        .contains("noch keine SMS");
  }

  @Test
  void pageTakesItsOwnFormsAlone() {
    String form = "event=replace-sim&lost=on&phone=pin";

    assertThat(send("POST", PAGE, form, "sec-fetch-site", "cross-site").status()).isEqualTo(403);
    assertThat(subscriber("").path("lost").asBoolean()).isFalse();
    assertThat(send("GET", location(send("POST", PAGE, form)), "").body())
        .contains("since 2027-01-31", "A loss has been reported", "\"pin\" selected");
  }

  @Test
  void agedSimIsAsAtFirstUse() {
    subscriber("'event': 'replace-sim', 'lost': true");

    assertThat(send("GET", location(send("POST", PAGE, "event=age-sim")), "").body())
        .contains("since 2026-01-31")
        .doesNotContain("A loss has been reported");
  }

  @Test
  void germanHasEveryText() {
    Function<Locale, Set<String>> keys =
        locale -> ResourceBundle.getBundle("org.latchkey.sandbox.pages.messages", locale).keySet();

    assertThat(keys.apply(Locale.GERMAN)).isEqualTo(keys.apply(Locale.ENGLISH));
  }

  @Property(seed = "1", tries = 200)
  void parametersSurviveEncoding(
      @ForAll @Chars({'a', ' ', '+', '&', '=', '%', '?', 'ü'}) @StringLength(min = 1, max = 12)
          String value)
      throws Refusal {
    assertThat(Parameters.parse(Parameters.encode(Map.of("p", value))).required("p"))
        .isEqualTo(value);
  }

  @Property(seed = "1", tries = 100)
  void anyTextGetsAnAnswerAndStaysText(
      @ForAll
          @Chars({'1', '0', '+', '%', '&', '=', ':', '"', '{', '<', 'q', ' '})
          @StringLength(max = 30)
          String text) {
    assertThat(
            List.of(
                send("GET", "phone?number=" + text, ""),
                authorize("modern", "login_hint=ENCR_MSISDN:" + text),
                authorize("modern", "login_hint=MSISDN:" + text),
                send("POST", "modern/token", text, "authorization", "Basic " + text),
                send("POST", "v2/discovery", text, "authorization", "Basic " + text),
                admin("POST", "subscribers", text)))
        .allMatch(reply -> reply.status() < 500 && !reply.body().contains("<q"));
  }
}
