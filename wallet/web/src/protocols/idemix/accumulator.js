import { equalBytes } from "../../support/bytes.js";
import { Json } from "../../support/json.js";
import { Events } from "./events.js";
import { Limits } from "./limits.js";
import { SignedAccumulator } from "./signed-accumulator.js";
import { checked, requireVersion } from "./wire.js";

/**
 * The revocation state of one credential type under one key: a signed value, and the revocations
 * that led to it.
 */
export class Accumulator {
  /**
   * @param {SignedAccumulator} head
   * @param {Events} events
   */
  constructor(head, events) {
    this.head = head;
    this.events = events;
  }

  /**
   * Reads one, and checks its signature and its chain of revocations.
   *
   * @param {string} text
   * @param {import("./issuer-public-key.js").IssuerPublicKey} key
   * @param {number} maxEvents a lower limit than the usual one, since each event costs a hash
   */
  static fromJson(text, key, maxEvents = Infinity) {
    const json = Json.parseStrictly(text, "The accumulator", Limits.DOCUMENT_WITH_EVENTS);
    // An update from gabi has no version.
    const accumulator = Accumulator.read(
      json.optional("version") ? requireVersion(json) : json,
      "e",
      Math.min(maxEvents, Limits.EVENTS),
    );
    checked(json, () => accumulator.head.checkSignedBy(key));
    return accumulator;
  }

  /**
   * @param {Json} json
   * @param {string} eventsMember
   * @param {number} maxEvents counted before any is hashed
   */
  static read(json, eventsMember, maxEvents) {
    const head = new SignedAccumulator(json.get("sacc"));
    const listed = json.optional(eventsMember);
    const events = listed
      ? Events.read(listed, maxEvents)
      : new Events(head.index + 1, head.eventHash, []);
    if (events.last !== head.index || !equalBytes(events.lastHash(), head.eventHash)) {
      throw json.mustBe("one whose revocations lead to its signed value");
    }
    return new Accumulator(head, events);
  }

  /** How many credentials have been revoked. */
  get index() {
    return this.head.index;
  }

  /** How many events it holds: the latest revocations, and at first one that revokes nothing. */
  get remembered() {
    return this.events.primes.length;
  }

  /** Whether it holds the latest 100 revocations, or all if there are fewer. */
  get hasRecent() {
    return this.remembered >= Math.min(Limits.RECENT_EVENTS, this.index);
  }
}
