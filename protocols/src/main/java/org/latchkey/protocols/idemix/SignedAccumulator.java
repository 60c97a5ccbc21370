package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.Instant;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * One value of an accumulator under its issuer's signature (gabi's {@code sacc}). Reading one does
 * not check the signature.
 *
 * @param data the CBOR that holds the message and the signature, as received
 * @param eventHash the hash of the last revocation, which covers all earlier ones
 */
record SignedAccumulator(
    Bytes data,
    int keyCounter,
    Bytes message,
    Bytes signature,
    BigInteger value,
    long index,
    Instant signedAt,
    Bytes eventHash) {
  /** Indices and times stay exact in JavaScript, and far from overflow. */
  static final long MAX_INTEGER = 1L << 48;

  private static final CBORFactory CBOR =
      CBORFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();

  static SignedAccumulator sign(
      IssuerPrivateKey key, BigInteger value, long index, Bytes eventHash, Instant now) {
    Bytes message = writeMessage(value, index, now.getEpochSecond(), eventHash);
    Bytes signature = key.signAccumulator(message);
    return new SignedAccumulator(
        writeEnvelope(message, signature),
        key.publicKey().counter(),
        message,
        signature,
        value,
        index,
        Instant.ofEpochSecond(now.getEpochSecond()),
        eventHash);
  }

  static SignedAccumulator read(Json json) throws FormatException {
    Bytes data = Wire.bytes(json.get("data"));
    int keyCounter = json.get("pk").unsigned16();
    try (JsonParser envelope = open(data)) {
      Bytes message = bytes(envelope, "Msg");
      Bytes signature = bytes(envelope, "Sig");
      try (JsonParser fields = open(message)) {
        BigInteger value = Numbers.of(bytes(fields, "Nu"));
        long index = integer(fields, "Index");
        long time = integer(fields, "Time");
        Bytes eventHash = bytes(fields, "EventHash");
        // Writing it again rules out tags, further members and trailing bytes.
        expect(data.equals(writeEnvelope(writeMessage(value, index, time, eventHash), signature)));
        expect(eventHash.length() == Events.HASH_LENGTH);
        Instant signedAt = Instant.ofEpochSecond(time);
        return new SignedAccumulator(
            data, keyCounter, message, signature, value, index, signedAt, eventHash);
      }
    } catch (IOException e) {
      throw json.get("data").error("is not a signed accumulator in CBOR");
    }
  }

  void checkSignedBy(IssuerPublicKey key) throws RefusedException {
    require(
        key.canRevoke()
            && keyCounter == key.counter()
            && Ecdsa.verifies(key.revocation().signing(), message, signature),
        Refusal.WRONG_ACCUMULATOR,
        "The accumulator is not signed by this key");
    key.modulus().requireUnit(value, "The accumulator");
  }

  ObjectNode toJson() {
    return Json.newObject().put("data", Wire.text(data)).put("pk", keyCounter);
  }

  private static JsonParser open(Bytes cbor) throws IOException {
    JsonParser parser = CBOR.createParser(cbor.toArray());
    expect(parser.nextToken() == JsonToken.START_OBJECT);
    return parser;
  }

  private static Bytes bytes(JsonParser parser, String name) throws IOException {
    expect(name.equals(parser.nextFieldName()));
    expect(parser.nextToken() == JsonToken.VALUE_EMBEDDED_OBJECT);
    byte[] value = parser.getBinaryValue();
    expect(value != null);
    return Bytes.copyOf(value);
  }

  private static long integer(JsonParser parser, String name) throws IOException {
    expect(name.equals(parser.nextFieldName()));
    expect(parser.nextToken() == JsonToken.VALUE_NUMBER_INT);
    long value = parser.getLongValue();
    expect(value >= 0 && value <= MAX_INTEGER);
    return value;
  }

  private static void expect(boolean found) throws IOException {
    if (!found) {
      throw new IOException("Unexpected CBOR");
    }
  }

  private static Bytes writeMessage(BigInteger value, long index, long time, Bytes eventHash) {
    return writeMap(
        4,
        map -> {
          map.writeBinaryField("Nu", Numbers.bytes(value).toArray());
          map.writeNumberField("Index", index);
          map.writeNumberField("Time", time);
          map.writeBinaryField("EventHash", eventHash.toArray());
        });
  }

  private static Bytes writeEnvelope(Bytes message, Bytes signature) {
    return writeMap(
        2,
        map -> {
          map.writeBinaryField("Msg", message.toArray());
          map.writeBinaryField("Sig", signature.toArray());
        });
  }

  private static Bytes writeMap(int size, Members members) {
    var out = new ByteArrayOutputStream();
    try (CBORGenerator map = CBOR.createGenerator(out)) {
      map.writeStartObject(size);
      members.write(map);
      map.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Bytes.copyOf(out.toByteArray());
  }

  private interface Members {
    void write(JsonGenerator map) throws IOException;
  }
}
