import { base64 } from "../../support/bytes.js";
import { CborMap } from "./cbor-map.js";
import { verifies } from "./ecdsa.js";
import { EVENT_HASH_LENGTH } from "./events.js";
import { numberOf } from "./numbers.js";
import { demand } from "./refusal.js";
import { checked, readBytes } from "./wire.js";

/** @import { IssuerPublicKey } from "./issuer-public-key.js" */

/** One value of an accumulator under its issuer's signature (gabi's `sacc`). */
export class SignedAccumulator {
  #data;
  #keyCounter;
  #message;
  #signature;
  /** @type {string | undefined} the fingerprint of the key under which it has passed */
  #signer;

  /**
   * Reading one does not check the signature.
   *
   * @param {import("../../support/json.js").Json} json
   */
  constructor(json) {
    const data = json.get("data");
    this.#data = readBytes(data);
    this.#keyCounter = json.get("pk").integer(0, 0xffff);
    const fields = checked(data, () => decode(this.#data));
    if (fields.value[0] === 0 || fields.eventHash.length !== EVENT_HASH_LENGTH) {
      throw data.mustBe("a signed accumulator");
    }
    this.#message = fields.message;
    this.#signature = fields.signature;
    this.value = numberOf(fields.value);
    this.index = fields.index;
    this.signedAt = new Date(1000 * fields.time);
    /** The hash of the last revocation, which covers all earlier ones. */
    this.eventHash = fields.eventHash;
  }

  /** @param {IssuerPublicKey} key */
  checkSignedBy(key) {
    if (this.#signer === key.fingerprint) {
      return;
    }
    demand(
      key.revocation &&
        this.#keyCounter === key.counter &&
        verifies(key.revocation.signing, this.#message, this.#signature),
      "WRONG_ACCUMULATOR",
      "The accumulator is not signed by this key",
    );
    key.demandUnit(this.value, "The accumulator");
    this.#signer = key.fingerprint;
  }

  toNode() {
    return { data: base64(this.#data), pk: this.#keyCounter };
  }
}

/** @param {Uint8Array} data */
function decode(data) {
  const envelope = new CborMap(data, 2);
  const message = envelope.bytes("Msg");
  const signature = envelope.bytes("Sig");
  envelope.end();
  const fields = new CborMap(message, 4);
  const value = fields.bytes("Nu");
  const index = fields.integer("Index");
  const time = fields.integer("Time");
  const eventHash = fields.bytes("EventHash");
  fields.end();
  return { message, signature, value, index, time, eventHash };
}
