package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.latchkey.protocols.Bytes;

class GeneratedCasesTest {
  @TestFactory
  Stream<DynamicTest> eachCaseGetsItsStatusCode() throws Exception {
    JsonNode file = Vectors.json("made/cases.json");
    JsonNode settings = file.get("server");
    UafServer server =
        new UafServer(
            settings.get("appID").asText(),
            TrustedFacets.of(
                Vectors.elements(settings.get("trustedFacets")).map(JsonNode::asText).toList()),
            Metadata.parse(Vectors.text(settings.get("metadata").asText())));
    Instant now = Instant.parse(settings.get("time").asText());
    assertThat(file.get("cases")).hasSize(Vectors.json("index.json").at("/made/count").asInt());
    return Vectors.elements(file.get("cases"))
        .map(each -> dynamicTest(each.get("id").asText(), () -> check(server, each, now)));
  }

  private static void check(UafServer server, JsonNode testCase, Instant now) throws Exception {
    UafRequest request = UafRequest.parse(testCase.get("request").toString());
    UafResponse response = UafResponse.of(testCase.get("response").toString());
    Optional<Registration> stored =
        Optional.ofNullable(testCase.get("stored")).map(GeneratedCasesTest::registration);
    Function<KeyName, Optional<Registration>> find =
        name -> stored.filter(key -> key.key().equals(name));

    Verdict verdict =
        request instanceof RegistrationRequest registration
            ? server.finishRegistration(
                registration, response, name -> find.apply(name).isPresent(), now)
            : server.finishAuthentication((AuthenticationRequest) request, response, find);

    int status = verdict instanceof Verdict.Refused refused ? refused.reason().status() : 1200;
    assertThat(status).as("%s", verdict).isEqualTo(testCase.get("statusCode").asInt());
    assertThat(status == 1200).isEqualTo(testCase.get("accept").asBoolean());
  }

  private static Registration registration(JsonNode stored) {
    return new Registration(
        KeyName.of(stored.get("aaid").asText(), stored.get("keyID").asText()),
        SignatureAlgorithm.fromCode(stored.get("algorithm").asInt()).orElseThrow(),
        KeyEncoding.fromCode(stored.get("keyEncoding").asInt()).orElseThrow(),
        Bytes.fromBase64Url(stored.get("publicKey").asText()),
        stored.get("signCounter").asLong(),
        1,
        AttestationType.BASIC_FULL,
        Protection.SOFTWARE);
  }
}
