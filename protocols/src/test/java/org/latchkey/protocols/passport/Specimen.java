package org.latchkey.protocols.passport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.security.KeyPair;
import java.security.Signature;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.internal.BouncyCastle;

/** A valid passport of Utopia with a software chip. A test spoils one thing, then verifies. */
final class Specimen {
  static final Instant NOW = Instant.parse("2026-06-01T12:00:00Z");
  static final Bytes CHALLENGE = Bytes.utf8("01234567");
  static final Party UTOPIA = Party.authority("C=UT,O=Specimen,CN=Authority");
  static final Party SIGNER = UTOPIA.signer();
  static final KeyPair CHIP = Party.newKeys("EC", 256);

  /** The groups that the state signs, and that the reader sends unless they are withheld. */
  final Map<Integer, Bytes> groups = new HashMap<>();

  TrustStore trust = UTOPIA.trusted();
  Party signer = SIGNER;
  List<Party> otherCertificates = List.of();
  String scheme = Party.ECDSA;
  String contentType = "2.23.136.1.1.1";
  Optional<Instant> signedAt = Optional.of(Instant.parse("2025-03-01T00:00:00Z"));
  UnaryOperator<byte[]> beforeSigning = UnaryOperator.identity();
  List<Integer> withheld = List.of();
  Bytes response = answer(CHIP, "SHA256withPLAIN-ECDSA");
  Instant now = NOW;

  Specimen() {
    groups.put(1, dg1(zone("UTO", "UTO", "740812")));
    groups.put(2, tlv(0x75, Bytes.utf8("a face").toArray()));
    groups.put(15, dg15(CHIP));
  }

  /** A passport's zone, valid until 2035-02-28. */
  static String zone(String state, String nationality, String birth) {
    String number = checked("X12345678");
    String rest = checked("350228") + checked("<".repeat(14));
    return "P<"
        + state
        + "SPECIMEN<<ALICE<MARIA"
        + "<".repeat(18)
        + number
        + nationality
        + checked(birth)
        + "F"
        + rest
        + Mrz.checkDigit(number + checked(birth) + rest);
  }

  private static String checked(String field) {
    return field + Mrz.checkDigit(field);
  }

  static Bytes dg1(String zone) {
    return tlv(0x61, text(0x5F1F, zone).toArray());
  }

  static Bytes dg11(Bytes... fields) {
    var all = new ByteArrayOutputStream();
    Arrays.stream(fields).map(Bytes::toArray).forEach(all::writeBytes);
    return tlv(0x6B, all.toByteArray());
  }

  /** Names plain ECDSA with SHA-1 (1), SHA-224 (2), SHA-256 (3) and so on. */
  static Bytes dg14(int hash) {
    var info =
        new DERSequence(
            new ASN1Encodable[] {
              new ASN1ObjectIdentifier("2.23.136.1.1.5"),
              new ASN1Integer(1),
              new ASN1ObjectIdentifier("0.4.0.127.0.7.1.1.4.1." + hash)
            });
    return tlv(0x6E, Party.unchecked(new DERSet(info)::getEncoded));
  }

  static Bytes dg15(KeyPair chip) {
    return tlv(0x6F, chip.getPublic().getEncoded());
  }

  static Bytes text(int tag, String value) {
    return tlv(tag, value.getBytes(UTF_8));
  }

  static Bytes tlv(int tag, byte[] value) {
    HexFormat hex = HexFormat.of();
    String head = (tag > 0xFF ? "%04x83%06x" : "%02x83%06x").formatted(tag, value.length);
    return Bytes.copyOf(hex.parseHex(head + hex.formatHex(value)));
  }

  static Bytes answer(KeyPair chip, String scheme) {
    return Party.unchecked(
        () -> {
          Signature signature = Signature.getInstance(scheme, BouncyCastle.PROVIDER);
          signature.initSign(chip.getPrivate());
          signature.update(CHALLENGE.toArray());
          return Bytes.copyOf(signature.sign());
        });
  }

  ChipFiles files() {
    ASN1Encodable[] hashes =
        groups.entrySet().stream()
            .map(
                group ->
                    new DERSequence(
                        new ASN1Integer(group.getKey()),
                        new DEROctetString(group.getValue().sha256().toArray())))
            .toArray(ASN1Encodable[]::new);
    ASN1Encodable[] list = {
      new ASN1Integer(0),
      new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256),
      new DERSequence(hashes)
    };
    byte[] content = beforeSigning.apply(Party.unchecked(new DERSequence(list)::getEncoded));
    List<Party> embedded = Stream.concat(otherCertificates.stream(), Stream.of(signer)).toList();
    Map<Integer, Bytes> sent = new HashMap<>(groups);
    withheld.forEach(sent::remove);
    return new ChipFiles(
        tlv(0x77, signer.sign(contentType, content, scheme, signedAt, embedded)), sent);
  }

  Verdict verify() {
    return verify(files());
  }

  Verdict verify(ChipFiles files) {
    return new Verifier(trust).verify(files, CHALLENGE, response, now);
  }

  Verdict.Accepted accepted() {
    Verdict verdict = verify();
    assertThat(verdict).isInstanceOf(Verdict.Accepted.class);
    return (Verdict.Accepted) verdict;
  }

  void assertRefused(Refusal reason, String cause) {
    assertRefused(files(), reason, cause);
  }

  void assertRefused(ChipFiles files, Refusal reason, String cause) {
    assertThat(verify(files))
        .isInstanceOfSatisfying(
            Verdict.Refused.class,
            refused -> {
              assertThat(refused.detail()).contains(cause);
              assertThat(refused.reason()).isEqualTo(reason);
            });
  }
}
