package org.latchkey.tests.uaf;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.latchkey.protocols.uaf.Aaid;
import org.latchkey.protocols.uaf.KeyEncoding;
import org.latchkey.protocols.uaf.SignatureAlgorithm;
import org.latchkey.protocols.uaf.SoftwareKeys;
import org.latchkey.protocols.uaf.UafClient;

/** A made-up maker of authenticators that claim a secure element, with its attestation key. */
final class Vendor {
  static final String APP = "ios:bundle-id:org.example.authenticator";
  static final SignatureAlgorithm ALGORITHM = SignatureAlgorithm.SECP256R1_ECDSA_SHA256_DER;

  private final KeyPair attestation = SoftwareKeys.generate(ALGORITHM);
  private final X509Certificate certificate;

  Vendor() throws Exception {
    X500Name name = new X500Name("CN=Sample vendor");
    Instant now = Instant.now();
    var draft =
        new JcaX509v3CertificateBuilder(
            name,
            BigInteger.ONE,
            Date.from(now.minus(Duration.ofDays(1))),
            Date.from(now.plus(Duration.ofDays(1))),
            name,
            attestation.getPublic());
    var signer = new JcaContentSignerBuilder("SHA256withECDSA").build(attestation.getPrivate());
    certificate = new JcaX509CertificateConverter().getCertificate(draft.build(signer));
  }

  String statement(String aaid, boolean attested, boolean display) throws Exception {
    String root = '"' + Base64.getEncoder().encodeToString(certificate.getEncoded()) + '"';
    return """
        {"aaid": "%s", "description": "Sample key", "authenticatorVersion": 0,
         "upv": [{"major": 1, "minor": 1}], "assertionScheme": "UAFV1TLV",
         "authenticationAlgorithm": 2, "publicKeyAlgAndEncoding": 257,
         "attestationTypes": [%d], "attestationRootCertificates": [%s],
         "userVerificationDetails": [[{"userVerification": 2}]],
         "keyProtection": 10, "matcherProtection": 4, "attachmentHint": 1,
         "isSecondFactorOnly": false, "tcDisplay": %s}"""
        .formatted(
            aaid,
            attested ? 15879 : 15880,
            attested ? root : "",
            display ? "1, \"tcDisplayContentType\": \"text/plain\"" : "0");
  }

  static UafClient unattested(String aaid, String facet) {
    return new UafClient(facet).withModel(new Aaid(aaid), ALGORITHM, KeyEncoding.ECC_X962_DER);
  }

  UafClient attested(String aaid) {
    return unattested(aaid, APP)
        .withFullAttestation(
            List.of(certificate), SoftwareKeys.signer(ALGORITHM, attestation.getPrivate()));
  }
}
