/** @import { Bytes } from "../../support/bytes.js" */
/** @import { Announcement } from "./challenge.js" */
/** @import { DeviceKey } from "./device-key.js" */
/** @import { HeldToken } from "./held-token.js" */
/** @import { Point, Randomness } from "./suite.js" */
import { base64url, utf8 } from "../../support/bytes.js";
import { challenge } from "./challenge.js";
import { writeToken } from "./token.js";
import { writePoint, writeScalar } from "./wire.js";

/**
 * @typedef {object} Statement What a proof is about.
 * @property {number[]} disclosed the attributes' indices
 * @property {Bytes} [scope] of a pseudonym on the device's key
 * @property {Bytes} message
 * @property {Bytes} [deviceMessage]
 */

/**
 * Makes one presentation. Its random values, met with a second challenge, would reveal the secrets.
 *
 * @param {HeldToken} held
 * @param {DeviceKey | undefined} device
 * @param {Statement} statement
 * @param {Randomness} random
 * @param {(done: number) => void} progress
 */
export function present(held, device, statement, random, progress) {
  const { announced, respond } = announce(held, device, statement, random, progress);
  const { suite } = held.issuer;
  const { r, rd } = respond(challenge(suite, held.token, announced, statement).c);
  const { a, disclosed, pseudonym } = announced;
  const shown = disclosed.map(({ index, value }) => [index, base64url(value)]);
  const presentation = {
    upt: writeToken(held.token),
    pp: {
      a: base64url(a),
      r: r.map(writeScalar),
      ...(shown.length > 0 && { A: Object.fromEntries(shown) }),
      ...(rd !== undefined && { rd: writeScalar(rd) }),
      ...(pseudonym && { Ps: writePoint(pseudonym.value), ap: base64url(pseudonym.a) }),
    },
    s: statement.scope && base64url(statement.scope),
  };
  const header = utf8(JSON.stringify({ alg: suite.alg }));
  const parts = [header, statement.message, utf8(JSON.stringify(presentation))];
  progress(1);
  return { toJws: () => parts.map(base64url).join(".") };
}

/**
 * The prover's first move, and the means to answer one challenge to it.
 *
 * @param {HeldToken} held
 * @param {DeviceKey | undefined} device
 * @param {Statement} statement
 * @param {Randomness} random
 * @param {(done: number) => void} progress
 */
export function announce(held, device, { disclosed, scope }, random, progress) {
  const { suite } = held.issuer;
  const { attributes } = held.content;
  const digestOf = (/** @type {Point} */ point) => suite.hash().point(point).toDigest();

  const w0 = random(suite);
  const hidden = attributes
    .filter(({ index }) => !disclosed.includes(index))
    .map(({ index, x }) => ({ x, w: random(suite), base: suite.generator(index) }));
  // A software device needs no value of its own beside this one.
  const wd = device ? random(suite) : 0n;

  const terms = [{ w: w0, base: held.token.h }, ...hidden, { w: wd, base: suite.gd }];
  let sum = suite.Point.ZERO;
  for (const [position, { w, base }] of terms.entries()) {
    sum = sum.add(suite.times(w, base));
    progress((position + 1) / (terms.length + 1));
  }

  /** @type {Announcement} */
  const announced = {
    disclosed: attributes.filter(({ index }) => disclosed.includes(index)),
    a: digestOf(sum),
    commitments: [],
  };
  if (scope && device) {
    const gs = suite.forScope(scope);
    announced.pseudonym = {
      index: 0,
      value: device.pseudonym(gs),
      a: digestOf(suite.times(wd, gs)),
    };
  }
  return {
    announced,
    respond: (/** @type {bigint} */ c) => ({
      r: [held.respond(w0, c), ...hidden.map(({ w, x }) => suite.Zq.create(w - c * x))],
      rd: device?.respond(wd, c),
    }),
  };
}
