/** @import { Bytes } from "../../support/bytes.js" */
/** @import { Attribute } from "./issuer-parameters.js" */
/** @import { Point, Suite } from "./suite.js" */
/** @import { Token } from "./token.js" */
import { tokenId } from "./token.js";

/**
 * @typedef {object} Claim A pseudonym or a commitment.
 * @property {number} index of the attribute behind it; 0 for the device's key
 * @property {Point} value
 * @property {Bytes} a the digest that ties it to the proof
 */

/**
 * @typedef {object} Announcement Everything that the prover says before the challenge.
 * @property {Attribute[]} disclosed by ascending index
 * @property {Bytes} a
 * @property {Claim} [pseudonym]
 * @property {Claim[]} commitments they serve only extensions, so a wallet makes none
 */

/**
 * The digest `cp`, and the challenge `c`.
 *
 * @param {Suite} suite
 * @param {Token} token
 * @param {Announcement} announced
 * @param {{ message: Bytes, deviceMessage?: Bytes }} messages
 */
export function challenge(suite, token, { disclosed, a, pseudonym, commitments }, messages) {
  const cp = suite
    .hash()
    .bytes(tokenId(suite, token))
    .bytes(a)
    .list(disclosed, (into, { index }) => into.number(index))
    .list(disclosed, (into, { x }) => into.scalar(x))
    .list(commitments, (into, { index }) => into.number(index))
    .list(commitments, (into, { value }) => into.point(value))
    .list(commitments, (into, commitment) => into.bytes(commitment.a))
    .number(pseudonym?.index ?? 0)
    .bytes(pseudonym?.a)
    .point(pseudonym?.value)
    .bytes(messages.message)
    .toDigest();
  const hash = suite.hash().list([cp, messages.deviceMessage], (into, part) => into.bytes(part));
  return { cp, c: hash.toScalar() };
}
