package org.latchkey.protocols.idemix;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** A wallet's answer to a request. It says nothing until a {@link Verifier} has accepted it. */
public final class Presentation {
  /** The choice for an optional requirement that was left out. */
  static final int NONE = -1;

  private final List<Integer> choices;
  private final ProofList proofs;

  Presentation(List<Integer> choices, ProofList proofs) {
    this.choices = List.copyOf(choices);
    this.proofs = proofs;
  }

  public static Presentation fromJson(String text) throws FormatException {
    Json json = Json.parse("presentation", text, Limits.DOCUMENT);
    return new Presentation(
        Wire.list(json.get("choices"), Limits.PROOFS, choice -> (int) choice.integer(NONE, 0xFF)),
        ProofList.read(json, "proofs"));
  }

  public String toJson() {
    ObjectNode json = Json.newObject().set("choices", Json.arrayOf(choices, IntNode::valueOf));
    return proofs.writeTo(json, "proofs").toString();
  }

  /** For each requirement, the alternative that the holder claims to meet. */
  List<Integer> choices() {
    return choices;
  }

  ProofList proofs() {
    return proofs;
  }
}
