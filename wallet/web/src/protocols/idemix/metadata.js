import { bitLength, hashOf } from "./numbers.js";
import { demand } from "./refusal.js";

/** @import { CredentialType } from "./credential-type.js" */
/** @import { IssuerPublicKey } from "./issuer-public-key.js" */

const VERSION = 3;
const BITS = 192;
const HOUR = 3_600_000;
const WEEK = 7 * 24 * HOUR;
const CLOCK_SKEW = HOUR;

/** The attribute that every showing discloses. Its dates are whole weeks, to single nobody out. */
export class Metadata {
  /** @param {bigint} number a byte of version, a zero byte, three 16-bit fields and a hash */
  constructor(number) {
    const field = (/** @type {bigint} */ shift) => Number(BigInt.asUintN(16, number >> shift));
    this.number = number;
    this.version = field(176n) / 0x100;
    this.signedAt = new Date(field(160n) * WEEK);
    this.expiry = new Date((field(160n) + field(144n)) * WEEK);
    this.keyCounter = field(128n);
    this.typeHash = BigInt.asUintN(128, number);
  }

  /** @param {bigint} number */
  static ofCredential(number) {
    const metadata = new Metadata(number);
    demand(
      bitLength(number) <= BITS && metadata.version === VERSION,
      "BAD_ATTRIBUTE",
      `The metadata is not of version ${VERSION}`,
    );
    return metadata;
  }

  /** @param {string} typeId */
  static hashOf(typeId) {
    return hashOf(typeId) >> 128n;
  }

  /**
   * Whether an issuer whose clock is about right would make this now.
   *
   * @param {CredentialType} type
   * @param {IssuerPublicKey} key
   * @param {Date} now
   */
  isWhatEveryoneGets(type, key, now) {
    const signedAt = this.signedAt.getTime();
    return (
      [-CLOCK_SKEW, CLOCK_SKEW].some(
        (skew) => Math.floor((now.getTime() + skew) / WEEK) * WEEK === signedAt,
      ) &&
      this.expiry.getTime() === signedAt + type.validityWeeks * WEEK &&
      this.keyCounter === key.counter &&
      this.typeHash === Metadata.hashOf(type.id)
    );
  }

  /**
   * @param {IssuerPublicKey} key
   * @param {Date} now
   */
  checkValid(key, now) {
    demand(
      this.signedAt <= key.expiry,
      "KEY_EXPIRED",
      "The credential is dated after its key's expiry",
    );
    demand(
      this.signedAt.getTime() <= now.getTime() + CLOCK_SKEW,
      "EXPIRED",
      "The credential is dated in the future",
    );
    demand(now < this.expiry, "EXPIRED", "The credential has expired");
  }
}
