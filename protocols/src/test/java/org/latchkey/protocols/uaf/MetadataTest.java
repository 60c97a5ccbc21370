package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.uaf.Fixtures.MODEL;
import static org.latchkey.protocols.uaf.Fixtures.statement;

import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

class MetadataTest {
  static final String SCHEMA_3 =
      """
      {
        "schema": 3, "protocolFamily": "uaf", "aaid": "ABCD#0001", "description": "Sample",
        "authenticationAlgorithms": ["secp256r1_ecdsa_sha256_raw"],
        "attestationTypes": ["basic_surrogate"], "attestationRootCertificates": [],
        "userVerificationDetails": [[{"userVerificationMethod": "fingerprint_internal"}]],
        "keyProtection": ["hardware", "tee"], "matcherProtection": ["tee"],
        "attachmentHint": ["internal"], "tcDisplay": ["any"], "tcDisplayContentType": "text/plain"
      }
      """;

  static String servicePayload(String status) {
    return """
        {"no": 7, "entries": [
          {"aaguid": "0", "metadataStatement": {"aaguid": "0", "protocolFamily": "fido2"}},
          {"aaid": "ABCD#0001", "metadataStatement": %s,
           "statusReports": [{"status": "%s"}, {"status": "FIDO_CERTIFIED"}]}]}
        """
        .formatted(SCHEMA_3, status);
  }

  static Stream<String> forms() {
    String payload = servicePayload("NOT_FIDO_CERTIFIED");
    String other = statement("'aaid': 'ABCD#0002'").toString();
    return Stream.of(
        SCHEMA_3,
        "[" + other + ", " + SCHEMA_3 + "]",
        other + "\n\n\uFEFF" + SCHEMA_3,
        payload,
        "```json\r\n" + SCHEMA_3 + "```\r\n",
        Bytes.utf8("{\"alg\":\"RS256\"}").toBase64Url()
            + "."
            + Bytes.utf8(payload).toBase64Url()
            + ".c2ln\n",
        Base64.getMimeEncoder().encodeToString(SCHEMA_3.getBytes(UTF_8)),
        "\uFEFF" + SCHEMA_3.replace("\n", "\r\n").replace("  ", "\u00A0\u00A0"),
        "// From the vendor\n" + SCHEMA_3.replace("plain\"", "plain\","),
        SCHEMA_3.replace("\"tee\"", "\"TEE\"").replace("ABCD#0001", " abcd#0001 "),
        statement("'keyProtection': '0x06', 'tcDisplay': '1', 'supportedExtensions': null")
            .toString());
  }

  @ParameterizedTest(name = "form {index}")
  @MethodSource("forms")
  void everyFormGivesWhatTheNumericStatementDoes(String text) throws Exception {
    MetadataStatement model = Metadata.parse(text).find(MODEL).get();
    assertThat(model.capabilities())
        .isEqualTo(Fixtures.metadata(statement("")).find(MODEL).get().capabilities());
    assertThat(model.description()).isEqualTo("Sample");
    assertThat(model.isRevoked()).isFalse();
    assertThat(model.canDisplayText()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \n", "[]"})
  void emptyFieldHoldsNoStatements(String text) throws Exception {
    assertThat(Metadata.parse(text).statements()).isEmpty();
  }

  @Test
  void modelWithAnEmptyDescriptionGoesByItsAaid() {
    assertThat(Fixtures.metadata(statement("'description': ' '")).find(MODEL).get().description())
        .isEqualTo("ABCD#0001");
  }

  @Test
  void rootMayBePastedAsPem() throws Exception {
    Authority root = Authority.root("CN=Root");
    String lines = root.base64().replaceAll(".{64}", "$0\r\n");
    String pem = "-----BEGIN CERTIFICATE-----\n" + lines + "\n-----END CERTIFICATE-----";
    String text = root.attestedModel("").toString().replace(root.base64(), pem);
    assertThat(Metadata.parse(text).find(MODEL).get().roots()).containsExactly(root.certificate());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "REVOKED",
        "USER_VERIFICATION_BYPASS",
        "ATTESTATION_KEY_COMPROMISE",
        "USER_KEY_REMOTE_COMPROMISE",
        "user_key_physical_compromise"
      })
  void statusReportDisqualifiesWhateverIsLoadedLater(String status) throws Exception {
    Metadata metadata = Metadata.parse(servicePayload(status)).and(Metadata.parse(SCHEMA_3));
    assertThat(metadata.find(MODEL).get().isRevoked()).isTrue();
    assertThat(AcceptedModels.of(metadata, List.of()).forAnyUser()).isEmpty();
  }

  @Test
  void laterStatementReplacesAnEarlier() throws Exception {
    Metadata both = Metadata.parse(SCHEMA_3).and(Fixtures.metadata(statement("'tcDisplay': 0")));
    assertThat(both.canDisplayText(MODEL)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'aaid': 'ABCD-0001'                     | metadata[0].aaid must look like 12AB#34CD
          'keyProtection': ['tea']                | statement ABCD#0001.keyProtection[0] must be a number or one of
          'description': null                     | statement ABCD#0001.description is missing
          'userVerificationDetails': [[]]         | statement ABCD#0001.userVerificationDetails[0] must not be empty
          'attestationRootCertificates': ['AAAA'] | statement ABCD#0001.attestationRootCertificates[0] is not an X.509
          'attestationTypes': [15879]             | statement ABCD#0001.attestationRootCertificates must not be empty
          """)
  void errorNamesTheStatementAndTheMember(String change, String message) {
    assertRejected("[" + statement(change) + "]", message);
  }

  @Test
  void textThatIsAmbiguousOrNotForUafIsRefused() {
    assertRejected(SCHEMA_3 + SCHEMA_3, "two statements for ABCD#0001");
    assertRejected("{\"aaguid\": \"0\"}", "only FIDO2 or U2F");
    assertRejected("{\n\u201Caaid\u201D: 1}", "not valid JSON (line 2");
    assertRejected(SCHEMA_3.substring(0, 90), "not valid JSON");
    assertRejected("null", "must be an object");
  }

  private static void assertRejected(String text, String message) {
    assertThatThrownBy(() -> Metadata.parse(text))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(message);
  }
}
