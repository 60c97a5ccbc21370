package org.latchkey.protocols.passport;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.Map;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.RSAPublicKey;
import org.bouncycastle.asn1.pkcs.RSASSAPSSparams;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9FieldID;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;

class LimitsTest {
  private final Specimen specimen = new Specimen();

  private void assertTooLarge(String hex, String cause) {
    Bytes file = Specimen.tlv(0x77, HexFormat.of().parseHex(hex));
    specimen.assertRefused(new ChipFiles(file, Map.of()), Refusal.TOO_LARGE, cause);
  }

  private void assertKeyRefused(AlgorithmIdentifier kind, ASN1Encodable key, String cause)
      throws IOException {
    specimen.groups.put(15, Specimen.tlv(0x6F, new SubjectPublicKeyInfo(kind, key).getEncoded()));
    specimen.assertRefused(Refusal.UNSUPPORTED_ALGORITHM, cause);
  }

  private static BigInteger ofBits(int bits) {
    return BigInteger.ONE.setBit(bits - 1);
  }

  @Test
  void fileMayFillTheLimitButNotPassIt() {
    specimen.groups.put(2, Bytes.copyOf(new byte[ChipFiles.MAX_FILE_BYTES]));
    specimen.accepted();

    specimen.groups.put(2, Bytes.copyOf(new byte[ChipFiles.MAX_FILE_BYTES + 1]));
    specimen.assertRefused(Refusal.TOO_LARGE, "DG2 has over 262144 bytes");
  }

  @Test
  void deepNestingIsRefused() {
    assertTooLarge("3080".repeat(50_000), "nested over 24 deep");
  }

  @Test
  void floodOfElementsIsRefused() {
    assertTooLarge("3180" + "0500".repeat(2_000) + "0000", "over 2000 elements");
  }

  @Test
  void nestingHiddenInAKeyIsRefused() throws IOException {
    byte[] nested = HexFormat.of().parseHex("3080".repeat(50_000));
    var key =
        new SubjectPublicKeyInfo(
            new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption), nested);
    specimen.groups.put(15, Specimen.tlv(0x6F, key.getEncoded()));
    specimen.assertRefused(Refusal.MALFORMED, "DG15");
  }

  @Test
  void lengthBeyondTheFileIsRefused() {
    Bytes file = Bytes.copyOf(HexFormat.of().parseHex("7789ffffffffffffffffff"));
    specimen.assertRefused(new ChipFiles(file, Map.of()), Refusal.MALFORMED, "cut short");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 17})
  void groupOutsideTheNumberingIsRefused(int number) {
    specimen.groups.put(number, Bytes.EMPTY);
    specimen.assertRefused(Refusal.MALFORMED, "from 1 to 16");
  }

  @Test
  void longAnswerIsRefused() {
    specimen.response = Bytes.random(1025);
    specimen.assertRefused(Refusal.TOO_LARGE, "answer has over 1024 bytes");
  }

  @ParameterizedTest
  @CsvSource({
    "1023, 17, 1023 bits",
    "8193, 17, 8193 bits",
    "2048, 65, exponent",
    "2048, 1, exponent"
  })
  void rsaKeyOfAnotherSizeIsRefused(int modulus, int exponent, String cause) throws IOException {
    assertKeyRefused(
        new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption),
        new RSAPublicKey(ofBits(modulus), ofBits(exponent)),
        cause);
  }

  @ParameterizedTest
  @CsvSource({"191, 191, 191 bits", "522, 522, 522 bits", "256, 100000, order"})
  void curveOfAnotherSizeIsRefused(int field, int order, String cause) throws IOException {
    ASN1Encodable[] curve = {
      new ASN1Integer(1), new X9FieldID(ofBits(field)), new ASN1Integer(ofBits(order))
    };
    assertKeyRefused(
        new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, new DERSequence(curve)),
        DERNull.INSTANCE,
        cause);
  }

  @Test
  void hugeSaltIsRefusedBeforeItIsAllocated() {
    var parameters =
        new RSASSAPSSparams(
            RSASSAPSSparams.DEFAULT_HASH_ALGORITHM,
            RSASSAPSSparams.DEFAULT_MASK_GEN_FUNCTION,
            new ASN1Integer(Integer.MAX_VALUE),
            RSASSAPSSparams.DEFAULT_TRAILER_FIELD);
    var scheme = new AlgorithmIdentifier(PKCSObjectIdentifiers.id_RSASSA_PSS, parameters);
    assertThatThrownBy(() -> SignatureSchemes.requireAccepted(scheme)).hasMessageContaining("salt");
  }
}
