package org.latchkey.protocols.credentials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.credentials.Catalogue.Entry;
import org.latchkey.protocols.credentials.Catalogue.IdemixKey;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.Attribute;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.idemix.Issuer;
import org.latchkey.protocols.idemix.IssuerPrivateKey;
import org.latchkey.protocols.idemix.IssuerPublicKey;
import org.latchkey.protocols.uprove.IssuerKey;
import org.latchkey.protocols.uprove.IssuerParameters;
import org.latchkey.protocols.uprove.Schema;

class CatalogueTest {
  private static final String URL = "https://id.example/realms/idc";
  private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
  private static final IssuerPrivateKey KEY = IssuerPrivateKey.generate(3, NOW, 2);
  private static final Accumulator ACCUMULATOR = new Issuer(URL, KEY).newAccumulator(NOW);
  private static final Attribute BORN = Attribute.date(Catalogue.BIRTHDATE);
  private static final IdemixKey REVOCABLE = key("a", true, BORN, Attribute.revocation());
  private static final IssuerParameters TOKENS =
      IssuerKey.generate(new Schema("identity", List.of(Catalogue.ageAttribute(18)), 7))
          .parameters();
  private static final String GOOD = json(List.of(REVOCABLE, key("b", false, BORN)), TOKENS);

  private static IdemixKey key(String id, boolean withAccumulator, Attribute... attributes) {
    return new IdemixKey(
        new CredentialType(id, List.of(attributes), 26),
        KEY.publicKey(),
        Optional.of(ACCUMULATOR).filter(accumulator -> withAccumulator));
  }

  private static String json(List<IdemixKey> idemix, IssuerParameters... uProve) {
    return json(new Entry("identity", "Identity", idemix, List.of(uProve)));
  }

  private static String json(Entry... types) {
    return new Catalogue(URL, "Zoë's", List.of(types)).toJson();
  }

  private static void assertRefused(String json, String cause) {
    assertThatThrownBy(() -> Catalogue.parse(json))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void survivesWriting() throws FormatException {
    Catalogue read = Catalogue.parse(GOOD);

    assertThat(read.toJson()).isEqualTo(GOOD);
    assertThat(read.type("identity").orElseThrow().uProve()).containsExactly(TOKENS);
    assertThat(read.type("student")).isEmpty();
  }

  @Test
  void readerMayKeepItsKeyObjects() throws FormatException {
    Catalogue read = Catalogue.parse(GOOD, fresh -> KEY.publicKey());

    assertThat(read.types().get(0).idemix().get(0).key()).isSameAs(KEY.publicKey());
  }

  @Test
  void headerIsChecked() {
    assertRefused(GOOD.replaceFirst("\"version\":1", "\"version\":2"), "version must be 1");
    assertRefused(GOOD.replace(URL, URL + "/"), "no final slash");
    assertRefused(GOOD.replace(URL, "javascript:x"), "must be a URL");
    assertRefused(GOOD.replace("Identity", ""), "name must have 1 to");
    assertRefused(GOOD.replace("\"id\":\"identity\"", "\"id\":\"a b\""), "id must have 1 to 64");
  }

  @Test
  void limitsAreChecked() {
    Entry empty = new Entry("a", "A", List.of(), List.of());

    assertRefused(" ".repeat(Catalogue.MAX_BYTES) + GOOD, "is longer than");
    assertRefused(json(Collections.nCopies(33, empty).toArray(Entry[]::new)), "at most 32");
    assertRefused(json(Collections.nCopies(33, REVOCABLE)), "at most 32");
  }

  @Test
  void nothingIsListedTwice() {
    Entry empty = new Entry("a", "A", List.of(), List.of());

    assertRefused(json(empty, empty), "an earlier type's");
    assertRefused(json(List.of(REVOCABLE, REVOCABLE)), "counter of an earlier key");
    assertRefused(json(List.of(), TOKENS, TOKENS), "kid of an earlier key");
    assertRefused(
        json(List.of(REVOCABLE, key("b", true, Attribute.revocation()))), "another revocable type");
  }

  @Test
  void keysMustFitTheirTypes() {
    assertRefused(
        json(List.of(key("a", false, BORN, Attribute.text("b"), Attribute.text("c")))),
        "too few bases");
    assertRefused(json(List.of(key("a", true, BORN))), "not revocable");
    assertRefused(json(List.of(key("a", false, Attribute.revocation()))), "accumulator is missing");
    assertRefused(json(new Entry("student", "S", List.of(), List.of(TOKENS))), "for this type");
  }

  @Test
  void shortKeyIsRefused() throws FormatException {
    // Any odd modulus of the size will do, with powers of two as its units.
    String modulus = BigInteger.ONE.shiftLeft(1023).setBit(0).toString();
    String xml =
        KEY.publicKey()
            .toXml()
            .replaceAll("(<(?:[ZSGH]|Base_\\d)>)\\d+", "$14")
            .replaceAll("<n>\\d+", "<n>" + modulus);
    var weak = IssuerPublicKey.fromXml(xml);

    assertRefused(
        json(List.of(new IdemixKey(key("a", false, BORN).type(), weak, Optional.empty()))),
        "under 2048 bits");
  }

  @Test
  void accumulatorMustBeItsKeys() {
    assertRefused(GOOD.replace("<Counter>3<", "<Counter>4<"), "not signed by this key");
  }

  @Property(seed = "1", tries = 300)
  void damagedCatalogueIsReadOrRefused(@ForAll @IntRange(max = 99_999) int at, @ForAll char put) {
    StringBuilder damaged = new StringBuilder(GOOD);
    damaged.setCharAt(at % GOOD.length(), put);
    try {
      assertThat(Catalogue.parse(damaged.toString()).types()).hasSize(1);
    } catch (FormatException e) {
      assertThat(e.problem()).startsWith("catalogue");
    }
  }
}
