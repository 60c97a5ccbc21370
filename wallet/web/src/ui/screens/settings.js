import { askToKeepStorage, storageStatus } from "../../vault/persistence.js";
import { discardPasskey } from "../../vault/screen-lock.js";
import { changeLock } from "../../wallet.js";
import { button, buttons, field, notice, row, rows, section } from "../controls.js";
import { confirm } from "../dialog.js";
import { h } from "../dom.js";
import { canInstall, install } from "../install.js";
import { chooseLanguage, chosenLanguage, LANGUAGES, t } from "../messages.js";
import { go, goHome, isFramed, loaded } from "../navigation.js";
import { Problem } from "../problems.js";
import { unlocked, vault, withNewLock } from "../unlock.js";

/** @import { Lock } from "../../vault/keys.js" */
/** @import { StorageStatus } from "../../vault/persistence.js" */
/** @import { Luggage } from "../navigation.js" */
/** @import { Visit } from "../visit.js" */

/**
 * @param {Visit} visit
 * @param {Luggage} luggage
 */
export async function enter(visit, { news }) {
  // A wallet that cannot be read can still be erased.
  const stored = await vault.peek().catch(() => ({ lock: undefined }));
  const storage = await storageStatus();
  const banner = h("div", { class: "news" }, news && notice(news));
  visit.show({
    name: "settings",
    title: t("settings.title"),
    body: [
      banner,
      languageField(visit),
      stored?.lock && lockSection(visit, stored.lock),
      storageSection(visit, storage),
      !isFramed && installSection(visit, storage),
      stored && eraseSection(visit, stored.lock),
    ],
    back: goHome,
  });
  visit.announce(banner.textContent);
}

/**
 * @param {Visit} visit
 * @param {string} [news]
 */
async function refresh(visit, news) {
  if (!visit.signal.aborted) {
    await go("settings", { news });
  }
}

/** @param {Visit} visit */
function languageField(visit) {
  const options = LANGUAGES.map((lang) => {
    const name = new Intl.DisplayNames(lang, { type: "language" }).of(lang);
    return h("option", { value: lang, lang, selected: lang === chosenLanguage() }, name);
  });
  const change = () =>
    visit.attempt(async () => {
      await loaded(chooseLanguage(select.value));
      await refresh(visit);
    });
  const automatic = h("option", { value: "" }, t("settings.automatic"));
  /** @type {HTMLSelectElement} */
  const select = h("select", { name: "language", change }, automatic, options);
  return field(t("settings.language"), select);
}

/**
 * @param {Visit} visit
 * @param {Lock} lock
 */
function lockSection(visit, lock) {
  async function change() {
    await withNewLock(visit, (newKey) =>
      unlocked(visit, (key) => changeLock(key, newKey, { onProgress: visit.onProgress })),
    );
    await discardPasskey(lock, vault);
    await refresh(visit, t("settings.lockChanged"));
  }

  return section(
    t("settings.lock"),
    rows(row("lock", t(`settings.lock.${lock.kind}`), t(`settings.lock.${lock.kind}.hint`))),
    buttons(button("change-lock", t("settings.changeLock"), () => visit.attempt(change))),
  );
}

/**
 * @param {Visit} visit
 * @param {StorageStatus} storage
 */
function storageSection(visit, { persistent, risks }) {
  async function keep() {
    if (!(await askToKeepStorage()).persistent) {
      throw new Problem("not_kept");
    }
    await refresh(visit, t("storage.kept"));
  }

  return section(
    t("storage.heading"),
    rows(
      persistent && row("check", t("storage.kept")),
      risks.map((risk) => row("alert", t(`storage.${risk}`))),
      row("alert", t("storage.always")),
      row("device", t("storage.advice")),
    ),
    !persistent && buttons(button("keep", t("storage.keep"), () => visit.attempt(keep))),
  );
}

/**
 * @param {Visit} visit
 * @param {StorageStatus} storage
 */
function installSection(visit, { installed }) {
  const offer = () => visit.attempt(() => install().then(() => refresh(visit)));
  const hint = canInstall() ? "install.why" : "install.how";
  return section(
    t("install.heading"),
    h("p", { class: "quiet" }, t(installed ? "install.done" : hint)),
    canInstall() && buttons(button("install", t("install.do"), offer)),
  );
}

/**
 * @param {Visit} visit
 * @param {Lock | undefined} lock
 */
function eraseSection(visit, lock) {
  async function erase() {
    const body = notice(t("erase.warning"), "danger");
    await confirm(visit, { title: t("erase.title"), body, yes: t("erase.do") });
    await vault.erase();
    if (lock) {
      await discardPasskey(lock, vault);
    }
    if (!visit.signal.aborted) {
      goHome(t("erase.done"));
    }
  }

  return section(
    t("erase.heading"),
    h("p", { class: "quiet" }, t("erase.explanation")),
    buttons(button("erase", t("erase.do"), () => visit.attempt(erase), "danger")),
  );
}
