/** A log-in, or a change to an account: the realm's text, to be signed. */
import { choices, row, rows } from "../controls.js";
import { h } from "../dom.js";
import { address, named, say, t } from "../messages.js";
import { Problem } from "../problems.js";
import { unlocked } from "../unlock.js";
import { safe } from "../visible-text.js";

/** @import { Account } from "../../wallet.js" */
/** @import { Exchange } from "../exchange.js" */

/** @param {Exchange} exchange */
export function present(exchange) {
  const { visit, request, question } = exchange;
  const { accounts, kind } = question;
  if (accounts.length === 0) {
    presentWithoutAccount(exchange);
    return;
  }
  const service = question.service?.name ?? question.realmName;
  const isLogIn = kind === "login";
  let account = accounts.length === 1 ? accounts[0] : undefined;

  async function approve() {
    if (!account) {
      throw new Problem("ambiguous");
    }
    const choice = { accountId: account.id, onProgress: visit.onProgress };
    await unlocked(visit, (key) => request.approve(key, choice));
    exchange.finish({ title: isLogIn ? say("login.done", { service }) : t("approval.done") });
  }

  exchange.ask(
    {
      name: kind,
      symbol: isLogIn ? "key" : "lock",
      title: isLogIn ? say("login.title", { service }) : t("approval.title"),
      lead: question.service?.host && address(question.service.host),
      body: [
        signedText(question.text ?? ""),
        account
          ? rows(
              row(
                "device",
                say("request.as", { user: account.username }),
                named(account.realmName),
              ),
            )
          : accountChoice(accounts, (chosen) => (account = chosen)),
        h("p", { class: "caution" }, t("request.caution")),
      ],
    },
    { label: t(isLogIn ? "login.approve" : "approval.approve"), approve },
  );
}

/** @param {Exchange} exchange */
export function presentWithoutAccount(exchange) {
  const { realm, knownRealm } = exchange.question;
  const origin = address(realm.origin);
  exchange.ask({
    name: "no-account",
    symbol: "alert",
    title: t("noAccount.title"),
    lead: say(knownRealm ? "problem.other_account" : "problem.no_account", { origin }),
    body: h("p", { class: "caution" }, t("noAccount.elsewhere")),
  });
}

/**
 * Whole, since it is what gets signed. A long one scrolls in its box.
 *
 * @param {string} text
 */
export function signedText(text) {
  const box = { class: "signed", role: "group", "aria-label": t("request.signed"), tabindex: 0 };
  return h("div", box, h("bdi", {}, safe(text)));
}

/**
 * @param {Account[]} accounts
 * @param {(account: Account) => void} onChoice
 */
function accountChoice(accounts, onChoice) {
  const options = accounts.map((value) => ({ value, label: named(value.username) }));
  return choices({ name: "account", legend: t("request.whichAccount"), options, onChoice });
}
