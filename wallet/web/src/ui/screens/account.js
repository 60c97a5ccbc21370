/** One account: its credentials, its devices, and the way to drop it. */
import * as wallet from "../../wallet.js";
import { button, buttons, notice, rows, section } from "../controls.js";
import { credentialRows, describeReceipt, describeState } from "../credential-text.js";
import { confirm } from "../dialog.js";
import { fill, h } from "../dom.js";
import { address, named, say, t } from "../messages.js";
import { go, goHome, loaded } from "../navigation.js";
import { Problem } from "../problems.js";
import { unlocked } from "../unlock.js";
import { deviceSection } from "./devices.js";

/** @import { Account, Credential } from "../../wallet.js" */
/** @import { Luggage } from "../navigation.js" */
/** @import { Visit } from "../visit.js" */

/**
 * @param {Visit} visit
 * @param {Luggage} luggage
 */
export async function enter(visit, { accountId, news, receive }) {
  const account = (await wallet.accounts()).find(({ id }) => id === accountId);
  if (visit.signal.aborted) {
    return;
  }
  if (!account) {
    goHome();
    return;
  }
  const banner = h("div", { class: "news" }, news);
  visit.show({
    name: "account",
    title: named(account.username),
    lead: [named(account.realmName), h("small", {}, address(account.realm.url))],
    body: [
      banner,
      !account.confirmed && notice(t("account.unconfirmed"), "warning"),
      account.receiveInterrupted && notice(t("account.interrupted"), "warning"),
      account.secretMissing && notice(t("problem.no_secret"), "warning"),
      account.secretForeign && notice(t("account.secretForeign")),
      behaviourSlot(visit, account),
      credentialSection(visit, account),
      deviceSection(visit, account),
      section(
        t("forget.heading"),
        h("p", { class: "quiet" }, t("forget.explanation")),
        buttons(
          button(
            "forget",
            t("forget.do"),
            () => visit.attempt(() => forget(visit, account)),
            "danger",
          ),
        ),
      ),
    ],
    back: goHome,
  });
  visit.announce(banner.textContent);
  if (receive) {
    await visit.attempt(() => fetchCredentials(visit, account));
  }
}

/**
 * Stays empty unless the realm turns out to be a behaviour authority.
 *
 * @param {Visit} visit
 * @param {Account} account
 */
function behaviourSlot(visit, account) {
  const slot = h("div");
  /** @param {import("../../core/behaviour/replies.js").Terms} terms */
  const offer = async (terms) => {
    const { behaviourSection } = await loaded(import("../behaviour/overview.js"));
    fill(slot, await behaviourSection(visit, account, terms));
  };
  wallet
    .behaviourTerms(account.realm)
    .then(offer, () => {})
    .catch((error) => visit.report(error));
  return slot;
}

/**
 * @param {Visit} visit
 * @param {Account} account
 */
function credentialSection(visit, account) {
  const list = h("div", { class: "credentials", "aria-live": "polite" });
  /** @param {Credential[]} credentials */
  const showList = (credentials) =>
    fill(
      list,
      credentials.length > 0
        ? rows(credentialRows(credentials, (ofType) => ofType.map(describeStack)))
        : h("p", { class: "quiet" }, t("credentials.none")),
    );
  const reveal = async () =>
    showList(await unlocked(visit, (key) => wallet.credentials(key, account.id)));
  const conceal = () => document.hidden && showList(account.credentials);
  document.addEventListener("visibilitychange", conceal, { signal: visit.signal });
  showList(account.credentials);
  return section(
    t("credentials.heading"),
    list,
    buttons(
      account.credentials.some(({ state }) => state === "valid") &&
        button("reveal", t("credentials.reveal"), () => visit.attempt(reveal)),
      button(
        "receive",
        t(account.credentials.length > 0 ? "credentials.renew" : "credentials.fetch"),
        () => visit.attempt(() => fetchCredentials(visit, account)),
      ),
    ),
  );
}

/** @param {Credential} credential */
function describeStack(credential) {
  return h("span", {}, t(`stack.${credential.stack}`), ": ", describeState(credential));
}

/**
 * @param {Visit} visit
 * @param {Account} account
 */
async function fetchCredentials(visit, { id: accountId, secretMissing }) {
  if (secretMissing) {
    const body = h("p", {}, t("newSecret.explanation"));
    await confirm(visit, { title: t("newSecret.title"), body, yes: t("newSecret.do") });
  }
  const options = { newSecret: secretMissing, onProgress: visit.onProgress };
  const receipt = await unlocked(visit, (key) => wallet.receive(key, accountId, options));
  if (!visit.signal.aborted) {
    go("account", { accountId, news: describeReceipt(receipt) });
  }
}

/**
 * The key may be the user's only way in, so the realm is asked first.
 *
 * @param {Visit} visit
 * @param {Account} account
 */
async function forget(visit, { id, username: user, realm }) {
  const title = say("forget.title", { user });
  await confirm(visit, { title, body: h("p", {}, t("forget.warning")), yes: t("forget.do") });
  const isDropped = await unlocked(visit, (key) =>
    wallet.forget(key, id).catch((error) => {
      const isRealmsFault = error.params?.origin !== undefined;
      // A full wallet cannot save the counter that asking the realm takes.
      const cannotAsk = isRealmsFault || error.reason === "storage_full";
      return cannotAsk ? undefined : Promise.reject(error);
    }),
  );
  if (isDropped === false) {
    throw new Problem("still_enrolled");
  }
  if (isDropped === undefined) {
    visit.onProgress();
    await confirm(visit, {
      title: t("forget.forceTitle"),
      body: h("p", {}, say("forget.forceWarning", { origin: address(realm.origin) })),
      yes: t("forget.force"),
    });
    await unlocked(visit, (key) => wallet.forget(key, id, { force: true }));
  }
  if (!visit.signal.aborted) {
    goHome(say("forget.done", { user }));
  }
}
