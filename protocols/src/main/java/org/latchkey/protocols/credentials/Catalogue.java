package org.latchkey.protocols.credentials;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.idemix.IssuerPublicKey;
import org.latchkey.protocols.internal.Json;
import org.latchkey.protocols.uprove.IssuerParameters;

/**
 * What an issuer publishes to everyone: its credential types, their keys and their revocations.
 *
 * @param issuer the realm's URL. Whoever fetches a catalogue compares this with where it came from.
 * @param name for people. Like a type's, it is the issuer's own text.
 */
public record Catalogue(String issuer, String name, List<Entry> types) {
  /** Where it is served, under the issuer's URL. */
  public static final String PATH = "latchkey-credentials";

  /** The size past which a reader stops. */
  public static final int MAX_BYTES = 16 * 1024 * 1024;

  public static final int MAX_TYPES = 32;

  /** Keys of one type in one stack. */
  public static final int MAX_KEYS = 32;

  /** Characters in the name of an issuer or a type. */
  public static final int MAX_NAME_LENGTH = 255;

  /** What a U-Prove token holds for an attribute that its user lacks. */
  public static final String ABSENT = " ";

  /** The date from which a U-Prove token's age attributes are derived. */
  public static final String BIRTHDATE = "birthdate";

  static final int VERSION = 1;

  /** The signing key and the coming one. Each further one would let an issuer sort its users. */
  private static final int ISSUING_KEYS = 2;

  /** One credential type. Its keys are listed oldest first, and a new type has none yet. */
  public record Entry(
      String id, String name, List<IdemixKey> idemix, List<IssuerParameters> uProve) {
    public Entry {
      idemix = List.copyOf(idemix);
      uProve = List.copyOf(uProve);
    }

    /** The keys under which a wallet accepts a new credential. */
    public List<IdemixKey> issuingIdemix() {
      return newest(idemix);
    }

    /** The keys under which a wallet accepts new tokens. */
    public List<IssuerParameters> issuingUProve() {
      return newest(uProve);
    }

    private static <T> List<T> newest(List<T> keys) {
      return keys.subList(Math.max(0, keys.size() - ISSUING_KEYS), keys.size());
    }
  }

  /** A key with the layout that it signs, and its accumulator if that layout is revocable. */
  public record IdemixKey(
      CredentialType type, IssuerPublicKey key, Optional<Accumulator> accumulator) {}

  public Catalogue {
    types = List.copyOf(types);
  }

  /** Reads one, and checks all that can be checked without knowing where it came from. */
  public static Catalogue parse(String json) throws FormatException {
    return parse(json, UnaryOperator.identity());
  }

  /**
   * The same, for a reader that refreshes its copy.
   *
   * @param kept given each key as read, returns it or an equal one whose tables are already built
   */
  public static Catalogue parse(String json, UnaryOperator<IssuerPublicKey> kept)
      throws FormatException {
    return new CatalogueReader(kept).read(Json.parse("catalogue", json, MAX_BYTES));
  }

  /** The U-Prove attribute that says whether its holder is at least that old. */
  public static String ageAttribute(int years) {
    return "age_over_" + years;
  }

  public Optional<Entry> type(String id) {
    return types.stream().filter(entry -> entry.id().equals(id)).findFirst();
  }

  /**
   * The same without as many of the oldest revocations as keep it within {@link #MAX_BYTES}. The
   * longest accumulators give way first, and none loses its {@link Accumulator#RECENT} latest.
   */
  public Catalogue trimmed() {
    return RevocationBudget.fit(this);
  }

  public String toJson() {
    ObjectNode json =
        Json.newObject().put("version", VERSION).put("issuer", issuer).put("name", name);
    return json.set("types", Json.arrayOf(types, Catalogue::write)).toString();
  }

  private static ObjectNode write(Entry entry) {
    ObjectNode json = Json.newObject().put("id", entry.id()).put("name", entry.name());
    json.set("idemix", Json.arrayOf(entry.idemix(), Catalogue::write));
    return json.set("uProve", Json.arrayOf(entry.uProve(), key -> TextNode.valueOf(key.toJwk())));
  }

  private static ObjectNode write(IdemixKey key) {
    ObjectNode json =
        Json.newObject().put("type", key.type().toJson()).put("key", key.key().toXml());
    key.accumulator().ifPresent(accumulator -> json.put("accumulator", accumulator.toJson()));
    return json;
  }
}
