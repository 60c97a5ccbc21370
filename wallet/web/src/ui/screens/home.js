/** The accounts and their credentials or, at the first start, how to get one. */
import { keepForOffline } from "../../offline.js";
import { onVaultChange } from "../../vault/browser-store.js";
import { accounts } from "../../wallet.js";
import { button, notice, row, rows } from "../controls.js";
import { credentialRows, describeState } from "../credential-text.js";
import { h } from "../dom.js";
import { icon } from "../icons.js";
import { address, named, t } from "../messages.js";
import { go } from "../navigation.js";

/** @import { Account, Credential } from "../../wallet.js" */
/** @import { Luggage } from "../navigation.js" */
/** @import { Visit } from "../visit.js" */

/**
 * @param {Visit} visit
 * @param {Luggage} luggage
 */
export async function enter(visit, { news }) {
  const banner = news && h("div", { class: "news" }, notice(news));
  let shown = "";

  async function refresh() {
    const all = await accounts();
    if (JSON.stringify(all) !== shown) {
      shown = JSON.stringify(all);
      show(visit, all, banner);
    }
  }

  // A link opens in a tab of its own, and changes the wallet there.
  const stop = onVaultChange(() => refresh().catch((error) => visit.report(error)));
  visit.signal.addEventListener("abort", stop);
  await refresh();
  visit.announce(banner && banner.textContent);
  keepForOffline();
}

/**
 * @param {Visit} visit
 * @param {Account[]} all
 * @param {Node | "" | false | null | undefined} banner
 */
function show(visit, all, banner) {
  const frame = {
    actions: [
      button("type", [icon("keyboard"), t("home.type")], () => go("code")),
      button("scan", [icon("scan"), t("home.scan")], () => go("scan"), "primary"),
    ],
    settings: () => go("settings"),
  };
  if (all.length > 0) {
    visit.show({
      ...frame,
      name: "home",
      title: t("home.title"),
      body: [banner, ...all.map(card)],
    });
    return;
  }
  visit.show({
    ...frame,
    name: "welcome",
    symbol: "key",
    title: t("welcome.title"),
    lead: t("welcome.lead"),
    body: [
      banner,
      rows(
        row("scan", t("welcome.start"), t("welcome.startHint")),
        row("hidden", t("welcome.prove"), t("welcome.proveHint")),
        row("lock", t("welcome.locked"), t("welcome.lockedHint")),
      ),
    ],
  });
}

/** @param {Account} account */
function card(account) {
  const { id: accountId, username, realmName, realm, credentials } = account;
  const heading = [
    h("span", { class: "initial", "aria-hidden": "true" }, /[\p{L}\p{N}]/u.exec(username)?.[0]),
    h(
      "span",
      { class: "who" },
      h("strong", {}, named(username)),
      h("small", {}, named(realmName), " · ", address(realm.host)),
    ),
    icon("next"),
  ];
  const offersFetch =
    account.receiveInterrupted ||
    (!account.secretMissing && !credentials.some(({ state }) => state === "valid"));
  return h(
    "article",
    { class: "account" },
    h(
      "h2",
      {},
      button("account", heading, () => go("account", { accountId }), "plain"),
    ),
    !account.confirmed && notice(t("account.unconfirmed"), "warning"),
    account.receiveInterrupted && notice(t("account.interrupted"), "warning"),
    credentials.length > 0 && rows(credentialRows(credentials, bestState)),
    offersFetch &&
      button(
        "receive",
        [icon("card"), t("credentials.fetch")],
        () => go("account", { accountId, receive: true }),
        "plain",
      ),
  );
}

/** @param {Credential[]} ofOneType */
function bestState(ofOneType) {
  const valid = ofOneType.filter(({ state }) => state === "valid");
  const best = valid.find(({ stack }) => stack === "idemix") ?? valid[0] ?? ofOneType[0];
  return best ? [describeState(best)] : [];
}
