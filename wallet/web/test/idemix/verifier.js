import { isDeepStrictEqual } from "node:util";
import { FIRST_ATTRIBUTE, METADATA } from "../../src/protocols/idemix/credential-type.js";
import { Domain } from "../../src/protocols/idemix/domain.js";
import { Limits } from "../../src/protocols/idemix/limits.js";
import { Metadata } from "../../src/protocols/idemix/metadata.js";
import { idOf } from "../../src/protocols/idemix/numbers.js";
import { demand } from "../../src/protocols/idemix/refusal.js";
import { readByIndex, readNumber } from "../../src/protocols/idemix/wire.js";
import { Json } from "../../src/support/json.js";
import { asked, verifyProofs } from "./proof-checks.js";

/**
 * Accepts exactly what the request asked for, or throws. Gives the disclosed values of each
 * credential, and the pseudonym's id.
 */
export function verifyShowing(text, { request, keys, audience, now }) {
  const json = Json.parse(text, "The presentation", Limits.DOCUMENT);
  const queries = chosenQueries(json.get("choices"), request.requirements);
  const proofs = json.get("proofs").items(Limits.PROOFS);
  asked(proofs.length === queries.length, "a proof for each choice");
  const parts = queries.map((query, at) => readPart(proofs[at], query, { request, keys, now }));

  const { context, scope } = Domain.of(audience);
  const pseudonym = json.optional("pseudonym");
  verifyProofs(json.get("proofs"), pseudonym, {
    context,
    nonce: request.nonce,
    scope: request.wantsPseudonym ? scope : undefined,
    slots: parts.map(({ slot }) => slot),
  });
  return {
    disclosed: parts.map(({ values }) => Object.fromEntries(values)),
    pseudonym: pseudonym && idOf(readNumber(pseudonym)),
  };
}

function chosenQueries(choices, requirements) {
  return choices.items(requirements.length, requirements.length).flatMap((choice, position) => {
    const { alternatives, optional } = requirements[position];
    const query = alternatives[choice.integer(-1, alternatives.length - 1)];
    asked(query || optional, "every requirement");
    return query ?? [];
  });
}

function readPart(proof, query, { request, keys, now }) {
  const { issuer, type } = query;
  const disclosed = readByIndex(proof.get("a_disclosed"), readNumber);
  const lastIndex = disclosed.size + readByIndex(proof.get("a_responses"), readNumber).size - 1;
  const missing = type.attributes.slice(Math.max(0, lastIndex + 1 - FIRST_ATTRIBUTE));
  asked(
    missing.every(({ optional }) => optional),
    "every mandatory attribute",
  );
  asked(
    isDeepStrictEqual(new Set(disclosed.keys()), query.disclosedIndices(lastIndex)),
    "other attributes",
  );

  const metadata = Metadata.ofCredential(disclosed.get(METADATA));
  asked(metadata.typeHash === Metadata.hashOf(type.id), "another type");
  const key = keys.find(
    (each) =>
      each.counter === metadata.keyCounter && request.sourceFor({ issuer, type, key: each }),
  );
  demand(key, "UNTRUSTED_ISSUER", "No trusted key has that counter");
  metadata.checkValid(key, now);
  const values = type.decode(disclosed);
  query.check(values);

  const current = request.accumulatorFor({ issuer, type, key })?.head.toNode();
  const unrevoked = type.isRevocable && {
    index: type.revocationIndex,
    isCurrent: (sent) => isDeepStrictEqual(sent.toNode(), current),
  };
  return { values, slot: { key, lastIndex: type.lastIndex, ranges: query.ranges(), unrevoked } };
}
