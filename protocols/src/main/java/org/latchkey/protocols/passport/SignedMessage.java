package org.latchkey.protocols.passport;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.Time;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.internal.BouncyCastle;

/** CMS SignedData with one signer, as EF.SOD and master lists are. It belongs to one thread. */
final class SignedMessage {
  private static final Duration CLOCK_TOLERANCE = Duration.ofDays(1);

  private final String name;
  private final Bytes content;
  private final SignerInformation signerInfo;
  private final Certificate signer;
  private final Certificate.Usage usage;
  private final Optional<Instant> signingTime;

  /** Call this within {@link Asn1#read}. It checks the form and the algorithms, nothing more. */
  SignedMessage(String name, ASN1Primitive structure, Set<String> contentTypes)
      throws CheckFailed, CMSException, IOException {
    this.name = name;
    ContentInfo envelope = ContentInfo.getInstance(structure);
    require(envelope.getContentType().equals(CMSObjectIdentifiers.signedData), "is not signed");
    var data = new CMSSignedData(envelope);
    require(contentTypes.contains(data.getSignedContentTypeOID()), "signs another type of content");
    content = Bytes.copyOf((byte[]) data.getSignedContent().getContent());

    Collection<SignerInformation> signers = data.getSignerInfos().getSigners();
    require(signers.size() == 1, "does not have exactly one signer");
    signerInfo = signers.iterator().next();
    // Without them, the signature would not cover the type of the content.
    require(signerInfo.getSignedAttributes() != null, "has no signed attributes");
    signingTime =
        Optional.ofNullable(signerInfo.getSignedAttributes().get(CMSAttributes.signingTime))
            .map(time -> Time.getInstance(time.getAttributeValues()[0]).getDate().toInstant());
    Hash.of(signerInfo.getDigestAlgorithmID());
    SignatureSchemes.requireAccepted(signerInfo.toASN1Structure().getDigestEncryptionAlgorithm());

    X509CertificateHolder certificate = findSigner(data.getCertificates().getMatches(null));
    SignatureSchemes.requireAccepted(certificate.getSignatureAlgorithm());
    signer = new Certificate(certificate);
    usage = Certificate.Usage.of(certificate);
  }

  // Some states name their signer wrongly. Signature and chain decide, so a lone one will do.
  private X509CertificateHolder findSigner(Collection<X509CertificateHolder> embedded)
      throws CheckFailed {
    return embedded.stream()
        .filter(certificate -> embedded.size() == 1 || signerInfo.getSID().match(certificate))
        .findFirst()
        .orElseThrow(() -> Refusal.MALFORMED.because(name + " lacks its signer's certificate"));
  }

  private void require(boolean rule, String otherwise) throws CheckFailed {
    if (!rule) {
      throw Refusal.MALFORMED.because(name + " " + otherwise);
    }
  }

  Bytes content() {
    return content;
  }

  Certificate signer() {
    return signer;
  }

  Certificate.Usage usage() {
    return usage;
  }

  Optional<Instant> signingTime() {
    return signingTime;
  }

  void checkSignature() throws CheckFailed {
    if (!isSignatureValid()) {
      throw Refusal.BAD_SIGNATURE.because(name + " does not fit its signature");
    }
  }

  private boolean isSignatureValid() {
    try {
      // Given the certificate and not its key, this would take a wrong date for a wrong signature.
      return signerInfo.verify(
          new JcaSimpleSignerInfoVerifierBuilder()
              .setProvider(BouncyCastle.PROVIDER)
              .build(signer.key().toPublicKey()));
    } catch (CMSException
        | OperatorCreationException
        | GeneralSecurityException
        | RuntimeException e) {
      return false;
    }
  }

  /**
   * The trusted authorities that vouch for the signer; never none. Signers retire long before their
   * documents do, so certificates must be valid at the signing time, and now only if none is given.
   */
  List<Certificate> checkSigner(TrustStore trust, Instant now) throws CheckFailed {
    List<Certificate> issuers = trust.issuersOf(signer, usage.authorityKeyId());
    if (issuers.isEmpty()) {
      throw Refusal.UNTRUSTED_SIGNER.because(
          name + " has a signer that no trusted authority issued");
    }
    Instant time = signingTime.orElse(now);
    if (Duration.between(now, time).compareTo(CLOCK_TOLERANCE) > 0) {
      throw Refusal.SIGNER_NOT_VALID.because(name + " is signed in the future, at " + time);
    }
    if (!usage.maySign()) {
      throw Refusal.SIGNER_NOT_VALID.because("The signer's certificate is not for signatures");
    }
    if (!signer.isValidAt(time)) {
      throw Refusal.SIGNER_NOT_VALID.because("The signer's certificate is not valid at " + time);
    }
    List<Certificate> valid = issuers.stream().filter(issuer -> issuer.isValidAt(time)).toList();
    if (valid.isEmpty()) {
      throw Refusal.SIGNER_NOT_VALID.because("The authority's certificate is not valid at " + time);
    }
    return valid;
  }
}
