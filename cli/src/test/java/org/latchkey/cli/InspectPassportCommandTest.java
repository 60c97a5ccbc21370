package org.latchkey.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.SharedFolder;

class InspectPassportCommandTest {
  private static final String AT = "--at=2026-06-01";

  @TempDir Path folder;

  private static String vector(String name) {
    return SharedFolder.resolve("vectors/passport/" + name).toString();
  }

  private static Shell.Result inspect(String... arguments) {
    Stream<String> call = Stream.concat(Stream.of("inspect", "passport"), Stream.of(arguments));
    return new Shell().run(call.toArray(String[]::new));
  }

  private void copy(String vector, String name) throws IOException {
    Files.write(folder.resolve(name), Files.readAllBytes(Path.of(vector(vector))));
  }

  @Test
  void printsATrustedPassport() throws IOException {
    Shell.Result result =
        inspect("--json", AT, "--trust", vector("utopia/csca-ec.cer"), vector("utopia/ec"));

    JsonNode json = result.json();
    assertThat(result.exitCode()).isZero();
    assertThat(json.get("valid").asBoolean()).isTrue();
    assertThat(json.at("/holder/familyName").asText()).isEqualTo("MUELLER LUEDENSCHEID");
    assertThat(json.at("/holder/details/givenNames").asText()).isEqualTo("JÖRG");
    assertThat(json.at("/securityObject/trust").asText()).isEqualTo("trusted");
    assertThat(json.get("activeAuthentication"))
        .hasToString("{\"possible\":true,\"done\":false,\"key\":\"EC, 320 bits\"}");
  }

  @Test
  void saysSoWhenTheSignerIsNotChecked() {
    Shell.Result result = inspect(AT, vector("utopia/no-aa"));

    assertThat(result.exitCode()).isZero();
    assertThat(result.out())
        .contains("birthDate: 1934-07-12", "trust: not checked", "possible: false")
        .contains("the signer was not checked");
  }

  @Test
  void namesEveryProblemAndStillPrints() {
    Shell.Result result = inspect(AT, vector("bsi-2013"));

    result.assertFailed(1, "DG15 is not signed");
    result.assertFailed(1, "The document has expired.");
    assertThat(result.out()).contains("MUSTERMANN", "signature: valid", "Not valid.");
  }

  @ParameterizedTest
  @CsvSource({
    "DG1.bin, DG1-other-birth-date.bin, csca-rsa.cer, hash_mismatch",
    "EF_SOD.bin, EF_SOD-broken-signature.bin, csca-rsa.cer, bad_signature",
    "EF_SOD.bin, EF_SOD-signer-expired.bin, csca-rsa.cer, signer_not_valid",
    "EF_SOD.bin, EF_SOD-other-state.bin, csca-other-state.cer, state_mismatch",
    "EF_SOD.bin, ../rsa/EF_SOD.bin, ../masterlist/DE_ML_2026-05-28-08-28-45.ml, untrusted_signer"
  })
  void refusalHasItsReason(String name, String spoiled, String trust, String reason)
      throws IOException {
    copy("utopia/rsa/EF_SOD.bin", "EF_SOD.bin");
    copy("utopia/rsa/DG1.bin", "DG1.bin");
    copy("utopia/bad/" + spoiled, name);

    Shell.Result result = inspect("--json", AT, "--trust", vector("utopia/" + trust), "" + folder);

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.json().get("reason").asText()).isEqualTo(reason);
    assertThat(result.json().get("valid").asBoolean()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsPemAsEditorsSaveItAndNamesInAnyCase(String charset) throws IOException {
    byte[] der = Files.readAllBytes(Path.of(vector("utopia/csca-rsa.cer")));
    String pem =
        "\uFEFF-----BEGIN CERTIFICATE-----\r\n"
            + Base64.getMimeEncoder().encodeToString(der)
            + "\r\n\r\n-----END CERTIFICATE-----";
    Path trust = Files.writeString(folder.resolve("csca.pem"), pem, Charset.forName(charset));
    copy("utopia/rsa/EF_SOD.bin", "ef_sod.BIN");
    copy("utopia/rsa/DG1.bin", "dg01.bin");

    assertThat(inspect(AT, "--trust", "" + trust, "" + folder).exitCode()).isZero();
  }

  @Test
  void unusableTrustFileIsNeverIgnored() {
    inspect(AT, "--trust", vector("utopia/rsa/EF_SOD.bin"), vector("utopia/rsa"))
        .assertFailed(2, "holds no certificate and no master list");
    inspect(AT, "--trust", "" + folder.resolve("absent"), vector("utopia/rsa"))
        .assertFailed(2, "There is no file");
  }

  @Test
  void unreadableFolderIsNamed() throws IOException {
    Path file = folder.resolve("EF_SOD.bin");
    inspect("" + folder).assertFailed(2, "There is no EF_SOD.bin");

    Files.writeString(file, "77820123");
    inspect("" + file).assertFailed(2, "is not a folder");
    inspect("" + folder).assertFailed(2, "EF.SOD does not begin with the tag 77");
    inspect("--at=soon", "" + folder).assertFailed(2, "--at must be");

    Files.write(folder.resolve("DG2.bin"), new byte[256 * 1024 + 1]);
    inspect("" + folder).assertFailed(2, "DG2.bin is larger than the limit");

    Files.write(folder.resolve("DG01.bin"), new byte[1]);
    Files.write(folder.resolve("DG1.bin"), new byte[1]);
    inspect("" + folder).assertFailed(2, "twice");
  }
}
