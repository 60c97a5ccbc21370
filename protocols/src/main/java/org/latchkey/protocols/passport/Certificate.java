package org.latchkey.protocols.passport;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x500.style.IETFUtils;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectKeyIdentifier;
import org.bouncycastle.cert.CertException;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.internal.BouncyCastle;

/** An X.509 certificate, decoded at once: BouncyCastle would fail, unchecked, on first use. */
final class Certificate {
  private final X509CertificateHolder holder;
  private final VerificationKey key;
  private final DistinguishedName subject;
  private final DistinguishedName issuer;
  private final Optional<String> country;
  private final Instant notBefore;
  private final Instant notAfter;
  private final Optional<Bytes> keyId;

  /** A name's text, and a form that is the same in any order, letter case and string type. */
  private record DistinguishedName(String text, Set<String> parts) {
    static DistinguishedName of(X500Name name) {
      return new DistinguishedName(
          name.toString(),
          Arrays.stream(name.getRDNs())
              .flatMap(part -> Arrays.stream(part.getTypesAndValues()))
              .map(part -> part.getType() + "=" + IETFUtils.canonicalString(part.getValue()))
              .collect(Collectors.toUnmodifiableSet()));
    }
  }

  /**
   * What matters only in a signer's certificate. An authority's may be odd here and still count.
   *
   * @param purposes the object identifiers of its extended key usage
   */
  record Usage(boolean maySign, Set<String> purposes, Optional<Bytes> authorityKeyId) {
    static Usage of(X509CertificateHolder holder) {
      Extensions extensions = holder.getExtensions();
      KeyUsage usage = KeyUsage.fromExtensions(extensions);
      return new Usage(
          usage == null || usage.hasUsages(KeyUsage.digitalSignature),
          Optional.ofNullable(ExtendedKeyUsage.fromExtensions(extensions)).stream()
              .flatMap(extended -> Arrays.stream(extended.getUsages()))
              .map(KeyPurposeId::getId)
              .collect(Collectors.toUnmodifiableSet()),
          Optional.ofNullable(AuthorityKeyIdentifier.fromExtensions(extensions))
              .map(AuthorityKeyIdentifier::getKeyIdentifierOctets)
              .map(Bytes::copyOf));
    }
  }

  /** Call this within {@link Asn1#read}. */
  Certificate(X509CertificateHolder holder) throws CheckFailed, IOException {
    this.holder = holder;
    key = VerificationKey.read(holder.getSubjectPublicKeyInfo());
    subject = DistinguishedName.of(holder.getSubject());
    issuer = DistinguishedName.of(holder.getIssuer());
    country =
        Arrays.stream(holder.getSubject().getRDNs())
            .flatMap(part -> Arrays.stream(part.getTypesAndValues()))
            .filter(part -> part.getType().equals(BCStyle.C))
            .map(part -> IETFUtils.valueToString(part.getValue()).toUpperCase(Locale.ROOT))
            .findFirst();
    notBefore = holder.getNotBefore().toInstant();
    notAfter = holder.getNotAfter().toInstant();
    keyId =
        Optional.ofNullable(SubjectKeyIdentifier.fromExtensions(holder.getExtensions()))
            .map(id -> Bytes.copyOf(id.getKeyIdentifier()));
  }

  /** Call this within {@link Asn1#read}. */
  static Certificate of(ASN1Encodable structure) throws CheckFailed, IOException {
    return new Certificate(
        new X509CertificateHolder(org.bouncycastle.asn1.x509.Certificate.getInstance(structure)));
  }

  VerificationKey key() {
    return key;
  }

  String subject() {
    return subject.text();
  }

  String issuer() {
    return issuer.text();
  }

  /** In upper case, which not every state writes. */
  Optional<String> country() {
    return country;
  }

  boolean hasKeyId(Optional<Bytes> id) {
    return keyId.isPresent() && keyId.equals(id);
  }

  boolean namesAsIssuer(Certificate authority) {
    return issuer.parts().equals(authority.subject.parts());
  }

  boolean isValidAt(Instant time) {
    return !time.isBefore(notBefore) && !time.isAfter(notAfter);
  }

  boolean isSignedBy(VerificationKey authority) {
    try {
      return holder.isSignatureValid(
          new JcaContentVerifierProviderBuilder()
              .setProvider(BouncyCastle.PROVIDER)
              .build(authority.toPublicKey()));
    } catch (CertException
        | OperatorCreationException
        | GeneralSecurityException
        | RuntimeException e) {
      // A key of another kind or size throws, where one of the same kind gives false.
      return false;
    }
  }
}
