package org.latchkey.protocols.passport;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.Time;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.DefaultSignedAttributeTableGenerator;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoGeneratorBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.internal.BouncyCastle;

/** An authority or a signer of a made-up state, with its key and certificate. */
record Party(KeyPair keys, X509CertificateHolder certificate) {
  static final Instant FROM = Instant.parse("2020-01-01T00:00:00Z");
  static final Instant UNTIL = Instant.parse("2040-01-01T00:00:00Z");
  static final String ECDSA = "SHA256withECDSA";

  static Party authority(String name) {
    return authority(name, newKeys("EC", 256), UNTIL);
  }

  static Party authority(String name, KeyPair keys, Instant until) {
    var subject = new X500Name(name);
    return new Party(keys, certify(subject, keys, subject, keys.getPublic(), until));
  }

  Party signer(Extension... extensions) {
    return signer(newKeys("EC", 256), UNTIL, extensions);
  }

  Party signer(KeyPair own, Instant until, Extension... extensions) {
    var name = new X500Name("CN=Signer");
    return new Party(
        own, certify(certificate.getSubject(), keys, name, own.getPublic(), until, extensions));
  }

  static Extension purpose(String identifier) {
    var usage =
        new ExtendedKeyUsage(KeyPurposeId.getInstance(new ASN1ObjectIdentifier(identifier)));
    return unchecked(() -> Extension.create(Extension.extendedKeyUsage, true, usage));
  }

  private static X509CertificateHolder certify(
      X500Name issuer,
      KeyPair issuerKeys,
      X500Name subject,
      PublicKey key,
      Instant until,
      Extension... extensions) {
    var serial = new BigInteger(1, Bytes.random(8).toArray());
    var builder =
        new JcaX509v3CertificateBuilder(
            issuer, serial, Date.from(FROM), Date.from(until), subject, key);
    return unchecked(
        () -> {
          for (Extension extension : extensions) {
            builder.addExtension(extension);
          }
          return builder.build(
              new JcaContentSignerBuilder(ECDSA)
                  .setProvider(BouncyCastle.PROVIDER)
                  .build(issuerKeys.getPrivate()));
        });
  }

  /** CMS SignedData, in BER with indefinite lengths. */
  byte[] sign(
      String type, byte[] content, String scheme, Optional<Instant> time, List<Party> embedded) {
    var signerInfo =
        unchecked(
                () -> new JcaSimpleSignerInfoGeneratorBuilder().setProvider(BouncyCastle.PROVIDER))
            .setSignedAttributeGenerator(
                parameters -> {
                  AttributeTable timeless =
                      new DefaultSignedAttributeTableGenerator()
                          .getAttributes(parameters)
                          .remove(CMSAttributes.signingTime);
                  return time.map(Date::from)
                      .map(date -> timeless.add(CMSAttributes.signingTime, new Time(date)))
                      .orElse(timeless);
                });
    return unchecked(
        () -> {
          var generator = new CMSSignedDataGenerator();
          generator.addSignerInfoGenerator(
              signerInfo.build(scheme, keys.getPrivate(), certificate));
          for (Party party : embedded) {
            generator.addCertificate(party.certificate());
          }
          var typed = new CMSProcessableByteArray(new ASN1ObjectIdentifier(type), content);
          return generator.generate(typed, true).getEncoded();
        });
  }

  Bytes masterList(ASN1Encodable... entries) {
    byte[] list = unchecked(new DERSequence(new ASN1Integer(0), new DERSet(entries))::getEncoded);
    return Bytes.copyOf(sign("2.23.136.1.1.2", list, ECDSA, Optional.of(FROM), List.of(this)));
  }

  Bytes der() {
    return Bytes.copyOf(unchecked(certificate::getEncoded));
  }

  TrustStore trusted() {
    return unchecked(() -> TrustStore.read(der()));
  }

  static KeyPair newKeys(String kind, int bits) {
    KeyPairGenerator generator = unchecked(() -> KeyPairGenerator.getInstance(kind));
    generator.initialize(bits);
    return generator.generateKeyPair();
  }

  static <T> T unchecked(Callable<T> action) {
    try {
      return action.call();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
