// How a wallet's credentials stand to a request, before it is unlocked and after.

import { distinct } from "../../support/distinct.js";
import { listAccount, listCredential } from "../clear-index.js";
import { isValid } from "./demand.js";

/**
 * @import { Disclosure, Obstacle, Showing, Stack } from "../../wallet.js"
 * @import { Demand, Held } from "./demand.js"
 *
 * @typedef {Held & { entry: import("../state.js").CredentialEntry }} Unsealed
 *
 * @typedef {object} Answer
 * @property {Disclosure} disclosure
 * @property {(onProgress: (fraction: number) => void) => string} prove makes the proof, and
 *   changes the state as that requires. Save the state before the proof leaves
 *
 * @typedef {object} Ask a showing's request in one stack, already checked
 * @property {Stack} stack
 * @property {Demand[][]} requirements each with its alternatives, the preferred one first
 * @property {(held: Held[], now: Date) => boolean} [isBehind] whether `fetchAhead` would
 *   make a call. It makes none itself
 * @property {(held: Held[], now: Date) => Promise<void>} [fetchAhead] makes every call that an
 *   answer may need, before the user is asked what to show
 * @property {(held: Unsealed[], onProgress: (fraction: number) => void) => void} [prepare] makes
 *   every change that must precede `answer`. It tests no condition
 * @property {(secret: string, held: Unsealed[], now: Date) => Answer | Obstacle[]} answer looks
 *   among the credentials of one secret. It calls nobody and changes nothing, since how far it
 *   gets depends on hidden values
 */

/** @param {import("../clear-index.js").ListedAccount[]} accounts */
export function heldIn(accounts) {
  return accounts.flatMap((account) =>
    account.credentials.map((credential) => ({ account, credential })),
  );
}

/**
 * @param {import("../state.js").AccountEntry[]} accounts
 * @returns {Unsealed[]}
 */
export function unsealedIn(accounts) {
  return accounts.flatMap((account) =>
    (account.credentials ?? []).map((entry) => ({
      account: listAccount(account),
      credential: listCredential(entry),
      entry,
    })),
  );
}

/**
 * What would be shown if the first credentials that are asked for meet their conditions. Where
 * several users of one issuer hold them, each gets a disclosure.
 *
 * @param {Ask[]} asks
 * @param {Held[]} held
 * @param {Date} now
 * @returns {Showing}
 */
export function preview(asks, held, now) {
  const users = new Set(held.map(({ account }) => account.username));
  const orders = [...users].map((user) => [
    ...held.filter(({ account }) => account.username === user),
    ...held.filter(({ account }) => account.username !== user),
  ]);
  const outcomes = [held, ...orders].flatMap((order) => asks.map((ask) => guess(ask, order, now)));
  const disclosures = distinct(outcomes.flatMap((one) => (Array.isArray(one) ? [] : one)));
  const accounts = disclosures.flatMap(({ parts }) => parts.map(({ account }) => account));
  return {
    disclosures,
    obstacles: distinct(outcomes.filter((outcome) => Array.isArray(outcome)).flat()),
    severalPeople: accounts.some(({ realm, username }) =>
      accounts.some((other) => other.realm.url === realm.url && other.username !== username),
    ),
  };
}

/**
 * @param {Ask} ask
 * @param {Held[]} held
 * @param {Date} now
 * @returns {Disclosure | Obstacle[]}
 */
function guess({ stack, requirements }, held, now) {
  const valid = held.filter((one) => isValid(one, now));
  const parts = [];
  let recognisable = false;
  for (const alternatives of requirements) {
    const demand = alternatives.find((each) => each.among(valid, now));
    const own = demand?.among(valid, now);
    if (!demand || !own) {
      return alternatives.map((each) => each.lacking(held, now));
    }
    parts.push(demand.part(own, alternatives, now));
    recognisable ||= demand.recognisable;
  }
  return { stack, recognisable, parts, preview: true };
}

/**
 * What can really be shown: for each person, one answer in each stack at most. The credentials of
 * two secrets are never combined.
 *
 * @param {Ask[]} asks
 * @param {import("../state.js").WalletState} state
 * @param {Date} now
 * @returns {{ showing: Showing, answers: Answer[] }}
 */
export function search(asks, state, now) {
  const people = state.secrets.people().map(({ secret, accounts }) => {
    const outcomes = asks.map((ask) => ask.answer(secret, unsealedIn(accounts), now));
    return {
      answers: outcomes.flatMap((outcome) => (Array.isArray(outcome) ? [] : outcome)),
      obstacles: outcomes.filter((outcome) => Array.isArray(outcome)).flat(),
    };
  });
  const answers = people.flatMap((person) => person.answers);
  const disclosures = answers.map((answer) => answer.disclosure);
  const obstacles =
    people.length > 0
      ? people.flatMap((person) => person.obstacles)
      : preview(asks, [], now).obstacles;
  const isAnswered = (/** @type {Obstacle} */ { stack }) =>
    disclosures.some((disclosure) => disclosure.stack === stack);
  return {
    answers,
    showing: {
      disclosures,
      obstacles: distinct(obstacles.filter((obstacle) => !isAnswered(obstacle))),
      severalPeople: people.filter((person) => person.answers.length > 0).length > 1,
    },
  };
}

/**
 * Whether two disclosures tell the verifier the same. A preview that lacks a value never does.
 *
 * @param {Disclosure} one
 * @param {Disclosure} other
 */
export function revealTheSame(one, other) {
  return substanceOf(one) === substanceOf(other);
}

/** @param {Disclosure} disclosure */
function substanceOf({ stack, recognisable, parts }) {
  return JSON.stringify([
    stack,
    recognisable,
    parts.map(({ account, credential, revealed, proved, passedOver }) => [
      [account.id, credential.type, credential.expiry],
      [revealed, proved, passedOver],
    ]),
  ]);
}
