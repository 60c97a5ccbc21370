/** A request for a proof: what it would reveal and to whom, or what is lacking. */
import { distinct } from "../../support/distinct.js";
import { accounts } from "../../wallet.js";
import { choices, notice, row, rows, section } from "../controls.js";
import {
  attributeName,
  attributeValue,
  credentialName,
  describeBound,
} from "../credential-text.js";
import { fill, h } from "../dom.js";
import { day } from "../formats.js";
import { address, named, say, t } from "../messages.js";
import { Problem } from "../problems.js";
import { unlocked } from "../unlock.js";
import { exact, safe } from "../visible-text.js";

/** @import { Account, Disclosure, Obstacle, Part, Service, Showing, Wanted } from "../../wallet.js" */
/** @import { Exchange } from "../exchange.js" */

const MENDED_BY_RECEIVING = ["missing", "expired", "revoked", "no_tokens", "key_not_accepted"];

/** @param {Exchange} exchange */
export function present(exchange) {
  const { visit, request, question } = exchange;
  const ask = () => presentShowing(exchange, /** @type {Showing} */ (question.showing));
  if (!question.needsUpdate) {
    return ask();
  }

  async function approve() {
    visit.onProgress({ step: "contacting" });
    await request.update();
    await ask();
  }

  // Any site can send the browser here, and the fetch tells it of a credential.
  return exchange.ask(
    {
      name: "update",
      symbol: "server",
      title: t("update.title"),
      lead: say("update.lead", { origin: address(question.realm.origin) }),
      body: h("p", { class: "caution" }, t("update.caution")),
    },
    { label: t("update.approve"), approve },
  );
}

/**
 * @param {Exchange} exchange
 * @param {Showing} showing
 * @param {{ disclosure: Disclosure, wasPicked: boolean }} [earlier] the answer to the first
 *   question, if this is the second, and whether the user picked whose it was
 */
async function presentShowing(exchange, showing, earlier) {
  const { visit, request, question } = exchange;
  const { disclosures, severalPeople, formerService } = showing;
  const service = /** @type {Service} */ (question.service);
  if (disclosures.length === 0) {
    await presentObstacles(exchange, showing.obstacles, service);
    return;
  }
  const asBefore = disclosures.find((each) => earlier && isSameWay(each, earlier.disclosure));
  const picked = earlier?.wasPicked ? asBefore : undefined;
  let chosen = severalPeople ? picked : (asBefore ?? disclosures[0]);
  const revealed = h("div", { class: "disclosure", "aria-live": "polite" });

  /** @param {Disclosure | undefined} disclosure */
  function choose(disclosure) {
    chosen = disclosure;
    fill(revealed, disclosure && describeDisclosure(disclosure, formerService));
  }

  async function approve() {
    if (!chosen) {
      throw new Problem("ambiguous");
    }
    const choice = { disclosure: chosen, onProgress: visit.onProgress };
    const outcome = await (request.isUnlocked
      ? request.approve(undefined, choice)
      : unlocked(visit, (key) => request.approve(key, choice)));
    if (outcome.done) {
      exchange.finish({ title: say("showing.done", { service: service.name }) });
    } else {
      await presentShowing(exchange, outcome.showing, {
        disclosure: chosen,
        wasPicked: severalPeople,
      });
    }
  }

  choose(chosen);
  const ways =
    disclosures.length > 1 &&
    choices({
      name: "disclosure",
      legend: t(severalPeople ? "showing.whose" : "showing.how"),
      options: disclosures.map((each) => way(each, severalPeople)),
      chosen,
      onChoice: choose,
    });
  exchange.ask(
    {
      name: earlier ? "showing-again" : "showing",
      title: say("showing.title", { service: service.name }),
      lead: service.host && address(service.host),
      body: [
        earlier && notice(t("showing.again")),
        ...(severalPeople ? [ways, revealed] : [revealed, ways]),
        recipients(exchange, service),
        showing.obstacles.length > 0 &&
          aside(t("showing.otherWay"), rows(obstacleRows(showing.obstacles))),
      ],
    },
    { label: t("showing.approve"), approve },
  );
}

/**
 * Nothing is sent until the user acts: a refusal faster than a person's would give its cause away.
 * Nor is anything fetched from here: a named call in mid-request would tie the request to the name.
 *
 * @param {Exchange} exchange
 * @param {Obstacle[]} obstacles
 * @param {Service} service
 */
async function presentObstacles(exchange, obstacles, service) {
  const issuers = obstacles
    .filter(({ cause }) => MENDED_BY_RECEIVING.includes(cause))
    .map(({ wanted }) => wanted.issuer);
  const sources = (await accounts()).filter(({ realm }) => issuers.includes(realm.url));

  exchange.ask({
    name: "lacking",
    symbol: "card",
    title: say("lacking.title", { service: service.name }),
    lead: t("lacking.lead"),
    body: [
      rows(obstacleRows(obstacles)),
      ...sources.map(({ username, realmName }) =>
        h("p", {}, say("lacking.where", { user: username, realm: realmName })),
      ),
      sources.length > 0 && h("p", { class: "caution" }, t("lacking.timing")),
      recipients(exchange, service),
    ],
  });
}

/**
 * @param {Disclosure} disclosure
 * @param {Service} [former]
 */
function describeDisclosure({ parts, recognisable }, former) {
  const passedOver = parts.flatMap((part) => part.passedOver);
  const owners = distinct(parts.map(({ account }) => account));
  const values = distinct(parts.flatMap((part) => part.revealed));
  const holdings = distinct(parts.map(({ account, credential }) => ({ account, credential })));
  return [
    owners.some(({ secretForeign }) => secretForeign) && notice(t("showing.foreign"), "warning"),
    recognisable &&
      former &&
      notice(
        say("showing.formerService", { name: former.name, host: address(former.host ?? "–") }),
        "warning",
      ),
    rows(owners.map(owner)),
    section(
      t("showing.learn"),
      rows(
        recognisable
          ? row("eye", t("showing.recognisable"), t("showing.recognisableHint"))
          : row("hidden", t("showing.anonymous"), t("showing.anonymousHint")),
        values.map(revealedValue),
        holdings.map(holding),
        holdings.length > 1 && row("key", t("showing.onePerson")),
        // The verifier can have as many of these as it likes, so they come last.
        parts.flatMap((part) => part.proved).map((bound) => row("check", ...describeBound(bound))),
        passedOver.length > 0 &&
          row("cross", t("showing.passedOver"), ...passedOver.map(describeWanted)),
      ),
    ),
  ];
}

/** @param {Account} account */
function owner({ username, realmName }) {
  const line = say("showing.owner", { user: username, realm: realmName });
  return row("device", line, t("showing.ownerHint"));
}

/** @param {Part["revealed"][number]} revealed */
function revealedValue({ attribute, value }) {
  return value === undefined
    ? row("check", attributeName(attribute), t("showing.sealedValue"))
    : row("check", [attributeName(attribute), ": ", attributeValue(attribute, value)]);
}

/** @param {Pick<Part, "account" | "credential">} part */
function holding({ account, credential }) {
  return row(
    "card",
    say("showing.holding", { name: credentialName(credential.name), issuer: account.realmName }),
    [
      address(account.realm.host),
      " · ",
      say(`showing.expiry.${credential.stack}`, { date: day(credential.expiry) }),
    ],
  );
}

/**
 * @param {Disclosure} disclosure
 * @param {boolean} namesPeople
 */
function way(disclosure, namesPeople) {
  const { stack, parts } = disclosure;
  const owners = namesPeople ? distinct(parts.map(({ account }) => account)) : [];
  return {
    value: disclosure,
    label: [
      ...owners.flatMap(({ username, realmName }) => [
        say("showing.account", { user: username, realm: realmName }),
        " · ",
      ]),
      t(`stack.${stack}`),
      " ",
      h("small", { translate: "no" }, t(`stack.${stack}.name`)),
    ],
    hint: t(`stack.${stack}.hint`),
  };
}

/**
 * @param {Disclosure} one
 * @param {Disclosure} other
 */
function isSameWay(one, other) {
  /** @param {Disclosure} disclosure */
  const wayOf = ({ stack, parts }) => [stack, ...parts.map(({ account }) => account.id)].join();
  return wayOf(one) === wayOf(other);
}

/**
 * @param {Exchange} exchange
 * @param {Service} service
 */
function recipients({ question }, { name, host, clientId }) {
  const clientIdLine = say("showing.clientId", { id: h("bdi", {}, exact(clientId)) });
  return section(
    t("showing.recipients"),
    rows(
      row("eye", h("bdi", {}, safe(name)), host && address(host), clientIdLine),
      row("server", address(question.realm.host), t("showing.verifier")),
    ),
    question.text && aside(t("showing.theirWords"), h("p", { dir: "auto" }, safe(question.text))),
  );
}

/**
 * The stacks often fail for one cause, which is then told once.
 *
 * @param {Obstacle[]} obstacles
 */
function obstacleRows(obstacles) {
  const different = distinct(obstacles, ({ cause, wanted }) => [cause, wanted.type, wanted.issuer]);
  return different.map(({ cause, name, wanted }) =>
    row(
      "alert",
      say(`obstacle.${cause}`, { name: credentialName(name) }),
      demands(wanted).length > 0 && say("obstacle.asked", { what: h("span", {}, demands(wanted)) }),
      say("obstacle.issuer", { issuer: issuerOf(wanted) }),
    ),
  );
}

/** @param {Wanted} wanted */
function describeWanted(wanted) {
  const credential = say("showing.wanted", {
    name: credentialName(wanted.type),
    issuer: issuerOf(wanted),
  });
  const asked = demands(wanted);
  return asked.length > 0 ? [credential, ": ", ...asked] : [credential];
}

/** @param {Wanted} wanted */
function demands({ proved, revealed }) {
  const values = revealed.map(({ attribute, allowed }) => {
    const options = allowed?.map((value) => attributeValue(attribute, value)) ?? [];
    return h("span", {}, attributeName(attribute), allowed && [": ", ...joined(options, " / ")]);
  });
  return joined([...proved.map((bound) => describeBound(bound)[0]), ...values], "; ");
}

/** @param {Wanted} wanted */
function issuerOf({ issuer, issuerName }) {
  return h("span", {}, issuerName && [named(issuerName), ", "], address(issuer));
}

/**
 * @param {Node[]} nodes
 * @param {string} separator
 */
function joined(nodes, separator) {
  return nodes.flatMap((node) => [separator, node]).slice(1);
}

/**
 * @param {string} summary
 * @param {Node} content
 */
function aside(summary, content) {
  return h("details", {}, h("summary", {}, summary), content);
}
