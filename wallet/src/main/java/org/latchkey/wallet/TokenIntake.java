package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.uprove.DeviceKey;
import org.latchkey.protocols.uprove.Holder;
import org.latchkey.protocols.uprove.IssuanceException;
import org.latchkey.protocols.uprove.IssuerParameters;
import org.latchkey.protocols.uprove.Offer;
import org.latchkey.protocols.uprove.SignedBatch;
import org.latchkey.wallet.internal.Json;

/** One batch of U-Prove tokens on its way into the wallet. */
final class TokenIntake {
  private final RealmClient issuer;
  private final Catalogue.Entry type;
  private final IssuerParameters key;
  private final Holder holder;
  private final String deviceProof;

  /** Finds the offer's key in the catalogue, and proves the device key. */
  TokenIntake(RealmClient issuer, Catalogue.Entry type, Json offered, WalletSecret secret) {
    this.issuer = issuer;
    this.type = type;
    Json offer = offered.object(Stack.U_PROVE.member);
    Bytes keyId = offer.value("kid", "base64url", Bytes::fromBase64Url);
    IssuerParameters published =
        type.issuingUProve().stream()
            .filter(each -> each.keyId().equals(keyId))
            .findFirst()
            .orElseThrow(
                () ->
                    issuer.notAsPublished(
                        type.name(), "Its U-Prove key is not listed as a current one"));
    DeviceKey device = secret.uProve(issuer.realm);
    this.key = published;
    this.holder = new Holder(device);
    this.deviceProof =
        offer.value(
            "nonce",
            "a nonce for a P-256 key",
            nonce -> device.prove(published, Bytes.fromBase64Url(nonce)).toJson());
  }

  String deviceProof() {
    return deviceProof;
  }

  /** Checks what the tokens will hold, and blinds them. */
  Holder.Started blind(Json offers, Instant now) {
    try {
      return holder.start(offers.message(type.id(), text -> Offer.fromJson(text, key)), now);
    } catch (IssuanceException e) {
      throw failure(e);
    }
  }

  /** Checks the signatures, and gives the entry to store. */
  ObjectNode finish(Holder.Started started, Json batches) {
    SignedBatch signed = batches.message(type.id(), text -> SignedBatch.fromJson(text, key));
    try {
      return HeldCredential.entryOf(type, holder.finish(started.session(), signed));
    } catch (IssuanceException e) {
      throw failure(e);
    }
  }

  private WalletException failure(IssuanceException e) {
    return switch (e.reason()) {
      case WRONG_KEY, UNUSUAL_EXPIRY, BAD_SIGNATURE ->
          issuer.notAsPublished(type.name(), String.valueOf(e.getMessage()));
      default -> issuer.badReply("its U-Prove tokens fail a check (" + e.getMessage() + ")");
    };
  }
}
