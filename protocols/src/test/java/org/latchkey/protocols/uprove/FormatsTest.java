package org.latchkey.protocols.uprove;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.uprove.Sample.NOW;
import static org.latchkey.protocols.uprove.Sample.PUBLISHED;
import static org.latchkey.protocols.uprove.Sample.SHOWN;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

class FormatsTest {
  private static final String MARK = "<script>";

  interface Rewriter {
    String readAndWrite(String text) throws FormatException;
  }

  record Format(String name, String sample, Rewriter rewriter) {}

  private static final List<Format> FORMATS = allFormats();

  private static List<Format> allFormats() {
    Issuer.Started offered =
        new Issuer(Sample.KEY, Sample.seeded(5))
            .start(new ProvenDevice(Sample.DEVICE.hd), Sample.ATTRIBUTES, 2, NOW);
    Holder.Started blinded =
        new Holder(Optional.of(Sample.DEVICE), Sample.seeded(6))
            .blind(offered.offer(), Bytes.EMPTY);
    List<BigInteger> scalars = blinded.blinded().sigmaC;
    return List.of(
        new Format("key", PUBLISHED.toJwk(), text -> IssuerParameters.fromJwk(text).toJwk()),
        new Format(
            "key set",
            IssuerParameters.toJwks(List.of(PUBLISHED)),
            text -> IssuerParameters.toJwks(IssuerParameters.fromJwks(text))),
        new Format(
            "stored private key", Sample.KEY.toJson(), text -> IssuerKey.fromJson(text).toJson()),
        new Format(
            "stored device key", Sample.DEVICE.toJson(), text -> DeviceKey.fromJson(text).toJson()),
        new Format(
            "device proof",
            new DeviceProof(Sample.DEVICE.hd, scalars.get(0), scalars.get(1)).toJson(),
            text -> DeviceProof.fromJson(text).toJson()),
        new Format(
            "offer", offered.offer().toJson(), text -> Offer.fromJson(text, PUBLISHED).toJson()),
        new Format(
            "blinded batch",
            blinded.blinded().toJson(),
            text -> BlindedBatch.fromJson(text, PUBLISHED).toJson()),
        new Format(
            "signed batch",
            new SignedBatch(scalars).toJson(),
            text -> SignedBatch.fromJson(text, PUBLISHED).toJson()),
        new Format(
            "stored issuer session",
            offered.session().toJson(),
            text -> IssuerSession.fromJson(text).toJson()),
        new Format(
            "stored holder session",
            blinded.session().toJson(),
            text -> HolderSession.fromJson(text).toJson()),
        new Format(
            "stored token", Sample.TOKEN.toJson(), text -> HeldToken.fromJson(text).toJson()),
        new Format(
            "stored request",
            Sample.REQUEST.toJson(),
            text -> PresentationRequest.fromJson(text, Sample.SHOP).toJson()),
        new Format(
            "token", SHOWN.token().toJson(), text -> Token.fromJson(text, PUBLISHED).toJson()),
        new Format("presentation", SHOWN.toJson(), text -> Presentation.fromJson(text).toJson()));
  }

  @Provide
  Arbitrary<Format> formats() {
    return Arbitraries.of(FORMATS);
  }

  @Provide
  Arbitrary<String> oddValues() {
    return Arbitraries.of(
        "null",
        "true",
        "0",
        "-1",
        "1.5",
        "1e400",
        "9223372036854775807",
        "[]",
        "[[]]",
        "{}",
        "\"\"",
        "\"AA\"",
        "\"AB\"",
        "\"AA==\"",
        "\"\\ud800\"",
        "\"\\n" + MARK + "\"",
        "{\"" + MARK + "\":1}",
        "\"" + "_".repeat(42) + "8\"",
        "\"B" + "A".repeat(86) + "\"",
        "\"" + "A".repeat(30_000) + "\"");
  }

  @Property
  void whatIsWrittenIsReadBackUnchanged(@ForAll("formats") Format format) throws Exception {
    assertThat(format.rewriter().readAndWrite(format.sample())).isEqualTo(format.sample());
  }

  @Property(tries = 1500, seed = "32")
  void anOddValueAnywhereIsReadOrRefusedCleanly(
      @ForAll("formats") Format format,
      @ForAll @IntRange(max = 1000) int position,
      @ForAll("oddValues") String value)
      throws Exception {
    assertReadOrRefusedCleanly(format.rewriter(), withOddValue(format.sample(), position, value));
  }

  @Property(tries = 300, seed = "33")
  void anOddValueInAKeysSpecificationIsReadOrRefusedCleanly(
      @ForAll @IntRange(max = 1000) int position, @ForAll("oddValues") String value)
      throws Exception {
    String spec = Wire.text(PUBLISHED.specification.encoded()).orElseThrow();
    String odd = Bytes.utf8(withOddValue(spec, position, value)).toBase64Url();
    assertReadOrRefusedCleanly(
        text -> IssuerParameters.fromJwk(text).toJwk(),
        PUBLISHED.write().put("spec", odd).toString());
  }

  private static String withOddValue(String sample, int position, String value) throws IOException {
    ObjectNode json = Vectors.tree(sample);
    List<String> fields = Fields.of(json);
    Fields.set(json, fields.get(position % fields.size()), TextNode.valueOf("odd value"));
    return json.toString().replace("\"odd value\"", value);
  }

  private static void assertReadOrRefusedCleanly(Rewriter rewriter, String text)
      throws FormatException {
    String written;
    try {
      written = rewriter.readAndWrite(text);
    } catch (FormatException e) {
      assertThat(e.getMessage()).doesNotContain(MARK).hasSizeLessThan(200);
      return;
    }
    assertThat(rewriter.readAndWrite(written)).isEqualTo(written);
  }

  @Property(tries = 200, seed = "34")
  void aTruncatedDocumentIsRefused(
      @ForAll("formats") Format format, @ForAll @IntRange(max = 5000) int length) {
    String cut = format.sample().substring(0, length % format.sample().length());
    assertThatThrownBy(() -> format.rewriter().readAndWrite(cut))
        .isInstanceOf(FormatException.class);
  }

  @Property(tries = 300, seed = "35")
  void aJwsWithOneCharacterChangedIsNeverAccepted(
      @ForAll @IntRange(max = 5000) int position, @ForAll @IntRange(max = 127) int character) {
    var jws = new StringBuilder(SHOWN.toJws());
    int index = position % jws.length();
    Assume.that(jws.charAt(index) != character);
    jws.setCharAt(index, (char) character);
    try {
      assertThat(Sample.VERIFIER.verify(Sample.REQUEST, Presentation.fromJws(jws.toString()), NOW))
          .isInstanceOf(Verdict.Refused.class);
    } catch (FormatException e) {
      assertThat(e.getMessage()).matches("(JWS|presentation).*");
    }
  }

  @Test
  void aStoredFormOfALaterVersionIsRefused() {
    assertThat(FORMATS.stream().filter(format -> format.name().startsWith("stored")))
        .hasSize(6)
        .allSatisfy(
            format -> {
              String later = format.sample().replace("\"version\":1", "\"version\":2");
              assertThatThrownBy(() -> format.rewriter().readAndWrite(later))
                  .hasMessageEndingWith("version is newer than this release can read");
            });
  }

  @Test
  void anOverlongScalarIsRefusedByItsLength() throws Exception {
    ObjectNode json = Vectors.tree(SHOWN.toJson());
    json.withObject("/upt").put("sRp", "_".repeat(200_000));
    assertThatThrownBy(() -> Presentation.fromJson(json.toString()))
        .hasMessage("presentation.upt.sRp must have 1 to 32 bytes, not 150000");
    assertThatThrownBy(() -> Presentation.fromJws(".".repeat(300_000)))
        .hasMessage("JWS is longer than 262144 characters");
  }

  @Test
  void aPointInHybridFormIsRefused() throws Exception {
    byte[] h = SHOWN.token.h.getEncoded(false);
    h[0] = (byte) (6 + (h[64] & 1));
    String token = SHOWN.token.write().put("h", Bytes.copyOf(h).toBase64Url()).toString();
    assertThatThrownBy(() -> Token.fromJson(token, PUBLISHED))
        .hasMessage("token.h must be an uncompressed point");
  }

  @Test
  void aProofWithAnUnknownMemberIsRefused() {
    String extended = SHOWN.toJson().replace("\"pp\":{", "\"pp\":{\"age\":21,");
    assertThatThrownBy(() -> Presentation.fromJson(extended))
        .hasMessage("presentation.pp has a member that is no part of a proof");
  }

  @Test
  void aPrivateKeyMustMatchItsPublicKey() throws Exception {
    String damaged = Vectors.tree(Sample.KEY.toJson()).put("y0", "AQ").toString();
    assertThatThrownBy(() -> IssuerKey.fromJson(damaged))
        .hasMessage("private key.y0 does not belong to g0");
  }

  @Test
  void aKeySetMayHoldOtherKindsOfKeyButNoNameTwice() throws Exception {
    String mixed = "{\"keys\":[{\"kty\":\"RSA\"}," + PUBLISHED.toJwk() + "]}";
    assertThat(IssuerParameters.fromJwks(mixed)).containsExactly(PUBLISHED);
    assertThatThrownBy(
            () -> IssuerParameters.fromJwks(IssuerParameters.toJwks(List.of(PUBLISHED, PUBLISHED))))
        .hasMessage("key set.keys[1].kid is also an earlier key's");
  }
}
