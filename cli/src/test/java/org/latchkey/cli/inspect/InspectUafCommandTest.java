package org.latchkey.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.cli.Latchkey;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.AcceptedModels;
import org.latchkey.protocols.uaf.Metadata;
import org.latchkey.protocols.uaf.Policy;
import org.latchkey.protocols.uaf.RegistrationRequest;
import org.latchkey.protocols.uaf.SignatureAlgorithm;
import org.latchkey.protocols.uaf.Signer;
import org.latchkey.protocols.uaf.SoftwareKeys;
import org.latchkey.protocols.uaf.TrustedFacets;
import org.latchkey.protocols.uaf.UafClient;
import org.latchkey.protocols.uaf.UafServer;

class InspectUafCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final SignatureAlgorithm P256 = SignatureAlgorithm.SECP256R1_ECDSA_SHA256_RAW;
  private static final String FACET = "https://id.example";

  private final UafServer server =
      new UafServer(FACET + "/facets", TrustedFacets.of(List.of(FACET)), Metadata.builtIn());
  private final Policy policy = AcceptedModels.of(Metadata.builtIn(), List.of()).forAnyUser().get();
  private final RegistrationRequest request =
      server.startRegistration(Bytes.random(32), "state", "alice", policy);
  private final KeyPair keys = SoftwareKeys.generate(P256);
  private final Bytes keyId = Bytes.random(32);

  @TempDir Path folder;

  private record Run(int exitCode, String out, String err) {
    JsonNode json() throws IOException {
      assertThat(out.lines()).hasSize(1);
      return JSON.readTree(out);
    }
  }

  @Test
  void registrationAndItsAuthenticationAreValid() throws Exception {
    Run run = inspect(file(registration(FACET)), file(authentication(keys)));
    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .contains("aaid: 4C4B#0001", "keyID: " + keyId.toBase64Url(), "signCounter: 7", "Valid.");
  }

  @Test
  void jsonHoldsTheMembersAndEachCheck() throws Exception {
    JsonNode json = inspect("--json", file(registration(FACET)), file(authentication(keys))).json();
    assertThat(json.get("valid").asBoolean()).isTrue();
    assertThat(json.get("problems")).isEmpty();
    assertThat(json.at("/registration/fcParams/facetID").asText()).isEqualTo(FACET);
    assertThat(json.at("/authentication/assertions/0/signatureValid").asBoolean()).isTrue();
  }

  @Test
  void signatureByAnotherKeyIsNotValid() throws Exception {
    String forged = file(authentication(SoftwareKeys.generate(P256)));
    Run run = inspect("--json", file(registration(FACET)), forged);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.json().get("valid").asBoolean()).isFalse();
    assertThat(run.err()).contains(forged + ": The signature is not that of the registered key.");
  }

  @Test
  void loneAssertionSaysThatItsHashCannotBeChecked() throws Exception {
    Run run = inspect(file(JSON.readTree(registration(FACET)).at("/0/assertions/0").toString()));
    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("finalChallengeHashMatches: cannot be checked");
  }

  @Test
  void envelopesAFenceAndABareObjectGiveTheSameResult() throws Exception {
    String response = registration(FACET);
    Run clean = inspect(file(response));
    assertThat(inspect(file("```json\n" + response + "\n```\n"))).isEqualTo(clean);
    for (Object saved :
        List.of(
            Map.of("uafResponse", response),
            Map.of("uafProtocolMessage", response),
            response,
            JSON.readTree(response).get(0))) {
      assertThat(inspect(file(JSON.writeValueAsString(saved)))).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void fileSavedOnWindowsGivesTheSameResult(String charset) throws Exception {
    String response = registration(FACET);
    String saved = "\uFEFF" + JSON.readTree(response).toPrettyString().replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("saved.json"), saved, Charset.forName(charset));
    assertThat(inspect(file.toString())).isEqualTo(inspect(file(response)));
  }

  @Test
  void textInAMessageCannotSteerTheTerminal() throws Exception {
    Run run = inspect(file(registration("app\u001b[2J\nValid.")));
    assertThat(run.out()).doesNotContain("\u001b").contains("facetID: app\\u001b[2J\\u000aValid.");
  }

  @Test
  void unreadableInputNamesTheFileAndTheCause() throws Exception {
    String registration = registration(FACET);
    assertUnreadable("is empty", file(""));
    assertUnreadable("is not valid JSON", file(registration.substring(0, 100)));
    assertUnreadable("response.header is missing", file("{}"));
    assertUnreadable("is a server's request", file(request.toJson()));
    assertUnreadable("an authentication, not a registration", file(authentication(keys)));
    assertUnreadable("not an authentication", file(registration), file(registration));
    assertUnreadable("larger than the limit", file(" ".repeat(1024 * 1024 + 1)));
    assertUnreadable("There is no file", folder.resolve("absent.json").toString());
  }

  @Test
  void missingArgumentOrFormatIsAWrongCall() {
    assertThat(inspect().exitCode()).isEqualTo(2);
    assertThat(run(List.of("inspect")).exitCode()).isEqualTo(2);
  }

  private void assertUnreadable(String cause, String... files) {
    Run run = inspect(files);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause, files[files.length - 1]);
  }

  private String registration(String facet) throws Exception {
    return new UafClient(facet).register(request, keyId, keys.getPublic(), signer(keys));
  }

  private String authentication(KeyPair signing) throws Exception {
    return new UafClient(FACET)
        .authenticate(
            server.startAuthentication(Bytes.random(32), "state", policy),
            keyId,
            7,
            signer(signing));
  }

  private static Signer signer(KeyPair keys) {
    return SoftwareKeys.signer(P256, keys.getPrivate());
  }

  private String file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "message", ".json"), text).toString();
  }

  private static Run inspect(String... args) {
    return run(Stream.concat(Stream.of("inspect", "uaf"), Stream.of(args)).toList());
  }

  private static Run run(List<String> args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int exitCode = Latchkey.run(args, Map.of(), InputStream.nullInputStream(), out, err);
    return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }
}
