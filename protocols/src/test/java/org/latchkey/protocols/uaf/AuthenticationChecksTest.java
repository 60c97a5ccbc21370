package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.uaf.Answer.hex;
import static org.latchkey.protocols.uaf.Fixtures.ANYTHING;
import static org.latchkey.protocols.uaf.Fixtures.P256;
import static org.latchkey.protocols.uaf.Fixtures.SERVER;
import static org.latchkey.protocols.uaf.Fixtures.assertRefused;
import static org.latchkey.protocols.uaf.Fixtures.finish;
import static org.latchkey.protocols.uaf.Fixtures.statement;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;

class AuthenticationChecksTest {
  private static final PngCharacteristics DISPLAY =
      new PngCharacteristics(320, 480, 8, 2, 0, 0, 0, List.of());

  private final UafServer server = Fixtures.server(statement(""));
  private final Phone phone = Phone.ofSampleModel();
  private final Registration key = phone.enrolAt(server);
  private final AuthenticationRequest request = Fixtures.authentication(ANYTHING);
  private final Answer answer = phone.authenticate(request, 1);

  private Verdict verdict(Answer response) {
    return finish(server, request, response, key);
  }

  private Verdict verdictUnder(JsonNode metadata) {
    return finish(Fixtures.server(metadata), request, answer, key);
  }

  @Nested
  class Form {
    @ParameterizedTest
    @EnumSource(
        names = {
          "AAID",
          "ASSERTION_INFO",
          "AUTHENTICATOR_NONCE",
          "FINAL_CHALLENGE_HASH",
          "TRANSACTION_CONTENT_HASH",
          "KEYID",
          "COUNTERS"
        })
    void eachSignedElementIsRequired(Tag tag) {
      assertRefused(verdict(answer.withoutSigned(tag)), Refusal.MALFORMED, "has no " + tag);
    }

    @ParameterizedTest
    @CsvSource({
      "AAID, 9",
      "KEYID, 31",
      "KEYID, 2049",
      "AUTHENTICATOR_NONCE, 7",
      "AUTHENTICATOR_NONCE, 65",
      "COUNTERS, 3",
      "COUNTERS, 8",
      "ASSERTION_INFO, 7",
      "FINAL_CHALLENGE_HASH, 31",
      "TRANSACTION_CONTENT_HASH, 32"
    })
    void elementOfTheWrongLengthOrFormIsRefused(Tag tag, int length) {
      assertRefused(
          verdict(answer.withSigned(tag, new byte[length])), Refusal.MALFORMED, tag.name());
    }

    @ParameterizedTest
    @CsvSource({
      "0d2e 0400 09000000, repeats COUNTERS",
      "0c2e 0100 00, PUB_KEY does not belong",
      "ff2e 0000, tag 0x2EFF does not belong",
      "ff0e 0900 00, longer than what contains it",
      "ff0e, cut short",
      "123e 0400 132e 0000, has no EXTENSION_DATA"
    })
    void strayElementIsRefused(String element, String detail) {
      answer.editSigned(members -> members.add(hex(element)));
      assertRefused(verdict(answer), Refusal.MALFORMED, detail);
    }

    @Test
    void unknownElementThatIsNotCriticalIsSkipped() {
      answer.editSigned(members -> members.add(hex("0401 0100 07")));
      assertThat(verdict(answer)).isInstanceOf(Verdict.Authenticated.class);
    }

    @Test
    void unsignedCriticalExtensionIsRefused() {
      answer.editOuter(members -> members.add(hex("113e 0900 132e 0100 78 142e 0000")));
      assertRefused(verdict(answer), Refusal.UNKNOWN_EXTENSION, "");
    }

    @Test
    void signedPartComesFirst() {
      assertRefused(verdict(answer.editOuter(Collections::reverse)), Refusal.MALFORMED, "first");
    }

    @Test
    void bytesAfterTheAssertionAreRefused() {
      answer.withAssertion(Tlv.join(answer.assertion(), hex("00")));
      assertRefused(verdict(answer), Refusal.MALFORMED, "Bytes follow");
    }

    @Test
    void registrationAssertionIsNoLogIn() {
      answer.withAssertion(phone.register(Fixtures.registration(ANYTHING)).assertion());
      assertRefused(verdict(answer), Refusal.WRONG_OPERATION, "assertion");
    }
  }

  @Nested
  class ModelAndKey {
    @Test
    void modelWithoutMetadataIsRefused() {
      assertRefused(finish(SERVER, request, answer, key), Refusal.UNKNOWN_MODEL, "ABCD#0001");
    }

    @Test
    void revokedModelIsRefused() {
      assertRefused(
          verdictUnder(statement("'statusReports': [{'status': 'REVOKED'}]")),
          Refusal.REVOKED_MODEL,
          "");
    }

    @Test
    void algorithmMustBeTheModels() {
      assertRefused(
          verdictUnder(statement("'authenticationAlgorithm': 2")),
          Refusal.UNACCEPTABLE_ALGORITHM,
          "not the model's");
    }

    @Test
    void algorithmMustBeTheOneRegistered() {
      answer.withSigned(Tag.ASSERTION_INFO, hex("0100 01 0200"));
      assertRefused(
          verdictUnder(statement("'authenticationAlgorithms': [1, 2]")),
          Refusal.UNACCEPTABLE_ALGORITHM,
          "registered with another");
    }

    @Test
    void unknownKeyIsRefusedAndNamed() {
      Verdict verdict = finish(server, request, answer);
      assertRefused(verdict, Refusal.UNKNOWN_KEY, "");
      assertThat(((Verdict.Refused) verdict).key()).contains(phone.key());
    }

    @Test
    void keyMustBeTheExpectedUsers() {
      UafResponse response = UafResponse.of(answer.toString());
      Function<KeyName, Optional<Registration>> all = name -> Optional.of(key);
      assertThat(server.finishAuthentication(request, response, all, List.of(phone.key())))
          .isInstanceOf(Verdict.Authenticated.class);
      assertRefused(
          server.finishAuthentication(request, response, all, List.of()),
          Refusal.ANOTHER_USERS_KEY,
          "");
    }

    @Test
    void assertionForAnotherRequestIsRefused() {
      answer.withAssertion(phone.authenticate(Fixtures.authentication(ANYTHING), 1).assertion());
      assertRefused(verdict(answer), Refusal.WRONG_FINAL_CHALLENGE, "");
    }
  }

  @Nested
  class Transactions {
    private final AuthenticationRequest pay = request.withText("Pay 5 € to Bob");

    @Test
    void plainLogInDoesNotConfirm() {
      assertRefused(
          finish(server, pay, answer, key), Refusal.TRANSACTION_NOT_CONFIRMED, "did not show");
    }

    @Test
    void anotherTextDoesNotConfirm() {
      Answer other = phone.authenticate(request.withText("Pay 5 € to Eve"), 1);
      assertRefused(finish(server, pay, other, key), Refusal.TRANSACTION_NOT_CONFIRMED, "hash");
    }

    @Test
    void confirmationIsNoPlainLogIn() {
      assertRefused(verdict(phone.authenticate(pay, 1)), Refusal.UNEXPECTED_TRANSACTION, "");
    }

    @Test
    void modelWithoutADisplayCannotConfirm() {
      assertRefused(
          finish(
              Fixtures.server(statement("'tcDisplay': 0")), pay, phone.authenticate(pay, 1), key),
          Refusal.TRANSACTION_NOT_CONFIRMED,
          "no display");
    }

    @Test
    void olderClientConfirmsTheAsciiFormOfItsVersion() throws Exception {
      String oldest = "[" + Fixtures.tree(pay.toJson()).get(2) + "]";
      var received = (AuthenticationRequest) UafRequest.parse(oldest);
      assertThat(received.textForm().get().text().get()).startsWith("Pay 5 ? to Bob... #");
      assertThat(finish(server, pay, phone.authenticate(received, 1), key))
          .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(1)), true));
    }

    @Test
    void imageIsConfirmedByItsHash() {
      Bytes png = Bytes.random(500);
      answer
          .withSigned(Tag.ASSERTION_INFO, hex("0100 02 0100"))
          .withSigned(Tag.TRANSACTION_CONTENT_HASH, png.sha256().toArray());
      assertThat(finish(server, pay.withImage(png, DISPLAY), answer, key))
          .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(1)), true));
    }

    @Test
    void textClientDeclinesAnImage() {
      AuthenticationRequest image = request.withImage(Bytes.random(500), DISPLAY);
      assertThat(phone.client().canAuthenticate(image, phone.keyId())).isFalse();
      assertThatThrownBy(() -> phone.client().authenticate(image, phone.keyId(), 1, phone.signer()))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Nested
  class Counters {
    @ParameterizedTest
    @CsvSource({"0, 0", "0, 1", "5, 6", "5, 500", "2147483647, 4294967295"})
    void counterThatRisesOrIsNotKeptIsAccepted(long stored, long asserted) {
      assertThat(
              finish(
                  server, request, phone.authenticate(request, asserted), key.withCounter(stored)))
          .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(asserted)), false));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 4, 5})
    void counterThatDoesNotRiseSuggestsACopy(long asserted) {
      assertRefused(
          finish(server, request, phone.authenticate(request, asserted), key.withCounter(5)),
          Refusal.COUNTER_WENT_BACKWARDS,
          asserted + " after 5");
    }

    @Test
    void strangerCannotMakeAKeyLookCopied() {
      Phone stranger = new Phone(phone.client(), P256, SoftwareKeys.generate(P256), phone.keyId());
      assertRefused(
          finish(server, request, stranger.authenticate(request, 1), key.withCounter(5)),
          Refusal.BAD_SIGNATURE,
          "");
    }

    @Test
    void counterOfAnUnrestrictedKeyIsIgnored() {
      UafServer lax = Fixtures.server(statement("'isKeyRestricted': false"));
      assertThat(finish(lax, request, answer, key.withCounter(5)))
          .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(0)), false));
    }
  }

  @Nested
  class SeveralAssertions {
    private final Phone wallet = Phone.wallet();
    private final Registration walletKey = wallet.enrolAt(server);
    private final AuthenticationRequest two =
        Fixtures.authentication(
            Fixtures.policy("{'accepted': [[{'tcDisplay': 1}, {'aaid': ['ABCD#0001']}]]}"));

    @Test
    void twoAuthenticatorsFillASetInWhicheverOrder() {
      Answer both = phone.authenticate(two, 1).and(wallet.authenticate(two, 2));
      assertThat(finish(server, two, both, key, walletKey))
          .isEqualTo(
              new Verdict.Authenticated(
                  List.of(walletKey.withCounter(2), key.withCounter(1)), false));
    }

    @Test
    void halfASetIsRefused() {
      assertRefused(
          finish(server, two, phone.authenticate(two, 1), key), Refusal.AGAINST_POLICY, "more");
    }

    @Test
    void oneKeyDoesNotCountTwice() {
      Answer twice = phone.authenticate(two, 1).and(phone.authenticate(two, 2));
      assertRefused(finish(server, two, twice, key), Refusal.AGAINST_POLICY, "twice");
    }

    @Test
    void failingAssertionIsSkipped() {
      assertThat(verdict(wallet.authenticate(request, 1).and(answer)))
          .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(1)), false));
    }

    @Test
    void goodAssertionDoesNotHideACopiedKey() {
      answer.and(wallet.authenticate(request, 1));
      assertRefused(
          finish(server, request, answer, key, walletKey.withCounter(5)),
          Refusal.COUNTER_WENT_BACKWARDS,
          "");
    }
  }
}
