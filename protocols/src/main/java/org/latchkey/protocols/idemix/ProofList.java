package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Proofs about one secret, with its pseudonym if one was asked for. */
record ProofList(List<Proof> proofs, Optional<BigInteger> pseudonym) {
  static final String WRONG_CHALLENGE =
      "The challenge does not follow from the proofs, the keys, the context and the nonce";

  static ProofList read(Json json, String member) throws FormatException {
    return new ProofList(readProofs(json.get(member)), json.optional("pseudonym", Wire::number));
  }

  static List<Proof> readProofs(Json json) throws FormatException {
    return Wire.list(json, Limits.PROOFS, Proof::read);
  }

  static ProofList prove(
      HolderSecret secret,
      List<Prover> provers,
      Transcript transcript,
      Optional<String> scope,
      Randomness random) {
    var hidden = new Hidden(secret.value(), random.bits(Parameters.SECRET_RANDOMISER));
    List<Function<BigInteger, Proof>> responders = new ArrayList<>();
    for (Prover prover : provers) {
      responders.add(prover.commit(hidden, transcript, random));
    }
    Optional<BigInteger> pseudonym = scope.map(name -> new Scope(name).commit(hidden, transcript));
    BigInteger challenge = transcript.challenge();
    return new ProofList(
        responders.stream().map(responder -> responder.apply(challenge)).toList(), pseudonym);
  }

  void verify(Statement statement) throws RefusedException {
    require(
        reconstruct(statement).challenge().equals(challenge()), Refusal.BAD_PROOF, WRONG_CHALLENGE);
  }

  /** Makes every check but the last, which is to compare the challenge. */
  Transcript reconstruct(Statement statement) throws RefusedException {
    checkForm(statement);
    var transcript = new Transcript(statement.context(), statement.nonce());
    for (int i = 0; i < proofs.size(); i++) {
      proofs.get(i).reconstruct(statement.slots().get(i), transcript);
    }
    if (pseudonym.isPresent()) {
      new Scope(statement.scope().orElseThrow())
          .reconstruct(pseudonym.get(), challenge(), proofs.get(0).secretResponse(), transcript);
    }
    return transcript;
  }

  BigInteger challenge() {
    return proofs.get(0).challenge();
  }

  private void checkForm(Statement statement) throws RefusedException {
    require(!proofs.isEmpty(), Refusal.NOT_AS_ASKED, "There is no proof");
    require(
        proofs.size() == statement.slots().size(),
        Refusal.NOT_AS_ASKED,
        "There are more or fewer proofs than asked");
    require(
        pseudonym.isPresent() == statement.scope().isPresent(),
        Refusal.NOT_AS_ASKED,
        "The pseudonym is missing, or was not asked for");
    RefusedException.requireBits(challenge(), Parameters.CHALLENGE, "c");
    for (int i = 0; i < proofs.size(); i++) {
      Proof proof = proofs.get(i);
      proof.checkForm(statement.slots().get(i));
      require(
          proof.challenge().equals(challenge()),
          Refusal.BAD_PROOF,
          "The proofs have different challenges");
      require(
          proof.secretResponse().equals(proofs.get(0).secretResponse()),
          Refusal.DIFFERENT_HOLDERS,
          "The proofs are about different secrets");
    }
    if (pseudonym.isPresent()) {
      Scope.requireMember(pseudonym.get());
    }
  }

  ObjectNode writeTo(ObjectNode json, String member) {
    json.set(member, Json.arrayOf(proofs, Proof::toJson));
    pseudonym.ifPresent(value -> json.put("pseudonym", Wire.text(value)));
    return json;
  }
}
