package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.latchkey.protocols.Bytes;

/**
 * What a proof is about, in the specification's full terms. A {@link PresentationRequest} reaches
 * only part of them: a pseudonym on an attribute is one that the issuer can compute, and
 * commitments serve only extensions.
 *
 * @param disclosed ascending
 * @param committed ascending, and undisclosed
 */
record Statement(
    List<Integer> disclosed,
    List<Integer> committed,
    Optional<Scope> scope,
    Bytes message,
    Bytes deviceMessage) {

  /** Asks for a pseudonym, on the device key or on the undisclosed attribute with that index. */
  record Scope(int source, Bytes name) {
    static final int DEVICE = 0;
  }

  static Statement of(List<Integer> disclosed, Optional<Bytes> deviceScope, Bytes message) {
    return new Statement(
        disclosed,
        List.of(),
        deviceScope.map(name -> new Scope(Scope.DEVICE, name)),
        message,
        Bytes.EMPTY);
  }

  List<Integer> undisclosed(IssuerParameters key) {
    return key.indices().stream().filter(index -> !disclosed.contains(index)).toList();
  }

  /** The digest {@code cp}, over everything that the prover says before the challenge. */
  Bytes digest(IssuerParameters key, Token token, Proof.Announcement announced) {
    Hash hash =
        key.suite
            .hash()
            .bytes(token.id())
            .bytes(announced.a())
            .list(disclosed, Hash::number)
            .list(
                announced.disclosed().entrySet(),
                (into, attribute) -> into.scalar(key.x(attribute.getKey(), attribute.getValue())))
            .list(committed, Hash::number)
            .list(announced.commitments(), (into, commitment) -> into.point(commitment.value()))
            .list(announced.commitments(), (into, commitment) -> into.bytes(commitment.a()))
            .number(scope.map(Scope::source).orElse(0));
    announced
        .pseudonym()
        .ifPresentOrElse(
            pseudonym -> hash.bytes(pseudonym.a()).point(pseudonym.value()),
            () -> hash.bytes(Bytes.EMPTY).bytes(Bytes.EMPTY));
    return hash.bytes(message).toDigest();
  }

  /** The challenge {@code c}. */
  BigInteger challenge(IssuerParameters key, Token token, Proof.Announcement announced) {
    return key.suite
        .hash()
        .list(List.of(digest(key, token, announced), deviceMessage), Hash::bytes)
        .toScalar();
  }
}
