package org.latchkey.protocols.credentials;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.credentials.Catalogue.Entry;
import org.latchkey.protocols.credentials.Catalogue.IdemixKey;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.idemix.IssuerPublicKey;
import org.latchkey.protocols.internal.Json;
import org.latchkey.protocols.uprove.IssuerParameters;

/** Reads one catalogue, remembering what must not occur in it twice. */
final class CatalogueReader {
  private static final int MAX_URL_LENGTH = 1024;
  private static final Pattern URL = Pattern.compile("https?://[!-~&&[^?#]]+(?<!/)");
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9_.-]{1,64}");

  /** In all accumulators together: more than fit if they are real, and each costs a hash. */
  private static final int MAX_EVENTS = 420_000;

  private final UnaryOperator<IssuerPublicKey> kept;
  private final Set<String> ids = new HashSet<>();
  private final Set<String> keyNames = new HashSet<>();
  private final Set<IssuerPublicKey> revoking = new HashSet<>();
  private final Set<Bytes> keyIds = new HashSet<>();
  private int eventsLeft = MAX_EVENTS;

  CatalogueReader(UnaryOperator<IssuerPublicKey> kept) {
    this.kept = kept;
  }

  Catalogue read(Json json) throws FormatException {
    if (json.get("version").unsigned32() != Catalogue.VERSION) {
      throw json.get("version").error("must be " + Catalogue.VERSION);
    }
    String issuer = json.get("issuer").string(1, MAX_URL_LENGTH);
    if (!URL.matcher(issuer).matches()) {
      throw json.get("issuer").error("must be a URL with no query and no final slash");
    }
    return new Catalogue(
        issuer, name(json), list(json.get("types"), Catalogue.MAX_TYPES, this::entry));
  }

  private Entry entry(Json json) throws FormatException {
    String id = json.get("id").string();
    if (!ID.matcher(id).matches()) {
      throw json.get("id").error("must have 1 to 64 ASCII letters, digits and _.-");
    }
    if (!ids.add(id)) {
      throw json.get("id").error("is also an earlier type's");
    }
    return new Entry(
        id,
        name(json),
        list(json.get("idemix"), Catalogue.MAX_KEYS, this::idemixKey),
        list(json.get("uProve"), Catalogue.MAX_KEYS, key -> uProveKey(key, id)));
  }

  private IdemixKey idemixKey(Json json) throws FormatException {
    CredentialType type = message(json.get("type"), CredentialType::fromJson);
    IssuerPublicKey key = kept.apply(message(json.get("key"), IssuerPublicKey::fromXml));
    if (!key.supports(type)) {
      throw json.get("key").error("is under 2048 bits, has too few bases or cannot revoke");
    }
    if (!keyNames.add(type.id() + " " + key.counter())) {
      throw json.get("key").error("has the counter of an earlier key");
    }
    if (!type.isRevocable()) {
      if (json.has("accumulator")) {
        throw json.error("has an accumulator for a type that is not revocable");
      }
      return new IdemixKey(type, key, Optional.empty());
    }
    // An accumulator's signature names no type, so under a shared key one could pass for another.
    if (!revoking.add(key)) {
      throw json.get("key").error("also serves another revocable type");
    }
    Accumulator accumulator =
        message(json.get("accumulator"), text -> Accumulator.fromJson(text, key, eventsLeft));
    eventsLeft -= accumulator.remembered();
    if (!accumulator.hasRecent()) {
      throw json.get("accumulator")
          .error("lacks some of the latest " + Accumulator.RECENT + " revocations");
    }
    return new IdemixKey(type, key, Optional.of(accumulator));
  }

  private IssuerParameters uProveKey(Json json, String type) throws FormatException {
    IssuerParameters key = message(json, IssuerParameters::fromJwk);
    if (key.schema().filter(schema -> schema.type().equals(type)).isEmpty()) {
      throw json.error("is not a key for this type");
    }
    if (!keyIds.add(key.keyId())) {
      throw json.error("has the kid of an earlier key");
    }
    return key;
  }

  private static String name(Json json) throws FormatException {
    return json.get("name").string(1, Catalogue.MAX_NAME_LENGTH);
  }

  /** Counts before it reads, since each element costs arithmetic. */
  private static <T> List<T> list(Json json, int max, Json.Reader<T> reader)
      throws FormatException {
    if (json.size() > max) {
      throw json.error("must have at most " + max + " elements");
    }
    return json.list(reader);
  }

  private static <T> T message(Json json, Parser<T> parser) throws FormatException {
    String text = json.string();
    try {
      return parser.parse(text);
    } catch (FormatException e) {
      throw json.error("is not usable: " + e.problem());
    }
  }

  private interface Parser<T> {
    T parse(String text) throws FormatException;
  }
}
