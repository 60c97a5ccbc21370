package org.latchkey.login.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.providers.Setback;
import org.latchkey.login.store.StoredJson;

class CaepTest {
  private static final long NOW = 1_000_000;
  private static final String ISSUER = "https://a.example";

  @Test
  void whatWeSendIsRead() throws Exception {
    assertThat(Caep.read(event(), NOW))
        .isEqualTo(new Caep.Received("id", NOW, true, "alice", "phone"));
  }

  @Test
  void eventWithNoDeviceIsAboutTheWholeAccount() throws Exception {
    ObjectNode event = event();
    event.set("sub_id", event.at("/sub_id/user"));

    assertThat(Caep.read(event, NOW)).isEqualTo(new Caep.Received("id", NOW, true, "alice", null));
  }

  @Test
  void subjectOfAnotherIssuerOrOneSessionIsNobodyHere() throws Exception {
    ObjectNode foreign = event();
    foreign.withObject("/sub_id/user").put("iss", "https://b.example");
    ObjectNode oneSession = event();
    oneSession
        .withObject("/sub_id")
        .set("session", oneSession.withObject("/sub_id").remove("device"));

    assertThat(Caep.read(foreign, NOW).subject()).isNull();
    assertThat(Caep.read(oneSession, NOW).subject()).isNull();
  }

  @Test
  void eventIsAcceptedForAWeek() throws Exception {
    long week = Duration.ofDays(7).toSeconds();

    assertThat(Caep.read(event(), NOW + week - 1).id()).isEqualTo("id");
    assertThatThrownBy(() -> Caep.read(event(), NOW + week)).hasMessageContaining("a week ago");
    assertThatThrownBy(() -> Caep.read(event(), NOW - 61)).hasMessageContaining("future");
  }

  @Test
  void pausesDoubleUpToAQuarterOfAnHour() {
    assertThat(
            Stream.of(1, 2, 7, 8, 700)
                .map(attempts -> Transmitter.pauseAfter(attempts).toSeconds()))
        .containsExactly(10L, 20L, 640L, 900L, 900L);
  }

  @Property(seed = "1", tries = 200)
  void memberOfAnotherTypeNeverWidensTheEvent(
      @ForAll("members") String member, @ForAll("values") String value) throws Exception {
    ObjectNode event = event();
    int last = member.lastIndexOf('/');
    ((ObjectNode) event.at(member.substring(0, last)))
        .set(member.substring(last + 1), JsonBody.parse("{\"v\":" + value + "}").tree().get("v"));
    try {
      Caep.Received read = Caep.read(event, NOW);
      assertThat(read.revokesSessions() && read.subject() != null).isFalse();
    } catch (Setback refused) {
      assertThat(member).isIn("/jti", "/iat", "/events");
    }
  }

  @Provide
  Arbitrary<String> members() {
    return Arbitraries.of(
        "/jti",
        "/iat",
        "/events",
        "/sub_id",
        "/sub_id/format",
        "/sub_id/user",
        "/sub_id/user/sub",
        "/sub_id/device",
        "/sub_id/device/id");
  }

  @Provide
  Arbitrary<String> values() {
    return Arbitraries.of("null", "true", "-1", "1e400", "[]", "{}");
  }

  private static ObjectNode event() throws Exception {
    var claims =
        Map.of(
            "iss",
            ISSUER,
            "jti",
            "id",
            "iat",
            NOW,
            "sub_id",
            Caep.device(ISSUER, "alice", "phone"),
            "events",
            Map.of(Caep.SESSION_REVOKED, Map.of()));
    return (ObjectNode) JsonBody.parse(StoredJson.write(claims)).tree();
  }
}
