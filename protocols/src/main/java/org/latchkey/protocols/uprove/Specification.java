package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * A key's field {@code S}.
 *
 * @param encoded what is hashed; never written again from the other components
 * @param expiryUnit what a token's {@code exp} counts; empty if tokens do not expire
 */
record Specification(
    Bytes encoded, int attributeCount, Optional<Duration> expiryUnit, Optional<Schema> schema) {
  private static final Duration DAY = Duration.ofDays(1);
  private static final Instant LATEST_EXPIRY = Instant.parse("9999-12-31T23:59:59Z");

  static Specification of(Schema schema) {
    int n = schema.attributes().size();
    ObjectNode json = Json.newObject().put("n", n).put("expType", "day");
    json.set("latchkey", schema.write());
    return new Specification(Bytes.utf8(json.toString()), n, Optional.of(DAY), Optional.of(schema));
  }

  static Specification read(Json spec) throws FormatException {
    Bytes encoded = Wire.bytes(spec, 1, Limits.SPECIFICATION_BYTES);
    Json json = Wire.parse("spec", encoded);
    int n = (int) json.get("n").integer(0, Limits.ATTRIBUTES);
    Optional<Duration> unit = json.optional("expType", Specification::unit);
    Optional<Schema> schema = json.optional("latchkey", Schema::read);
    if (schema.isPresent()
        && (schema.get().attributes().size() != n || !unit.equals(Optional.of(DAY)))) {
      throw json.get("latchkey").error("needs a name for each of n attributes, and expType day");
    }
    return new Specification(encoded, n, unit, schema);
  }

  private static Duration unit(Json expType) throws FormatException {
    return switch (expType.string()) {
      case "sec" -> Duration.ofSeconds(1);
      case "hour" -> Duration.ofHours(1);
      case "day" -> DAY;
      case "week" -> Duration.ofDays(7);
      // The framework does not define a year; Microsoft's reference issues in 52 weeks.
      case "year" -> Duration.ofDays(364);
      default -> throw expType.error("must be sec, hour, day, week or year");
    };
  }

  /** The last instant of a token. Under a key whose tokens expire, each must say when. */
  Instant expiry(Bytes tokenInformation) throws FormatException {
    if (expiryUnit.isEmpty()) {
      return Instant.MAX;
    }
    long seconds = expiryUnit.get().toSeconds();
    Json exp = Wire.parse("TI", tokenInformation).get("exp");
    return Instant.ofEpochSecond(
        seconds * exp.integer(0, LATEST_EXPIRY.getEpochSecond() / seconds));
  }
}
