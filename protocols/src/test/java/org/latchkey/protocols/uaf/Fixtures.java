package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.latchkey.protocols.Bytes;

/** A server, and the metadata and requests that tests give it. */
final class Fixtures {
  static final String FACET = "https://id.example";
  static final String APP_ID = FACET + "/facets";
  static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  static final Aaid MODEL = new Aaid("ABCD#0001");
  static final SignatureAlgorithm P256 = SignatureAlgorithm.SECP256R1_ECDSA_SHA256_RAW;
  static final Policy ANYTHING = policy("{'accepted': [[{'assertionSchemes': ['UAFV1TLV']}]]}");
  static final UafServer SERVER = server(Metadata.builtIn());

  private Fixtures() {}

  static JsonNode tree(String json) {
    return unchecked(() -> new ObjectMapper().readTree(json));
  }

  /** JSON written with single quotes. */
  static JsonNode json(String singleQuoted) {
    return tree(singleQuoted.replace('\'', '"'));
  }

  static Policy policy(String singleQuoted) {
    return unchecked(() -> Policy.parse(json(singleQuoted).toString()));
  }

  /** The statement of a surrogate model that claims a TEE, with these members replaced. */
  static ObjectNode statement(String changes) {
    ObjectNode statement =
        (ObjectNode)
            json(
                """
                {'aaid': 'ABCD#0001', 'description': 'Sample', 'authenticationAlgorithm': 1,
                 'attestationTypes': [15880], 'attestationRootCertificates': [],
                 'userVerificationDetails': [[{'userVerification': 2}]], 'keyProtection': 6,
                 'matcherProtection': 2, 'attachmentHint': 1, 'isSecondFactorOnly': false,
                 'tcDisplay': 1, 'tcDisplayContentType': 'text/plain'}
                """);
    return statement.setAll((ObjectNode) json("{" + changes + "}"));
  }

  static Metadata metadata(JsonNode json) {
    return unchecked(() -> Metadata.parse(json.toString()));
  }

  static UafServer server(Metadata metadata) {
    return new UafServer(APP_ID, TrustedFacets.of(List.of(FACET)), metadata);
  }

  /** A server that knows the wallet, and these statements. */
  static UafServer server(JsonNode statements) {
    return server(Metadata.builtIn().and(metadata(statements)));
  }

  static RegistrationRequest registration(Policy policy) {
    return SERVER.startRegistration(Bytes.random(32), "state", "alice", policy);
  }

  static AuthenticationRequest authentication(Policy policy) {
    return SERVER.startAuthentication(Bytes.random(32), "state", policy);
  }

  static Verdict finish(UafServer server, RegistrationRequest request, Object response) {
    return server.finishRegistration(
        request, UafResponse.of(response.toString()), key -> false, NOW);
  }

  static Verdict finish(
      UafServer server, AuthenticationRequest request, Object response, Registration... stored) {
    return server.finishAuthentication(
        request,
        UafResponse.of(response.toString()),
        name -> Stream.of(stored).filter(each -> each.key().equals(name)).findAny());
  }

  static Registration registered(Verdict verdict) {
    assertThat(verdict).isInstanceOf(Verdict.Registered.class);
    return ((Verdict.Registered) verdict).registration();
  }

  static void assertRefused(Verdict verdict, Refusal reason, String detail) {
    assertThat(verdict)
        .isInstanceOfSatisfying(
            Verdict.Refused.class,
            refused -> {
              assertThat(refused.reason()).as(refused.detail()).isEqualTo(reason);
              assertThat(refused.detail()).contains(detail);
            });
  }

  static <T> T unchecked(Callable<T> action) {
    try {
      return action.call();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
