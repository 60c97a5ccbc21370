/** @import { Blinding } from "./blinding.js" */
/** @import { Content } from "./content.js" */
/** @import { DeviceKey } from "./device-key.js" */
/** @import { Offer, SignedBatch } from "./issuance-messages.js" */
/** @import { PresentationRequest } from "./presentation-request.js" */
import { equalBytes, utf8 } from "../../support/bytes.js";
import { blindOffer } from "./blinding.js";
import { HeldToken } from "./held-token.js";
import { BlindedBatch } from "./issuance-messages.js";
import { present } from "./prover.js";
import { HOUR, usualTokenInformation } from "./specification.js";
import { secureRandomness } from "./suite.js";
import { isSigned } from "./token.js";

/** @typedef {(done: number) => void} Progress Gets the share that is done, rising to 1. */

/**
 * @typedef {object} Session What a holder keeps, in memory, until the issuer has signed. With it,
 *   the issuer could trace the tokens.
 * @property {Content} content
 * @property {Blinding[]} blindings
 */

const CLOCK_TOLERANCE = HOUR;
// Every verifier sees PI, so it says nothing.
const PROVER_INFORMATION = utf8("{}");

/** An issuance that the holder refuses. */
export class IssuanceError extends Error {
  name = "IssuanceError";

  /**
   * @param {"WRONG_KEY" | "WRONG_COUNT" | "UNUSUAL_EXPIRY" | "UNREADABLE_ATTRIBUTE" | "BAD_SIGNATURE"} reason
   * @param {string} message
   */
  constructor(reason, message) {
    super(message);
    this.reason = reason;
  }
}

/** The wallet's side: receives tokens and shows them. It keeps nothing between calls. */
export class Holder {
  #device;

  /** @param {DeviceKey | undefined} device the key that its tokens are bound to, if any */
  constructor(device) {
    this.#device = device;
  }

  /**
   * Checks that the offer hides no tag in its date or its bytes, and blinds its tokens.
   *
   * @param {Offer} offer
   * @param {number} now
   * @param {Progress} progress
   * @returns {{ session: Session, blinded: BlindedBatch }} what to keep, and what to send
   * @throws {IssuanceError}
   */
  start(offer, now, progress = () => {}) {
    const { content } = offer;
    requireUsualExpiry(content, now);
    if (!isAllText(content)) {
      throw new IssuanceError("UNREADABLE_ATTRIBUTE", "An attribute is empty, or not text");
    }
    const hd = this.#device?.hd;
    const blindings = blindOffer(offer, hd, PROVER_INFORMATION, secureRandomness, progress);
    return {
      session: { content, blindings },
      blinded: new BlindedBatch(blindings.map((blinding) => blinding.blindedChallenge)),
    };
  }

  /**
   * Unblinds the tokens. One bad signature refuses them all. Discard the session afterwards.
   *
   * @param {Session} session
   * @param {SignedBatch} signed
   * @param {Progress} progress
   * @throws {IssuanceError}
   */
  finish({ content, blindings }, { sigmaR }, progress = () => {}) {
    if (sigmaR.length !== blindings.length) {
      throw new IssuanceError(
        "WRONG_COUNT",
        `The batch has ${blindings.length} tokens, not ${sigmaR.length}`,
      );
    }
    const { key, tokenInformation } = content;
    const hd = this.#device?.hd;
    return blindings.map((blinding, position) => {
      const token = {
        ...blinding.token,
        keyId: key.keyId,
        tokenInformation,
        sigmaR: key.suite.Zq.add(/** @type {bigint} */ (sigmaR[position]), blinding.beta2),
        deviceProtected: hd !== undefined,
      };
      if (!isSigned(key, token)) {
        throw new IssuanceError(
          "BAD_SIGNATURE",
          "The issuer did not sign these tokens with its published key",
        );
      }
      progress((position + 1) / blindings.length);
      return new HeldToken(content, hd, token, blinding.tokenKey);
    });
  }

  /**
   * Proves what is asked. Two showings of a token are linkable, so delete it from the wallet before
   * the presentation leaves.
   *
   * @param {HeldToken} token one that answers the request, bound to this holder's device key
   * @param {PresentationRequest} request
   * @param {number} now
   * @param {Progress} progress
   */
  show(token, request, now, progress = () => {}) {
    if (!token.answers(request, now)) {
      throw new RangeError("The token has expired, or cannot answer this request");
    }
    const hd = this.#device?.hd;
    if (hd && token.hd ? !hd.equals(token.hd) : hd !== token.hd) {
      throw new RangeError("The token is not bound to this holder's device key");
    }
    return present(
      token,
      this.#device,
      request.statement(token.issuer),
      secureRandomness,
      progress,
    );
  }
}

/**
 * @param {Content} content
 * @param {number} now
 */
function requireUsualExpiry({ key: { schema }, tokenInformation }, now) {
  if (!schema) {
    throw new IssuanceError("WRONG_KEY", "The key must have a schema");
  }
  const isUsual = [now - CLOCK_TOLERANCE, now + CLOCK_TOLERANCE].some((issued) =>
    equalBytes(usualTokenInformation(schema, issued), tokenInformation),
  );
  if (!isUsual) {
    throw new IssuanceError(
      "UNUSUAL_EXPIRY",
      "The tokens are not dated as everyone's are today, so they could be traced." +
        " Check this device's clock.",
    );
  }
}

/** @param {Content} content */
function isAllText(content) {
  try {
    return ![...content.texts().values()].includes("");
  } catch {
    return false;
  }
}
