package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.latchkey.protocols.Bytes;

/** A response that a test spoils in one way. A change to the signed part is signed afresh. */
final class Answer {
  private final ArrayNode array;
  private final Phone phone;

  Answer(String response, Phone phone) {
    this.array = (ArrayNode) Fixtures.tree(response);
    this.phone = phone;
  }

  /** Sets a member, given by its JSON pointer within the message, to single-quoted JSON. */
  Answer with(String pointer, String json) {
    return with(pointer, Fixtures.json(json));
  }

  Answer with(String pointer, JsonNode value) {
    parentOf(pointer).set(lastOf(pointer), value);
    return this;
  }

  Answer without(String pointer) {
    parentOf(pointer).remove(lastOf(pointer));
    return this;
  }

  private ObjectNode parentOf(String pointer) {
    return (ObjectNode) array.get(0).at(pointer.substring(0, pointer.lastIndexOf('/')));
  }

  private static String lastOf(String pointer) {
    return pointer.substring(pointer.lastIndexOf('/') + 1);
  }

  /** Adds another answer's assertion. */
  Answer and(Answer other) {
    array.get(0).withArrayProperty("assertions").add(other.array.at("/0/assertions/0").deepCopy());
    return this;
  }

  Bytes finalChallengeHash() {
    return FinalChallenge.hashOf(array.at("/0/fcParams").asText());
  }

  Answer withFinalChallenge(String member, String json) {
    byte[] decoded = Bytes.fromBase64Url(array.at("/0/fcParams").asText()).toArray();
    ObjectNode params = (ObjectNode) Fixtures.tree(new String(decoded, UTF_8));
    params.set(member, Fixtures.json(json));
    with("/fcParams", new TextNode(Bytes.utf8(params.toString()).toBase64Url()));
    return withSigned(Tag.FINAL_CHALLENGE_HASH, finalChallengeHash().toArray());
  }

  byte[] assertion() {
    return Bytes.fromBase64Url(array.at("/0/assertions/0/assertion").asText()).toArray();
  }

  Answer withAssertion(byte[] assertion) {
    return with("/assertions/0/assertion", new TextNode(Bytes.copyOf(assertion).toBase64Url()));
  }

  Answer withSigned(Tag tag, byte[] value) {
    return editSigned(
        members -> members.replaceAll(each -> tagOf(each) == tag ? Tlv.encode(tag, value) : each));
  }

  Answer withoutSigned(Tag tag) {
    return editSigned(members -> members.removeIf(each -> tagOf(each) == tag));
  }

  Answer editSigned(Consumer<List<byte[]>> edit) {
    return editOuter(
        outer -> {
          byte[] signed = edited(outer.get(0), edit);
          byte[] value =
              Fixtures.unchecked(() -> phone.algorithm().fromJavaForm(phone.signer().sign(signed)));
          byte[] signature = Tlv.encode(Tag.SIGNATURE, value);
          Tag proof = tagOf(outer.get(1));
          outer.set(0, signed);
          outer.set(1, proof == Tag.SIGNATURE ? signature : Tlv.encode(proof, signature));
        });
  }

  Answer editOuter(Consumer<List<byte[]>> edit) {
    return withAssertion(edited(assertion(), edit));
  }

  private static byte[] edited(byte[] composite, Consumer<List<byte[]>> edit) {
    List<byte[]> members = new ArrayList<>();
    int at = 4;
    while (at < composite.length) {
      int end = at + 4 + unsigned16(composite, at + 2);
      members.add(Arrays.copyOfRange(composite, at, end));
      at = end;
    }
    edit.accept(members);
    return Tlv.encode(tagOf(composite), members.toArray(byte[][]::new));
  }

  private static Tag tagOf(byte[] element) {
    return Tag.fromCode(unsigned16(element, 0)).orElseThrow();
  }

  static int unsigned16(byte[] bytes, int at) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getChar(at);
  }

  static byte[] hex(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  @Override
  public String toString() {
    return array.toString();
  }
}
