import { IssuerPublicKey, RefusedError } from "../../protocols/idemix/index.js";
import { FormatError } from "../../support/format-error.js";
import { end } from "../shelf.js";
import { readingStored } from "../state.js";
import { WalletError } from "../wallet-error.js";
import { accumulatorsIn } from "./catalogue.js";
import { credentialIn, storedFormOf } from "./idemix-holder.js";

/**
 * @import { Credential, CredentialType, ProofRequest } from "../../protocols/idemix/index.js"
 * @import { Held } from "./demand.js"
 */

/**
 * Brings Idemix credentials within reach of a request's revocations, and ends those that are
 * revoked. It reads no attribute.
 *
 * The call that this may need is made before the user is asked, by the clear index. One made after
 * unlocking would tell the verifier that the user had agreed, and a refusal after it that the
 * statement is false.
 */
export class CatchUp {
  #request;
  #verifier;
  #catalogues;
  /** @type {Map<string, ReturnType<typeof accumulatorsIn> | undefined>} by issuer, read once */
  #accumulators = new Map();

  /**
   * @param {ProofRequest} request
   * @param {import("./presenting.js").Setting} setting
   */
  constructor(request, { verifier, catalogues }) {
    this.#request = request;
    this.#verifier = verifier;
    this.#catalogues = catalogues;
  }

  /**
   * Whether `fetchAhead` would make a call.
   *
   * @param {(Held & { type: CredentialType })[]} asked
   */
  isNeeded(asked) {
    return asked.some((held) => this.#isBehind(held));
  }

  /**
   * One fetch for each issuer, which does not tell how many credentials the wallet holds.
   *
   * @param {(Held & { type: CredentialType })[]} asked
   */
  async fetchAhead(asked) {
    const behind = asked.filter((held) => this.#isBehind(held));
    for (const issuer of new Set(behind.map(({ account }) => account.realm))) {
      try {
        this.#catalogues.push([issuer, await this.#verifier.copyOfCatalogue(issuer)]);
      } catch (error) {
        // The other stack may still answer.
        if (!(error instanceof WalletError)) {
          throw error;
        }
      }
    }
  }

  /**
   * @param {import("../state.js").CredentialEntry} entry
   * @param {(fraction: number) => void} onProgress
   */
  follow(entry, onProgress) {
    const credential = credentialIn(entry);
    if (!credential) {
      return;
    }
    try {
      const whole = this.#isOutOfReach(credential) && this.#wholeAccumulatorFor(credential);
      // Also when nothing changes: an entry that the Java wallet wrote has no `witness` yet.
      Object.assign(
        entry,
        storedFormOf(whole ? credential.updatedTo(whole, onProgress) : credential),
      );
    } catch (error) {
      if (!(error instanceof RefusedError)) {
        throw error;
      }
      // The search for an answer meets any other fault again, and reports it.
      if (error.reason === "REVOKED") {
        end(entry, "REVOKED");
      }
    }
  }

  /** @param {Held & { type: CredentialType }} held */
  #isBehind({ account, credential: { witness }, type }) {
    if (!witness) {
      return false;
    }
    const key = readingStored(() => IssuerPublicKey.fromXml(witness.issuerKey));
    const recent = this.#request.sourceFor({ issuer: account.realm, type, key })?.accumulator;
    try {
      // With accumulators of its own making, a verifier could search for the witness's exact age.
      recent?.head.checkSignedBy(key);
    } catch {
      return false;
    }
    return recent?.events.reachesBackTo(witness.index) === false;
  }

  /** @param {Credential} credential */
  #isOutOfReach(credential) {
    const recent = this.#request.accumulatorFor(credential);
    try {
      if (recent) {
        credential.checkCanFollow(recent);
      }
      return false;
    } catch (error) {
      if (error instanceof RefusedError && error.reason === "MISSING_UPDATES") {
        return true;
      }
      throw error;
    }
  }

  /**
   * The verifier's copy is enough: an accumulator is checked under the credential's own key.
   *
   * @param {Credential} credential
   */
  #wholeAccumulatorFor({ issuer, key }) {
    const text = new Map(this.#catalogues).get(issuer);
    if (text !== undefined && !this.#accumulators.has(issuer)) {
      const accumulators = ifReadable(() => accumulatorsIn(text, issuer));
      this.#accumulators.set(issuer, accumulators);
    }
    return ifReadable(() => this.#accumulators.get(issuer)?.(key));
  }
}

/**
 * @template T
 * @param {() => T} read
 */
function ifReadable(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError) {
      return undefined;
    }
    throw error;
  }
}
