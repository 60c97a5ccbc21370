package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.protocols.uaf.Fixtures.ANYTHING;
import static org.latchkey.protocols.uaf.Fixtures.APP_ID;
import static org.latchkey.protocols.uaf.Fixtures.SERVER;
import static org.latchkey.protocols.uaf.Fixtures.assertRefused;
import static org.latchkey.protocols.uaf.Fixtures.finish;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;

class MessageChecksTest {
  private final Phone phone = Phone.wallet();
  private final Registration key = phone.enrolAt(SERVER);
  private final AuthenticationRequest request = Fixtures.authentication(ANYTHING);
  private final Answer answer = phone.authenticate(request, 1);

  private Verdict verdict(Object response) {
    return finish(SERVER, request, response, key);
  }

  @ParameterizedTest
  @EnumSource(Version.class)
  void eachVersionIsAccepted(Version version) {
    assertThat(verdict(answer.with("/header/upv", version.toJson())))
        .isInstanceOf(Verdict.Authenticated.class);
  }

  @Test
  void textThatIsNotOneJsonDocumentWithinTheLimitsIsUnreadable() {
    assertRefused(verdict(""), Refusal.UNREADABLE, "is empty");
    assertRefused(
        verdict(answer.toString().substring(0, 200)), Refusal.UNREADABLE, "not valid JSON");
    assertRefused(verdict(answer + "[]"), Refusal.UNREADABLE, "not valid JSON");
    assertRefused(verdict(answer + " ".repeat(65_536)), Refusal.UNREADABLE, "longer than 65536");
    assertRefused(verdict("[".repeat(1000)), Refusal.UNREADABLE, "nested");
    assertRefused(verdict("[{\"a\": 1, \"a\": 2}]"), Refusal.UNREADABLE, "repeats a member");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /header                       | null                     | MALFORMED          | header must be an object
          /header/upv/minor             | '2'                      | MALFORMED          | minor must be a whole number
          /header/upv/minor             | 3                        | WRONG_VERSION      | version
          /header/op                    | 'auth'                   | MALFORMED          | op must be
          /header/op                    | 'Reg'                    | WRONG_OPERATION    | op
          /header/serverData            | 'other'                  | WRONG_SERVER_DATA  | serverData
          /header/serverData            | ''                       | MALFORMED          | serverData must have
          /header/appID                 | 'https://other.example'  | WRONG_APP_ID       | appID
          /header/exts                  | [{'id': 'x'}]            | MALFORMED          | data is missing
          /fcParams                     | '!'                      | MALFORMED          | not base64url
          /fcParams                     | 'e30'                    | MALFORMED          | fcParams.appID is missing
          /assertions                   | []                       | MALFORMED          | must not be empty
          /assertions/0/assertionScheme | 'WAV1CBOR'               | UNSUPPORTED_SCHEME | assertionScheme
          /assertions/0/assertion       | 'AA+A'                   | MALFORMED          | standard base64
          """)
  void spoiledMemberIsRefused(String pointer, String value, Refusal reason, String detail) {
    assertRefused(verdict(answer.with(pointer, value)), reason, detail);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          appID          | 'https://other.example/facets' | WRONG_APP_ID    | appID
          facetID        | 'https://other.example'        | UNTRUSTED_FACET | facetID
          facetID        | ''                             | MALFORMED       | facetID must have
          challenge      | 'AAAAAAAAAAAAAAAA'             | WRONG_CHALLENGE | challenge
          challenge      | 'AAAA'                         | MALFORMED       | 8 to 64 bytes
          channelBinding | []                             | MALFORMED       | must be an object
          """)
  void spoiledFinalChallengeIsRefusedThoughSigned(
      String member, String value, Refusal reason, String detail) {
    assertRefused(verdict(answer.withFinalChallenge(member, value)), reason, detail);
  }

  @Test
  void unknownMembersAreIgnored() {
    assertThat(verdict(answer.withFinalChallenge("new", "1").with("/header/new", "{}")))
        .isInstanceOf(Verdict.Authenticated.class);
  }

  @Test
  void missingServerDataIsRefused() {
    assertRefused(verdict(answer.without("/header/serverData")), Refusal.WRONG_SERVER_DATA, "");
  }

  @Test
  void versionThatWasNotOfferedIsRefused() {
    Header old = new Header(Set.of(Version.V1_0), Optional.of(APP_ID), Optional.empty(), List.of());
    var sent = new AuthenticationRequest(old, request.challenge(), ANYTHING, Map.of());
    assertRefused(finish(SERVER, sent, answer, key), Refusal.WRONG_VERSION, "not offered");
  }

  @Test
  void requestWithoutAppIdIsAnsweredForTheFacet() {
    Header bare = new Header(Set.of(Version.V1_2), Optional.of(""), Optional.empty(), List.of());
    var sent = new AuthenticationRequest(bare, request.challenge(), ANYTHING, Map.of());
    assertThat(finish(SERVER, sent, phone.authenticate(sent, 1), key))
        .isInstanceOf(Verdict.Authenticated.class);
    assertRefused(finish(SERVER, sent, answer, key), Refusal.WRONG_APP_ID, "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"serverEndPoint", "tlsServerCertificate"})
  void reportedTlsCertificateMustBeTheServers(String member) {
    Authority tls = Authority.root("CN=id.example");
    Bytes seen = member.equals("serverEndPoint") ? tls.der().sha256() : tls.der();
    answer.withFinalChallenge("channelBinding", "{'" + member + "': '" + seen.toBase64Url() + "'}");
    assertThat(finish(SERVER.withTlsCertificate(tls.certificate()), request, answer, key))
        .isInstanceOf(Verdict.Authenticated.class);
    UafServer other = SERVER.withTlsCertificate(Authority.root("CN=id.example").certificate());
    assertRefused(finish(other, request, answer, key), Refusal.WRONG_CHANNEL_BINDING, "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/header/exts", "/assertions/0/exts"})
  void unknownExtensionIsRefusedOnlyIfItMustBeUnderstood(String place) {
    String extension = "[{'id': '%s', 'data': '', 'fail_if_unknown': %s}]";
    assertThat(verdict(answer.with(place, extension.formatted("x", false))))
        .isInstanceOf(Verdict.Authenticated.class);
    assertRefused(
        verdict(answer.with(place, extension.formatted("x", true))), Refusal.UNKNOWN_EXTENSION, "");
    assertRefused(
        verdict(answer.with(place, extension.formatted("fido.uaf.uvc-resp", false))),
        Refusal.UNKNOWN_EXTENSION,
        "cached");
  }

  @Test
  void tooManyAssertionsAreRefusedBeforeAnyIsVerified() {
    IntStream.range(0, 8).forEach(i -> answer.and(answer));
    assertThat(UafResponse.of(answer.toString()).defect().get().detail()).contains("more than 8");
  }

  @Test
  void malformedResponseStillNamesItsRequest() {
    UafResponse response = UafResponse.of(answer.without("/fcParams").toString());
    assertThat(response.defect().get().reason()).isEqualTo(Refusal.MALFORMED);
    assertThat(response.serverData()).contains("state");
    assertThat(response.operation()).contains(Operation.AUTHENTICATION);
  }
}
