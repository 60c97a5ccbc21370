package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.uaf.Fixtures.ANYTHING;
import static org.latchkey.protocols.uaf.Fixtures.MODEL;
import static org.latchkey.protocols.uaf.Fixtures.SERVER;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.uaf.DeregistrationRequest.Target;

class RequestsTest {
  private final AuthenticationRequest request = Fixtures.authentication(ANYTHING);

  @Test
  void clientTakesTheHighestVersionThatItKnows() throws Exception {
    String offer = request.toJson().replace("\"minor\":2", "\"minor\":9");
    assertThat(UafRequest.parse(offer).header().version()).isEqualTo(Version.V1_1);
  }

  @ParameterizedTest
  @CsvSource({
    "'\"minor\":2', '\"minor\":1', two objects of version 1.1",
    "'\"major\":1', '\"major\":2', offers none",
    "policy, other, policy is missing"
  })
  void clientRefusesASpoiledRequest(String from, String to, String message) {
    assertThatThrownBy(() -> UafRequest.parse(request.toJson().replace(from, to)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(message);
  }

  @Test
  void longUserNameIsCutBetweenCharacters() {
    assertThat(
            SERVER.startRegistration(Bytes.random(32), "s", "😀".repeat(200), ANYTHING).username())
        .isEqualTo("😀".repeat(128));
  }

  @Test
  void textOfTwoHundredCharactersIsItselfAndALongerOneIsBoundByItsHash() {
    String fits = "a".repeat(200);
    assertThat(Transaction.ofText(fits, Version.V1_0).text()).contains(fits);
    assertThat(Transaction.ofText(fits + "b", Version.V1_2).text())
        .contains("a".repeat(152) + "... #" + Bytes.utf8(fits + "b").sha256().toBase64Url());
    assertThat(request.withText(fits + "b").isBoundTo(fits + "b")).isTrue();
    assertThat(request.withText(fits + "b").isBoundTo(fits + "c")).isFalse();
    assertThat(request.isBoundTo("")).isFalse();
  }

  @Test
  void deregistrationOfAModelOrOfEverythingIsNotOfferedInTheFirstVersion() throws Exception {
    for (Target target : List.of(Target.model(MODEL), Target.everything())) {
      DeregistrationRequest sent = SERVER.deregistration(List.of(target));
      assertThat(sent.header().versions()).containsExactlyInAnyOrder(Version.V1_1, Version.V1_2);
      var received = (DeregistrationRequest) UafRequest.parse(sent.toJson());
      assertThat(received.covers(new KeyName(MODEL, Bytes.random(32)))).isTrue();
      assertThat(received.covers(Phone.wallet().key())).isEqualTo(target.aaid().isEmpty());
    }
  }
}
