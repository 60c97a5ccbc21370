package org.latchkey.wallet;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.protocols.idemix.ProofRequest;
import org.latchkey.protocols.idemix.Refusal;
import org.latchkey.protocols.idemix.RefusedException;

/**
 * Brings the stored Idemix credentials within reach of a request's revocations, and ends those that
 * are revoked. The verifier sees its calls before the user has agreed, so it reads no attribute.
 */
final class CatchUp {
  private final Keyring keyring;
  private final Shelf shelf;
  private final RealmClient verifier;
  private final ProofRequest request;

  /** By issuer. One fetch each, which does not tell how many credentials the wallet holds. */
  private final Map<String, Optional<Catalogue>> catalogues = new HashMap<>();

  CatchUp(Keyring keyring, Shelf shelf, RealmClient verifier, ProofRequest request) {
    this.keyring = keyring;
    this.shelf = shelf;
    this.verifier = verifier;
    this.request = request;
  }

  void run() {
    for (HeldCredential held : Shelf.in(shelf.tidied())) {
      if (held.stack() == Stack.IDEMIX && isAskedFor(held)) {
        held.items().forEach(item -> follow(held, held.read(item, Credential::fromJson)));
      }
    }
  }

  private boolean isAskedFor(HeldCredential held) {
    return request.requirements().stream()
        .filter(requirement -> !requirement.optional())
        .flatMap(requirement -> requirement.alternatives().stream())
        .anyMatch(query -> held.isOf(query.issuer(), query.type().id()));
  }

  private void follow(HeldCredential held, Credential credential) {
    try {
      Optional<Accumulator> recent = request.accumulatorFor(credential);
      if (recent.isPresent() && isOutOfReach(credential, recent.get())) {
        Optional<Accumulator> all = wholeAccumulatorFor(credential);
        if (all.isPresent()) {
          Credential updated = credential.updatedTo(all.get());
          keyring.runExclusively(() -> shelf.update(held, updated));
        }
      }
    } catch (RefusedException e) {
      // The search for an answer meets any other fault again, and reports it.
      if (e.reason() == Refusal.REVOKED) {
        keyring.runExclusively(() -> shelf.markRevoked(held, credential));
      }
    }
  }

  private static boolean isOutOfReach(Credential credential, Accumulator recent)
      throws RefusedException {
    try {
      credential.updatedTo(recent);
      return false;
    } catch (RefusedException e) {
      if (e.reason() != Refusal.MISSING_UPDATES) {
        throw e;
      }
      return true;
    }
  }

  /** The verifier's copy is enough: an accumulator is checked under the credential's own key. */
  private Optional<Accumulator> wholeAccumulatorFor(Credential credential) {
    return catalogues.computeIfAbsent(credential.issuer(), this::fetch).stream()
        .flatMap(catalogue -> catalogue.types().stream())
        .flatMap(type -> type.idemix().stream())
        .filter(key -> key.key().equals(credential.key()))
        .flatMap(key -> key.accumulator().stream())
        .findFirst();
  }

  private Optional<Catalogue> fetch(String issuer) {
    try {
      return Optional.of(verifier.copyOfCatalogue(issuer));
    } catch (WalletException unavailable) {
      // The other stack may still answer.
      return Optional.empty();
    }
  }
}
