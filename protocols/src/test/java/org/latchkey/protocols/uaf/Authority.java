package org.latchkey.protocols.uaf;

import static org.latchkey.protocols.uaf.Fixtures.NOW;
import static org.latchkey.protocols.uaf.Fixtures.P256;
import static org.latchkey.protocols.uaf.Fixtures.statement;
import static org.latchkey.protocols.uaf.Fixtures.unchecked;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.latchkey.protocols.Bytes;

/** A key with its certificate, which can issue others. */
record Authority(KeyPair keys, X509Certificate certificate) {
  static final Instant VALID = NOW.plus(Duration.ofDays(1));
  static final Instant EXPIRED = NOW.minus(Duration.ofDays(1));
  static final Extension IS_CA =
      extension(Extension.basicConstraints.getId(), new BasicConstraints(true));

  static Authority root(String name) {
    KeyPair keys = SoftwareKeys.generate(P256);
    return sign(new X500Name(name), keys.getPrivate(), name, keys, VALID, IS_CA);
  }

  static Extension extension(String oid, ASN1Encodable value) {
    return unchecked(() -> Extension.create(new ASN1ObjectIdentifier(oid), false, value));
  }

  Authority intermediate(String name, Instant until) {
    return issue(name, SoftwareKeys.generate(P256), until, IS_CA);
  }

  Authority issue(String name, KeyPair subject, Instant until, Extension... extensions) {
    X500Name issuer = X500Name.getInstance(certificate.getSubjectX500Principal().getEncoded());
    return sign(issuer, keys.getPrivate(), name, subject, until, extensions);
  }

  private static Authority sign(
      X500Name issuer,
      PrivateKey key,
      String name,
      KeyPair subject,
      Instant until,
      Extension... extensions) {
    return unchecked(
        () -> {
          var builder =
              new JcaX509v3CertificateBuilder(
                  issuer,
                  BigInteger.ONE,
                  new Date(0),
                  Date.from(until),
                  new X500Name(name),
                  subject.getPublic());
          for (Extension extension : extensions) {
            builder.addExtension(extension);
          }
          byte[] der =
              builder.build(new JcaContentSignerBuilder("SHA256withECDSA").build(key)).getEncoded();
          return new Authority(subject, Certificates.parse(Bytes.copyOf(der)));
        });
  }

  Bytes der() {
    return Bytes.copyOf(unchecked(certificate::getEncoded));
  }

  String base64() {
    return Base64.getEncoder().encodeToString(der().toArray());
  }

  /** The statement of a model with full attestation under this root, with members replaced. */
  ObjectNode attestedModel(String changes) {
    ObjectNode model =
        statement("'attestationTypes': [15879]" + (changes.isEmpty() ? "" : ", " + changes));
    model.putArray("attestationRootCertificates").add(base64());
    return model;
  }

  /** A phone that attests with this key, and sends this certificate and then the issuers'. */
  Phone attesting(SignatureAlgorithm algorithm, KeyEncoding encoding, Authority... issuers) {
    List<X509Certificate> chain =
        Stream.concat(Stream.of(this), Stream.of(issuers)).map(Authority::certificate).toList();
    return Phone.of(
        Phone.sampleClient(algorithm, encoding)
            .withFullAttestation(chain, SoftwareKeys.signer(algorithm, keys.getPrivate())),
        algorithm);
  }
}
