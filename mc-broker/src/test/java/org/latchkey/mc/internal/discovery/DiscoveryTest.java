package org.latchkey.mc.internal.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.mc.MockOperator.CLIENT;
import static org.latchkey.mc.MockOperator.NUMBER;
import static org.latchkey.mc.MockOperator.fixture;
import static org.latchkey.mc.MockOperator.form;
import static org.latchkey.mc.MockOperator.troubleOf;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.mc.MockOperator;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.discovery.Finding.Identified;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.OperatorFault;

class DiscoveryTest {
  private static final Network NETWORK = new Network("001", "01");

  private final MockOperator service = new MockOperator();
  private final Discovery discovery =
      new Discovery(
          URI.create("https://discovery.example/v2/discovery"),
          CLIENT,
          "https://idc.example/back",
          service,
          service,
          service);

  @Test
  void numberIsPostedWithoutItsPlus() throws OperatorFault {
    identifiesFor(Duration.ofHours(1));
    discovery.find(NUMBER);

    Call call = service.calls.get(0);
    assertThat(call.url()).hasNoQuery();
    assertThat(call.headers()).containsEntry("Authorization", "Basic bGF0Y2hrZXk6czNjcmV0");
    assertThat(form(call))
        .containsEntry("MSISDN", "12025550142")
        .containsEntry("Redirect_URL", "https://idc.example/back");
  }

  @ParameterizedTest
  @CsvSource({
    "identified-v1.1, Example Operator A, 2016-04-20T16:22:02.705Z, scope, openid profile email",
    "identified-with-metadata, demo_unitedkingdom, 2016-06-16T13:14:08Z, applicationShortName,test1",
    "identified-no-userinfo, demo_unitedkingdom, 2016-06-16T13:14:08Z, userinfo,"
  })
  void gsmaOperatorIsRead(String file, String name, Instant expires, String rel, String href)
      throws Exception {
    service.replies(200, fixture("discovery/" + file + ".json"));

    Identified operator = (Identified) discovery.find(NUMBER);

    assertThat(operator.name()).isEqualTo(name);
    assertThat(operator.expires()).isEqualTo(expires);
    assertThat(operator.links().get(rel)).isEqualTo(href);
    assertThat(operator.credentials().secret()).isEqualTo("CLIENT_SECRET_PLACEHOLDER");
    assertThat(operator.subscriberId()).startsWith("0123456789abcdef");
  }

  @Test
  void gsmaSelectionAndErrorAreReadAndNotKept() throws Exception {
    service.replies(202, fixture("discovery/operator-selection.json"));
    service.replies(200, fixture("discovery/operator-not-found.json"));
    identifiesFor(Duration.ofHours(1));

    assertThat(((Finding.SelectionNeeded) discovery.find(NUMBER)).page())
        .endsWith("operator-selection?session_id=SELECTION_ID_PLACEHOLDER");
    assertThat(troubleOf(() -> discovery.find(NUMBER))).isEqualTo(Trouble.UNSUPPORTED_OPERATOR);
    assertThat(discovery.find(NUMBER)).isInstanceOf(Identified.class);
  }

  @ParameterizedTest
  @CsvSource({"PT2M, PT2M", "P30D, P30D", "P999D, P180D"})
  void networkIsKeptAsLongAsTheReplyAllows(Duration allowed, Duration kept) throws OperatorFault {
    identifiesFor(allowed);
    discovery.find(NETWORK);

    service.passes(kept.minusSeconds(1));
    discovery.find(NETWORK);
    assertThat(service.calls).hasSize(1);

    service.passes(Duration.ofSeconds(1));
    identifiesFor(allowed);
    discovery.find(NETWORK);
    assertThat(service.calls).hasSize(2);
    assertThat(form(service.calls.get(1))).containsEntry("Selected-MNC", "01");
  }

  @Test
  void nextUserOfANetworkInheritsNoSubscriber() throws OperatorFault {
    identifiesFor(Duration.ofHours(1));

    assertThat(((Identified) discovery.find(NETWORK)).subscriberId()).isNull();
    assertThat(((Identified) discovery.find(NETWORK)).subscriberId()).isNull();
  }

  @Test
  void numberIsKeptBrieflyAndForgottenOnRequest() throws OperatorFault {
    for (int reply = 0; reply < 3; reply++) {
      identifiesFor(Duration.ofDays(30));
    }
    discovery.find(NUMBER);
    discovery.find(NUMBER);
    assertThat(service.calls).hasSize(1);

    service.passes(Discovery.LONGEST_BY_NUMBER);
    discovery.find(NUMBER);
    discovery.forget(NUMBER, null);
    discovery.find(NUMBER);
    assertThat(service.calls).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'response': []}",
        "{'response': {'client_id': 'a'}}",
        "{'correlation_id': 'another', 'response': {'client_id': 'a', 'client_secret': 'b'}}"
      })
  void replyThatIsIncompleteOrNotOursIsRefused(String reply) {
    service.replies(200, reply);

    assertThat(troubleOf(() -> discovery.find(NUMBER))).isEqualTo(Trouble.BAD_REPLY);
  }

  @Property(seed = "1", tries = 100)
  void anyTtlIsRead(@ForAll long ttl) throws OperatorFault {
    discovery.forget(NUMBER, null);
    identifiesUntil(ttl);

    assertThat(((Identified) discovery.find(NUMBER)).expires().toEpochMilli()).isEqualTo(ttl);
  }

  @Property(seed = "2", tries = 300)
  void networkKeepsItsDigits(
      @ForAll @Chars({'0', '1', '_'}) @StringLength(min = 5, max = 8) String text) {
    Network.parse(text).ifPresent(network -> assertThat(network).hasToString(text));
  }

  private void identifiesFor(Duration time) {
    identifiesUntil(service.now.plus(time).toEpochMilli());
  }

  private void identifiesUntil(long ttl) {
    service.replies(
        200,
        """
        {'ttl': %d, 'subscriber_id': 'secret',
         'response': {'client_id': 'a', 'client_secret': 'b', 'subscriber_id': 'secret'}}"""
            .formatted(ttl));
  }
}
