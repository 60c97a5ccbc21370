package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.uaf.Answer.hex;
import static org.latchkey.protocols.uaf.Fixtures.ANYTHING;
import static org.latchkey.protocols.uaf.Fixtures.P256;
import static org.latchkey.protocols.uaf.Fixtures.assertRefused;
import static org.latchkey.protocols.uaf.Fixtures.finish;
import static org.latchkey.protocols.uaf.Fixtures.statement;

import java.security.KeyPair;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

class AlgorithmsTest {
  private static final Authority ROOT = Authority.root("CN=Root");

  static Stream<Arguments> pairs() {
    List<Arguments> pairs = new ArrayList<>();
    for (SignatureAlgorithm algorithm : SignatureAlgorithm.values()) {
      Stream.of(KeyEncoding.values())
          .filter(algorithm::fits)
          .forEach(encoding -> pairs.add(Arguments.of(algorithm, encoding)));
    }
    assertThat(pairs).hasSize(16);
    return pairs.stream();
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void keyRegistersBothWaysAndOnlyItsOwnSignatureLogsIn(
      SignatureAlgorithm algorithm, KeyEncoding encoding) {
    String signsWith = "'authenticationAlgorithm': " + algorithm.code();
    Phone surrogate = Phone.of(Phone.sampleClient(algorithm, encoding), algorithm);
    Registration other = surrogate.enrolAt(Fixtures.server(statement(signsWith)));
    UafServer server = Fixtures.server(ROOT.attestedModel(signsWith));
    Phone phone =
        ROOT.issue("CN=Batch", surrogate.keys(), Authority.VALID).attesting(algorithm, encoding);
    Registration key = phone.enrolAt(server);
    assertThat(List.of(key.algorithm(), key.keyEncoding())).containsExactly(algorithm, encoding);

    AuthenticationRequest request = Fixtures.authentication(ANYTHING);
    assertThat(finish(server, request, phone.authenticate(request, 1), key))
        .isInstanceOf(Verdict.Authenticated.class);
    Phone impostor = new Phone(phone.client(), algorithm, phone.keys(), surrogate.keyId());
    assertRefused(
        finish(server, request, impostor.authenticate(request, 1), other),
        Refusal.BAD_SIGNATURE,
        "");
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 1", "3, 4", "4, 3", "3, 8", "9, 4"})
  void signatureInAnotherAlgorithmsFormIsNotValid(int signedAs, int readAs) throws Exception {
    SignatureAlgorithm signing = SignatureAlgorithm.fromCode(signedAs).get();
    KeyPair keys = SoftwareKeys.generate(signing);
    Bytes data = Bytes.utf8("data");
    byte[] plain = SoftwareKeys.signer(signing, keys.getPrivate()).sign(data.toArray());
    Bytes signature = Bytes.copyOf(signing.fromJavaForm(plain));
    byte[] key = keys.getPublic().getEncoded();
    assertThat(VerificationKey.fromKeyInfo(signing, key).verifies(data, signature)).isTrue();
    SignatureAlgorithm reading = SignatureAlgorithm.fromCode(readAs).get();
    assertThat(VerificationKey.fromKeyInfo(reading, key).verifies(data, signature)).isFalse();
  }

  static Stream<Arguments> badKeys() {
    byte[] k256 =
        SoftwareKeys.generate(SignatureAlgorithm.SECP256K1_ECDSA_SHA256_RAW)
            .getPublic()
            .getEncoded();
    SignatureAlgorithm rsa = SignatureAlgorithm.RSASSA_PSS_SHA256_RAW;
    String modulus = "ff".repeat(256);
    return Stream.of(
        Arguments.of(P256, KeyEncoding.ECC_X962_DER, k256),
        Arguments.of(P256, KeyEncoding.ECC_X962_RAW, hex("00")),
        Arguments.of(P256, KeyEncoding.ECC_X962_RAW, hex("04" + "00".repeat(64))),
        Arguments.of(P256, KeyEncoding.RSA_2048_RAW, hex(modulus + "010001")),
        Arguments.of(rsa, KeyEncoding.RSA_2048_RAW, hex(modulus)),
        Arguments.of(rsa, KeyEncoding.RSA_2048_RAW, hex(modulus + "01")),
        Arguments.of(rsa, KeyEncoding.RSA_2048_RAW, hex(modulus + "04")),
        Arguments.of(rsa, KeyEncoding.RSA_2048_RAW, hex(modulus + "ff".repeat(33))),
        Arguments.of(rsa, KeyEncoding.RSA_2048_RAW, hex("7f" + "ff".repeat(255) + "03")),
        Arguments.of(rsa, KeyEncoding.RSA_2048_DER, k256),
        Arguments.of(rsa, KeyEncoding.RSA_2048_DER, hex("3080".repeat(30_000))));
  }

  @ParameterizedTest(name = "{index}: {0} {1}")
  @MethodSource("badKeys")
  void keyThatDoesNotFitIsRefused(SignatureAlgorithm algorithm, KeyEncoding encoding, byte[] key) {
    assertThatThrownBy(() -> VerificationKey.decode(algorithm, encoding, Bytes.copyOf(key)))
        .isInstanceOf(FormatException.class);
  }
}
