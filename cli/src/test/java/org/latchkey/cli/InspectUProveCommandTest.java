package org.latchkey.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uprove.Audience;
import org.latchkey.protocols.uprove.DeviceKey;
import org.latchkey.protocols.uprove.HeldToken;
import org.latchkey.protocols.uprove.Holder;
import org.latchkey.protocols.uprove.Issuer;
import org.latchkey.protocols.uprove.IssuerKey;
import org.latchkey.protocols.uprove.IssuerParameters;
import org.latchkey.protocols.uprove.PresentationRequest;
import org.latchkey.protocols.uprove.ProvenDevice;
import org.latchkey.protocols.uprove.Schema;
import org.latchkey.protocols.uprove.SignedBatch;

class InspectUProveCommandTest {
  private static final Instant ISSUED = Instant.parse("2025-03-10T14:30:00Z");
  private static final Schema SCHEMA = new Schema("identity", List.of("name", "city", "note"), 7);
  private static final IssuerKey KEY = IssuerKey.generate(SCHEMA);
  private static final String JWK = KEY.parameters().toJwk();
  private static String jws;

  @TempDir Path folder;

  @BeforeAll
  static void issueAndShow() throws Exception {
    var issuer = new Issuer(KEY);
    DeviceKey deviceKey = DeviceKey.generate();
    var holder = new Holder(deviceKey);
    Bytes nonce = Bytes.random(16);
    ProvenDevice device = issuer.checkDevice(deviceKey.prove(KEY.parameters(), nonce), nonce);
    Map<String, String> attributes =
        Map.of("name", "Alice", "city", "Λεμεσός", "note", "\u001b[2J");
    Issuer.Started offered = issuer.start(device, attributes, 1, ISSUED);
    Holder.Started blinded = holder.start(offered.offer(), ISSUED);
    SignedBatch signed = issuer.finish(offered.session(), blinded.blinded(), ISSUED);
    HeldToken token = holder.finish(blinded.session(), signed).get(0);
    var shop = new Audience("https://id.example", "shop");
    var request = new PresentationRequest("identity", Set.of("city", "note"), true, shop, nonce);
    jws = holder.show(token, request, ISSUED).toJws();
  }

  private Shell.Result inspect(String key, String presentation, String... options)
      throws IOException {
    return inspect(UTF_8, key, presentation, options);
  }

  private Shell.Result inspect(Charset charset, String key, String presentation, String... options)
      throws IOException {
    Path keyFile = Files.writeString(folder.resolve("key.json"), key, charset);
    Path file = Files.writeString(folder.resolve("shown.jws"), presentation, charset);
    Stream<String> call = Stream.of("inspect", "u-prove", "--issuer", "" + keyFile, "" + file);
    return new Shell().run(Stream.concat(call, Stream.of(options)).toArray(String[]::new));
  }

  @Test
  void aValidPresentationPrintsWhatItProves() throws Exception {
    Shell.Result result = inspect(JWK, jws, "--at=2025-03-11");
    assertThat(result.exitCode()).isZero();
    assertThat(result.err()).isEmpty();
    assertThat(result.out())
        .contains("type: identity", "city: Λεμεσός", "note: 0x1b5b324a", "pseudonym: ", "Valid.")
        .contains("expires: 2025-03-18T00:00:00Z")
        .doesNotContain("Alice");
  }

  @Test
  void theTimeDecidesExpiryAndIsNowByDefault() throws Exception {
    assertThat(inspect(JWK, jws, "--at=2025-03-18T02:00:00+02:00").exitCode()).isZero();
    inspect(JWK, jws, "--at=2025-03-18T00:00:01Z").assertFailed(1, "expired at 2025-03-18");
    inspect(JWK, jws).assertFailed(1, "expired");
    inspect(JWK, jws, "--at=2025-03-11T10:00").assertFailed(2, "with its zone");
  }

  @Test
  void anAlteredPresentationPrintsNoAttribute() throws Exception {
    Shell.Result result =
        inspect(JWK, jws.replaceFirst("\\..*\\.", ".AA."), "--at=2025-03-11", "--json");
    result.assertFailed(1, "The proof does not hold");
    assertThat(result.json().get("valid").asBoolean()).isFalse();
    assertThat(result.json().get("reason").asText()).isEqualTo("bad_proof");
    assertThat(result.json().has("attributes")).isFalse();
  }

  @Test
  void theKeyIsFoundInASet() throws Exception {
    IssuerParameters other = IssuerKey.generate(SCHEMA).parameters();
    String both = IssuerParameters.toJwks(List.of(other, KEY.parameters()));
    assertThat(inspect(both, jws, "--at=2025-03-11").exitCode()).isZero();
    inspect(other.toJwk(), jws).assertFailed(1, "names another key");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void filesAreReadAsEditorsSaveThem(String charset) throws Exception {
    String wrapped = "\uFEFF" + jws.replaceAll(".{76}", "$0\r\n") + "\r\n";
    Shell.Result clean = inspect(JWK, jws, "--at=2025-03-11");
    assertThat(inspect(Charset.forName(charset), "\uFEFF" + JWK, wrapped, "--at=2025-03-11"))
        .isEqualTo(clean);
  }

  @Test
  void otherFilesAreUnreadable() throws Exception {
    inspect(jws, JWK).assertFailed(2, "key.json cannot be read as a U-Prove key");
    inspect("{\"keys\":[]}", jws).assertFailed(2, "holds no U-Prove key");
    inspect(JWK, JWK).assertFailed(2, "shown.jws is not a JWS");
    inspect(JWK, "").assertFailed(2, "shown.jws is not a JWS");
  }

  @Test
  void aJwsWithAMalformedPartIsNotValid() throws Exception {
    inspect(JWK, jws + "=").assertFailed(1, "JWS signature is not unpadded base64url");
  }
}
