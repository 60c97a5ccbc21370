package org.latchkey.protocols.uaf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Object;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.x509.Certificate;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.BouncyCastle;
import org.latchkey.protocols.internal.Json;

/** X.509 by way of BouncyCastle, because the JDK cannot verify a signature on secp256k1. */
final class Certificates {
  private static final Pattern PEM_ARMOUR = Pattern.compile("-----(BEGIN|END) CERTIFICATE-----");

  private Certificates() {}

  static X509Certificate parse(Bytes der) throws FormatException {
    try {
      // The factory alone would also take PEM, PKCS #7 and trailing bytes.
      Certificate.getInstance(der.toArray());
      var parsed = factory().generateCertificate(new ByteArrayInputStream(der.toArray()));
      return decodedInFull((X509Certificate) parsed);
    } catch (CertificateException | RuntimeException e) {
      throw new FormatException("A certificate is not X.509", e);
    }
  }

  // BouncyCastle decodes names and dates on first use, and would fail there unchecked.
  private static X509Certificate decodedInFull(X509Certificate certificate) {
    Stream.of(
            certificate.getSubjectX500Principal().toString(),
            certificate.getIssuerX500Principal().toString(),
            certificate.getNotBefore(),
            certificate.getNotAfter())
        .forEach(Objects::requireNonNull);
    return certificate;
  }

  /** From standard base64, with or without PEM's first and last line. */
  static X509Certificate read(Json json) throws FormatException {
    Bytes der = json.withText(PEM_ARMOUR.matcher(json.string()).replaceAll("")).base64();
    try {
      return parse(der);
    } catch (FormatException e) {
      throw json.error("is not an X.509 certificate");
    }
  }

  private static CertificateFactory factory() throws CertificateException {
    return CertificateFactory.getInstance("X.509", BouncyCastle.PROVIDER);
  }

  static Bytes der(ASN1Object value) {
    try {
      return Bytes.copyOf(value.getEncoded(ASN1Encoding.DER));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The certificate's SubjectPublicKeyInfo, whatever kind of key it holds. */
  static byte[] keyInfo(X509Certificate certificate) throws FormatException {
    try {
      return der(Certificate.getInstance(certificate.getEncoded()).getSubjectPublicKeyInfo())
          .toArray();
    } catch (CertificateException e) {
      throw new FormatException("A certificate is not X.509", e);
    }
  }

  /** The DER inside an extension. */
  static Optional<byte[]> extension(X509Certificate certificate, String oid) {
    return Optional.ofNullable(certificate.getExtensionValue(oid))
        .map(wrapped -> ASN1OctetString.getInstance(wrapped).getOctets());
  }

  /**
   * Validates a chain by RFC 5280, without revocation lists. The chain may include its anchor, and
   * an anchor may be the leaf itself.
   */
  static void validate(List<X509Certificate> chain, List<X509Certificate> anchors, Instant now)
      throws CheckFailed {
    List<X509Certificate> path = chain.stream().takeWhile(each -> !anchors.contains(each)).toList();
    try {
      if (path.isEmpty()) {
        chain.get(0).checkValidity(Date.from(now));
        return;
      }
      PKIXParameters parameters =
          new PKIXParameters(
              anchors.stream()
                  .map(root -> new TrustAnchor(root, null))
                  .collect(Collectors.toSet()));
      parameters.setRevocationEnabled(false);
      parameters.setDate(Date.from(now));
      CertPathValidator.getInstance("PKIX", BouncyCastle.PROVIDER)
          .validate(factory().generateCertPath(path), parameters);
    } catch (GeneralSecurityException | RuntimeException e) {
      // The validator's own message can quote the certificate.
      throw new CheckFailed(
          Refusal.BAD_ATTESTATION,
          e instanceof CertificateException || e.getCause() instanceof CertificateExpiredException
              ? "An attestation certificate is not valid at this time"
              : "The attestation certificates are no valid path to a root in the model's metadata");
    }
  }
}
