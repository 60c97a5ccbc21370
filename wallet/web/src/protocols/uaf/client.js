/** @import { Bytes } from "../../support/bytes.js" */
/** @import { AuthenticationRequest, RegistrationRequest } from "./requests.js" */
/** @import { Signer } from "./software-keys.js" */
import { base64url, digest, randomBytes, utf8 } from "../../support/bytes.js";
import {
  authenticationAssertion,
  keyRegistrationData,
  registrationAssertion,
  signedData,
} from "./assertions.js";
import { MAX_KEY_ID_BYTES, MIN_KEY_ID_BYTES } from "./fields.js";
import { ASSERTION_SCHEME, WALLET } from "./model.js";

const NONCE_BYTES = 32;

/**
 * A UAF client and authenticator in one, around keys that the caller keeps. The caller verifies the
 * user, shows a text that the request is bound to, and stores the counter.
 */
export class UafClient {
  aaid = WALLET.aaid;
  #facetId;

  /** @param {string} facetId the origin that serves this code */
  constructor(facetId) {
    this.#facetId = facetId;
  }

  /**
   * @param {RegistrationRequest} request
   * @param {Bytes[]} heldKeyIds the keys that the wallet holds under the request's appID
   */
  canRegister(request, heldKeyIds) {
    return request.policy.isMetBy(WALLET, heldKeyIds);
  }

  /**
   * @param {AuthenticationRequest} request
   * @param {Bytes} keyId
   */
  canAuthenticate(request, keyId) {
    return request.canBeShown && request.policy.isMetBy(WALLET, [keyId]);
  }

  /**
   * The response that registers a new key, whose counter starts at 0.
   *
   * @param {RegistrationRequest} request
   * @param {Bytes} keyId 32 to 2048 bytes
   * @param {Bytes} publicKey
   * @param {Signer} sign
   */
  register(request, keyId, publicKey, sign) {
    return this.#respond(request, keyId, async (signed) => {
      const data = keyRegistrationData({ ...signed, signCounter: 0, regCounter: 0, publicKey });
      return registrationAssertion(data, await sign(data));
    });
  }

  /**
   * The response that authenticates, and confirms the request's text if it has one.
   *
   * @param {AuthenticationRequest} request
   * @param {Bytes} keyId
   * @param {number} counter higher than any that this key has signed, and saved before sending
   * @param {Signer} sign
   */
  authenticate(request, keyId, counter, sign) {
    return this.#respond(request, keyId, async (signed) => {
      if (!request.canBeShown) {
        throw new RangeError("This client can confirm only a text");
      }
      const data = signedData({
        ...signed,
        signCounter: counter,
        nonce: randomBytes(NONCE_BYTES),
        transactionHash: request.textForm ? await digest(utf8(request.textForm)) : new Uint8Array(),
      });
      return authenticationAssertion(data, await sign(data));
    });
  }

  /**
   * @param {RegistrationRequest | AuthenticationRequest} request
   * @param {Bytes} keyId
   * @param {(signed: Omit<import("./assertions.js").Signed, "signCounter">) => Promise<Bytes>} assert
   */
  async #respond({ header, challenge }, keyId, assert) {
    if (keyId.length < MIN_KEY_ID_BYTES || keyId.length > MAX_KEY_ID_BYTES) {
      throw new RangeError(`A KeyID has ${MIN_KEY_ID_BYTES} to ${MAX_KEY_ID_BYTES} bytes`);
    }
    const finalChallenge = {
      appID: header.appID,
      challenge: base64url(challenge),
      facetID: this.#facetId,
      channelBinding: {},
    };
    const fcParams = base64url(utf8(JSON.stringify(finalChallenge)));
    const finalChallengeHash = await digest(utf8(fcParams));
    const assertion = base64url(await assert({ model: WALLET, keyId, finalChallengeHash }));
    const assertions = [{ assertionScheme: ASSERTION_SCHEME, assertion }];
    return JSON.stringify([{ header, fcParams, assertions }]);
  }
}
