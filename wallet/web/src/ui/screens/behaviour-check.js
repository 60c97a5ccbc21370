/** An authority asks, for a service, that the user type its phrase. */
import { jsonLines } from "../../capture/records.js";
import { equip } from "../behaviour/equipment.js";
import { sendsSwipes, takeSwipes } from "../behaviour/swipe-log.js";
import { recordTyping } from "../behaviour/typing.js";
import { describeResult } from "../behaviour/words.js";
import { button, row, rows } from "../controls.js";
import { h } from "../dom.js";
import { address, named, say, t } from "../messages.js";
import { go } from "../navigation.js";
import { Problem } from "../problems.js";
import { unlocked } from "../unlock.js";
import { presentWithoutAccount, signedText } from "./approval.js";

/** @import { Behaviour } from "../../capture/records.js" */
/** @import { Result } from "../../core/behaviour/replies.js" */
/** @import { Account } from "../../wallet.js" */
/** @import { Exchange } from "../exchange.js" */

/** @param {Exchange} exchange */
export async function present(exchange) {
  const { accounts, typing } = exchange.question;
  const [account, second] = accounts;
  if (second) {
    // A request is about one user, and the wallet never guesses which.
    exchange.fail(new Problem("ambiguous"));
  } else if (account && typing) {
    await equip();
    ask(exchange, account, typing);
  } else {
    presentWithoutAccount(exchange);
  }
}

/**
 * @param {Exchange} exchange
 * @param {Account} account
 * @param {{ phrase: string, times: number }} typing
 */
function ask(exchange, account, typing) {
  const { visit, request, question } = exchange;

  /** @param {Behaviour[]} typings */
  async function send(typings) {
    const records = jsonLines([...typings, ...takeSwipes(account.id)]);
    const choice = { accountId: account.id, records, onProgress: visit.onProgress };
    const outcome = await unlocked(visit, (key) => request.approve(key, choice));
    if (outcome.done && outcome.behaviour) {
      conclude(exchange, account, outcome.behaviour);
    }
  }

  const approve = async () =>
    recordTyping(visit, typing, {
      send: (typings) => exchange.answer(() => send(typings)),
      back: () => ask(exchange, account, typing),
    });
  exchange.ask(
    {
      name: "behaviour-check",
      symbol: "keyboard",
      title: say("check.title", { service: question.service?.name ?? question.realmName }),
      lead: question.service?.host && address(question.service.host),
      body: [
        signedText(question.text ?? ""),
        rows(
          row("device", say("request.as", { user: account.username }), named(account.realmName)),
          row(
            "keyboard",
            say("check.task", typing),
            t("check.taskHint"),
            sendsSwipes(account.id) && t("check.withSwipes"),
          ),
        ),
        h("p", { class: "caution" }, t("request.caution")),
      ],
    },
    { label: t("check.start"), approve },
  );
}

/**
 * @param {Exchange} exchange
 * @param {Account} account
 * @param {Result} result
 */
function conclude(exchange, { id: accountId }, result) {
  const { title, why } = describeResult(result);
  if (result.verdict === "match") {
    exchange.finish({ title });
    return;
  }
  exchange.finish({
    symbol: result.verdict === "mismatch" ? "cross" : "alert",
    title,
    lead: t("check.notPassed"),
    caveats: [why],
    next:
      result.reason === "no_profile" &&
      button("set-up", t("check.setUp"), () => go("account", { accountId }), "primary"),
  });
}
