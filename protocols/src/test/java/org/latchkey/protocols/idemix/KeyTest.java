package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.FormatException;

class KeyTest {
  private static final IssuerPublicKey PUBLIC = Fixtures.KEY.publicKey();
  private static final String XML = PUBLIC.toXml();

  @Test
  void generatedKeyIsMadeOfSafePrimesAndGeneratorsOfTheSquares() throws Exception {
    KeyXml elements = KeyXml.parse("IssuerPrivateKey", Fixtures.KEY.toXml()).child("Elements");
    List<BigInteger> members =
        Stream.of(PUBLIC.s(), PUBLIC.base(6), PUBLIC.revocation().g(), PUBLIC.revocation().h())
            .map(FixedBase::value)
            .toList();
    for (Map.Entry<String, Integer> residue : Map.of("p", 7, "q", 3).entrySet()) {
      BigInteger prime = elements.child(residue.getKey()).number();
      assertThat(prime.shiftRight(1022)).as("the top two bits").isEqualTo(3);
      assertThat(prime.intValue() & 7).isEqualTo(residue.getValue());
      assertThat(prime.isProbablePrime(64) && prime.shiftRight(1).isProbablePrime(64)).isTrue();
      assertThat(members).allMatch(x -> Numbers.isSquare(x, prime) && !x.mod(prime).equals(ONE));
    }
    assertThat(PUBLIC.modulus().value().bitLength()).isEqualTo(2048);
  }

  @Test
  void keysSurviveTheirXml() throws Exception {
    IssuerPublicKey read = IssuerPublicKey.fromXml(XML);
    assertThat(read).isEqualTo(PUBLIC).isNotEqualTo(Fixtures.NEXT_KEY.publicKey());
    assertThat(IssuerPrivateKey.fromXml(Fixtures.KEY.toXml(), read).toXml())
        .isEqualTo(Fixtures.KEY.toXml());
  }

  @Test
  void layoutAndUnknownElementsDoNotChangeAKey() throws Exception {
    String resaved =
        "\uFEFF\n"
            + XML.replace("\n", "\r\n")
                .replace("UTF-8", "UTF-16")
                .replace("<n>", "<T>1</T><!-- modulus --><n>\n  ");
    assertThat(IssuerPublicKey.fromXml(resaved).fingerprint()).isEqualTo(PUBLIC.fingerprint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <Z>           | <Z>-                      | Z must be a decimal number
          <Base_1>      | <Base_1>x                 | Base_1 must be a decimal number
          num="7"       | num="8"                   | not its num
          <S>\\d+       | <S>0                      | S must be a unit
          <S>\\d+       | <S>1                      | S must be a unit
          <n>\\d        | <n>                       | 1024, 2048 or 4096 bits
          <n>           | <n>1</n><n>               | one n, not 2
          <G>\\d+</G>   | <T/>                      | one G, not 0
          <Counter>7    | <Counter>65536            | at most 65535
          <ECDSA>....   | <ECDSA>AAAA               | ECDSA key cannot be read
          .{8}</ECDSA>  | AAAAAA==</ECDSA>          | ECDSA key cannot be read
          \\?>          | ?><!DOCTYPE a [<!ENTITY b "c">]> | document type
          (?s).*        | ' '                       | is empty
          security/idemix | other                   | Idemix namespace
          """)
  void damagedPublicKeyIsRefusedWithTheCause(String pattern, String replacement, String cause) {
    assertThatThrownBy(() -> IssuerPublicKey.fromXml(XML.replaceFirst(pattern, replacement)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void privateKeyOfAnotherPublicKeyIsRefused() throws Exception {
    assertThatThrownBy(() -> IssuerPrivateKey.fromXml(Fixtures.NEXT_KEY.toXml(), PUBLIC))
        .hasMessageContaining("does not belong");
    String otherSigner =
        Base64.getEncoder().encodeToString(Ecdsa.generate().getPublic().getEncoded());
    IssuerPublicKey other =
        IssuerPublicKey.fromXml(XML.replaceFirst("<ECDSA>[^<]*", "<ECDSA>" + otherSigner));
    assertThatThrownBy(() -> IssuerPrivateKey.fromXml(Fixtures.KEY.toXml(), other))
        .hasMessageContaining("does not match");
  }

  @Test
  void privateKeyWithoutSafePrimesIsRefused() throws Exception {
    BigInteger p = BigInteger.valueOf(3).shiftLeft(510).nextProbablePrime();
    BigInteger q = p.nextProbablePrime();
    String publicXml =
        XML.replaceAll(">\\d{100,}<", ">4<").replace("<n>4<", "<n>" + p.multiply(q) + "<");
    String privateXml =
        Fixtures.KEY
            .toXml()
            .replaceFirst("<p>\\d+", "<p>" + p)
            .replaceFirst("<q>\\d+", "<q>" + q)
            .replaceFirst("<pPrime>\\d+", "<pPrime>" + p.shiftRight(1))
            .replaceFirst("<qPrime>\\d+", "<qPrime>" + q.shiftRight(1));
    IssuerPublicKey publicKey = IssuerPublicKey.fromXml(publicXml);
    assertThatThrownBy(() -> IssuerPrivateKey.fromXml(privateXml, publicKey))
        .hasMessageContaining("safe primes");
  }

  @Property(tries = 150, seed = "5")
  void editedXmlIsReadOrRefusedWithoutACrash(
      @ForAll long seed, @ForAll @StringLength(max = 4) String inserted, @ForAll boolean secret) {
    String xml = secret ? Fixtures.KEY.toXml() : XML;
    var random = new Random(seed);
    // Near a tag, since most of a key is digits.
    int tag = Math.max(0, xml.indexOf('<', random.nextInt(xml.length())));
    int at = Math.max(0, Math.min(xml.length() - 3, tag + random.nextInt(24) - 8));
    String edited = xml.substring(0, at) + inserted + xml.substring(at + 1 + random.nextInt(3));
    try {
      if (secret) {
        assertThat(IssuerPrivateKey.fromXml(edited, PUBLIC).order())
            .isEqualTo(Fixtures.KEY.order());
      } else {
        IssuerPublicKey read = IssuerPublicKey.fromXml(edited);
        assertThat(IssuerPublicKey.fromXml(read.toXml())).isEqualTo(read);
      }
    } catch (FormatException e) {
      assertThat(e.getMessage()).doesNotContainPattern("\\d{12}");
    }
  }
}
