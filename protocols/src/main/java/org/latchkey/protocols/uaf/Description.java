package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.cert.X509Certificate;
import java.util.Locale;
import java.util.Optional;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The members of a response as JSON for an {@link Inspection}, under the standard's names. */
final class Description {
  private Description() {}

  static ObjectNode of(ResponseMessage message) {
    Header header = message.header();
    ObjectNode json =
        Json.newObject()
            .put("upv", header.version().toString())
            .put("op", message.operation().wireName());
    header.serverData().ifPresent(value -> json.put("serverData", value));
    json.putObject("fcParams")
        .put("appID", message.finalChallenge().appId())
        .put("challenge", message.finalChallenge().challenge().toBase64Url())
        .put("facetID", message.finalChallenge().facetId());
    header.extensions().forEach(extension -> addExtension(json, extension));
    message.assertions().stream()
        .flatMap(envelope -> envelope.extensions().stream())
        .forEach(extension -> addExtension(json, extension));
    return json;
  }

  static ObjectNode of(RegistrationAssertion assertion) {
    ObjectNode json =
        common(assertion)
            .put("regCounter", assertion.registrationCounter())
            .put("keyEncoding", assertion.keyEncoding())
            .put("keyEncodingName", nameOf(KeyEncoding.fromCode(assertion.keyEncoding())))
            .put("publicKey", assertion.publicKey().toBase64Url())
            .put("attestationType", assertion.attestationType())
            .put(
                "attestationTypeName",
                nameOf(AttestationType.fromCode(assertion.attestationType())));
    return json.set(
        "certificates", Json.arrayOf(assertion.certificates(), Description::certificate));
  }

  static ObjectNode of(AuthenticationAssertion assertion) {
    return common(assertion)
        .put("nonceHex", assertion.nonce().toHex())
        .put("transactionHashHex", assertion.transactionHash().toHex());
  }

  private static ObjectNode common(Assertion assertion) {
    SignedPart signed = assertion.signed();
    ObjectNode json =
        Json.newObject()
            .put("aaid", signed.aaid().value())
            .put("keyID", signed.keyId().toBase64Url())
            .put("authenticatorVersion", signed.authenticatorVersion())
            .put("mode", signed.mode())
            .put("algorithm", signed.algorithm())
            .put("algorithmName", nameOf(SignatureAlgorithm.fromCode(signed.algorithm())))
            .put("finalChallengeHashHex", signed.finalChallengeHash().toHex())
            .put("signedLength", signed.bytes().length())
            .put("signatureLength", assertion.signature().length())
            .put("signCounter", signed.counter());
    signed.extensions().forEach(extension -> addExtension(json, extension));
    return json;
  }

  private static void addExtension(ObjectNode json, Extension extension) {
    json.withArrayProperty("exts")
        .addObject()
        .put("id", extension.id())
        .put("fail_if_unknown", extension.failIfUnknown());
  }

  private static JsonNode certificate(Bytes der) {
    try {
      X509Certificate certificate = Certificates.parse(der);
      return Json.newObject()
          .put("subject", certificate.getSubjectX500Principal().toString())
          .put("issuer", certificate.getIssuerX500Principal().toString())
          .put("notBefore", certificate.getNotBefore().toInstant().toString())
          .put("notAfter", certificate.getNotAfter().toInstant().toString());
    } catch (FormatException e) {
      return Json.newObject().put("error", e.problem());
    }
  }

  private static String nameOf(Optional<? extends Enum<?>> constant) {
    return constant.map(known -> known.name().toLowerCase(Locale.ROOT)).orElse("not supported");
  }
}
