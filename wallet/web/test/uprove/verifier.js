// The verifier's side, which a phone never needs. It stands on the wallet's hashing and encoding.
import { challenge } from "../../src/protocols/uprove/challenge.js";
import { isSigned, readToken, tokenId } from "../../src/protocols/uprove/token.js";
import { parse, readPoint, readScalar } from "../../src/protocols/uprove/wire.js";
import { equalBytes, fromUtf8 } from "../../src/support/bytes.js";
import { Json } from "../../src/support/json.js";

/** A well-formed presentation that fails a check. The message is a reason of the Java verifier's. */
export class Refused extends Error {
  name = "Refused";
}

function check(condition, reason) {
  if (!condition) {
    throw new Refused(reason);
  }
}

/** Accepts a JWS that proves exactly the request. */
export function verifyRequest(key, request, jws, now) {
  check(request.suits(key), "NOT_AS_ASKED");
  const { presentation, message } = readJws(jws, key);
  const statement = request.statement(key);
  check(equalBytes(message, statement.message), "WRONG_MESSAGE");
  return verify(key, statement, presentation, now);
}

/** Checks a JWS against its own claims. `storedToken` answers a `uidt`. */
export function inspect(key, jws, now, storedToken) {
  const { presentation, message } = readJws(jws, key);
  if (storedToken) {
    const id = tokenId(key.suite, readToken(new Json(storedToken, "token"), key.suite));
    check(equalBytes(presentation.get("uidt").bytes(64), id), "BAD_TOKEN");
    presentation.value.upt = storedToken;
  }
  const disclosed = Object.keys(presentation.get("pp").optional("A")?.value ?? {}).map(Number);
  return verify(key, { disclosed, message }, presentation, now);
}

function readJws(jws, { suite }) {
  const [header, message, body] = jws.split(".").map((part) => new Json(part, "JWS").bytes(65536));
  const alg = parse(fromUtf8(header), "header").get("alg");
  if (alg.text() !== suite.alg) {
    throw alg.mustBe(suite.alg);
  }
  return { message, presentation: parse(fromUtf8(body), "presentation") };
}

/**
 * The statement is the wallet's, and may add the specification's other terms: `source`, the
 * attribute behind the pseudonym, and `committed`.
 */
export function verify(key, statement, presentation, now) {
  const { suite } = key;
  const token = readToken(presentation.get("upt"), suite);
  check(equalBytes(token.keyId, key.keyId), "WRONG_KEY");
  const proof = readProof(key, statement, presentation.get("pp"));
  check(proof.responses.has(0) === token.deviceProtected, "NOT_AS_ASKED");
  check(isSigned(key, token), "BAD_TOKEN");
  check(holds(key, statement, token, proof), "BAD_PROOF");
  // Only now is TI authentic: the token's signature alone does not cover it.
  check(now <= key.specification.expiry(token.tokenInformation), "EXPIRED");
  const { disclosed, pseudonym } = proof.announced;
  return {
    tokenId: tokenId(suite, token),
    attributes: Object.fromEntries(
      disclosed.map(({ index, value }) => [key.attributeNames[index - 1], value]),
    ),
    pseudonym: pseudonym && suite.hash().point(pseudonym.value).toDigest(),
  };
}

/** What must be there comes from the statement and the key. Responses are by index; 0 is `rd`. */
function readProof(key, { disclosed, scope, source = 0, committed = [] }, json) {
  const scalar = (value) => readScalar(value, key.suite);
  const length = key.suite.hash().toDigest().length;
  const claim = (index, value, a) => ({
    index,
    value: readPoint(value, key.suite),
    a: a.bytes(length, length),
  });
  const shown = key.indices.filter((index) => disclosed.includes(index));
  const hidden = key.indices.filter((index) => !disclosed.includes(index));
  const [r0, ...r] = json.get("r").items(51, 1).map(scalar);
  const entries = json.optional("C")?.items(50) ?? [];
  check(
    String(Object.keys(json.optional("A")?.value ?? {})) === String(shown) &&
      r.length === hidden.length &&
      entries.length === committed.length &&
      Boolean(json.optional("Ps")) === Boolean(scope),
    "NOT_AS_ASKED",
  );
  const responses = new Map(hidden.map((index, at) => [index, r[at]]));
  if (json.optional("rd")) {
    responses.set(0, scalar(json.get("rd")));
  }
  return {
    announced: {
      disclosed: shown.map((index) => key.readAttribute(index, json.get("A").get(String(index)))),
      a: json.get("a").bytes(length, length),
      pseudonym: scope && claim(source, json.get("Ps"), json.get("ap")),
      commitments: entries.map((entry, at) => claim(committed[at], entry.get("c"), entry.get("a"))),
    },
    r0,
    responses,
    openings: entries.map((entry) => scalar(entry.get("r"))),
  };
}

function holds(key, statement, token, { announced, r0, responses, openings }) {
  const { suite } = key;
  const { c } = challenge(suite, token, announced, statement);
  const hashesTo = (digest, terms) => {
    const sum = terms.reduce(
      (total, [scalar, base]) => total.add(base.multiplyUnsafe(suite.Zq.create(scalar))),
      suite.Point.ZERO,
    );
    return equalBytes(suite.hash().point(sum).toDigest(), digest);
  };
  const claimHolds = ({ index, value, a }, base, ...more) =>
    responses.has(index) && hashesTo(a, [[c, value], [responses.get(index), base], ...more]);
  return (
    hashesTo(announced.a, [
      [-c, key.g0],
      [-c * key.xt(token.tokenInformation, token.deviceProtected), suite.gt],
      ...announced.disclosed.map(({ index, x }) => [-c * x, suite.generator(index)]),
      [r0, token.h],
      ...[...responses].map(([index, r]) => [r, index === 0 ? suite.gd : suite.generator(index)]),
    ]) &&
    (!announced.pseudonym || claimHolds(announced.pseudonym, suite.forScope(statement.scope))) &&
    announced.commitments.every((commitment, at) =>
      claimHolds(commitment, suite.g, [openings[at], suite.generator(1)]),
    )
  );
}
