package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.BlindSignature;
import org.latchkey.protocols.idemix.Holder;
import org.latchkey.protocols.idemix.KeyProof;
import org.latchkey.protocols.idemix.Offer;
import org.latchkey.protocols.idemix.PendingIssuance;
import org.latchkey.protocols.idemix.ProvenKey;
import org.latchkey.protocols.idemix.Refusal;
import org.latchkey.protocols.idemix.RefusedException;
import org.latchkey.wallet.internal.Json;

/** One Idemix credential on its way into the wallet. */
final class IdemixIntake {
  private final RealmClient issuer;
  private final Catalogue.Entry type;
  private final Holder holder;
  private final PendingIssuance pending;

  /**
   * Checks the offer against the catalogue and the key against its proof, and then commits to the
   * secret.
   */
  IdemixIntake(
      RealmClient issuer, Catalogue.Entry type, Json offered, WalletSecret secret, Instant now) {
    this.issuer = issuer;
    this.type = type;
    this.holder = new Holder(secret.idemix());
    Offer offer = offered.message(Stack.IDEMIX.member, Offer::fromJson);
    Catalogue.IdemixKey published =
        type.issuingIdemix().stream()
            .filter(key -> key.key().counter() == offer.keyCounter())
            .filter(key -> key.type().id().equals(offer.type().id()))
            .findFirst()
            .orElseThrow(
                () ->
                    issuer.notAsPublished(
                        type.name(), "Its Idemix key or type is not listed as a current one"));
    KeyProof proof = offered.message("keyProof", KeyProof::fromJson);
    try {
      ProvenKey key = ProvenKeys.check(issuer.realm, published.key(), proof);
      this.pending = holder.startIssuance(issuer.realm.url(), key, published.type(), offer, now);
    } catch (RefusedException e) {
      throw failure(e);
    }
  }

  String commitment() {
    return pending.commitment().toJson();
  }

  /** Checks the signature, and gives the entry to store. */
  ObjectNode finish(Json signatures) {
    BlindSignature signature = signatures.message(type.id(), BlindSignature::fromJson);
    try {
      return HeldCredential.entryOf(type, holder.finishIssuance(pending, signature));
    } catch (RefusedException e) {
      throw failure(e);
    }
  }

  private WalletException failure(RefusedException e) {
    // A proof fails for the published key just the same if it was made for another.
    return e.reason() == Refusal.NOT_AS_PUBLISHED || e.reason() == Refusal.MALFORMED_KEY
        ? issuer.notAsPublished(type.name(), String.valueOf(e.getMessage()))
        : issuer.badReply("its Idemix credential fails a check (" + e.getMessage() + ")");
  }
}
