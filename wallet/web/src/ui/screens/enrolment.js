/** Makes this wallet a device of an account. */
import { askToKeepStorage } from "../../vault/persistence.js";
import { WalletError } from "../../wallet.js";
import { button, choices, field, input } from "../controls.js";
import { named, say, t } from "../messages.js";
import { go, loaded } from "../navigation.js";
import { unlocked, unlockedOrNew, vault } from "../unlock.js";

/** @import { StorageRisk } from "../../vault/persistence.js" */
/** @import { Account, Done, Enrolment } from "../../wallet.js" */
/** @import { Exchange } from "../exchange.js" */

const STORAGE_PATIENCE_MS = 500;

/** @param {Exchange} exchange */
export function present(exchange) {
  const { visit, request, question } = exchange;
  const { realmName } = question;
  const { username, bringsSecret, alreadyEnrolled } = /** @type {Enrolment} */ (question.enrolment);
  if (alreadyEnrolled) {
    exchange.fail(new WalletError("already_enrolled", { username, realmName }));
    return;
  }
  const name = input("deviceName", { value: guessDeviceName(), maxlength: 64 });
  let ownLink = false;

  async function approve() {
    const deviceName = name.value.trim();
    if (!deviceName) {
      throw new WalletError("bad_device_name", { max: name.maxLength });
    }
    const choice = { deviceName, ownLink, onProgress: visit.onProgress };
    let outcome, risks;
    try {
      outcome = await unlockedOrNew(visit, (key) => request.approve(key, choice));
    } finally {
      // A failed attempt may have left a key too, and the next one makes no new wallet.
      risks = await keepWhatIsStored();
    }
    finish(exchange, /** @type {Done} */ (outcome).account, risks);
  }

  exchange.ask(
    {
      name: "enrolment",
      symbol: "device",
      title: t("enrolment.title"),
      lead: say("enrolment.lead", { user: username, realm: named(realmName) }),
      body: [
        field(t("enrolment.deviceName"), name, t("enrolment.deviceNameHint")),
        bringsSecret &&
          choices({
            name: "ownLink",
            legend: t("ownLink.question"),
            options: [
              { value: false, label: t("ownLink.no"), hint: t("ownLink.noHint") },
              { value: true, label: t("ownLink.yes"), hint: t("ownLink.yesHint") },
            ],
            chosen: ownLink,
            onChoice: (answer) => (ownLink = answer),
          }),
      ],
    },
    { label: t("enrolment.approve"), approve },
  );
}

/** @returns {Promise<StorageRisk[]>} why the browser may erase the wallet all the same */
async function keepWhatIsStored() {
  if (!(await vault.peek().catch(() => undefined))) {
    return [];
  }
  const { risks } = await askToKeepStorage(STORAGE_PATIENCE_MS);
  return risks.filter((risk) => risk !== "separate_app");
}

/**
 * @param {Exchange} exchange
 * @param {Account} account
 * @param {StorageRisk[]} risks
 */
function finish(exchange, account, risks) {
  const { visit, request } = exchange;
  const options = { onProgress: visit.onProgress };

  async function receive() {
    const { describeReceipt } = await loaded(import("../credential-text.js"));
    const receipt = await (request.isUnlocked
      ? request.receive(undefined, options)
      : unlocked(visit, (key) => request.receive(key, options)));
    if (!visit.signal.aborted) {
      go("account", { accountId: account.id, news: describeReceipt(receipt) });
    }
  }

  exchange.finish({
    title: t("enrolment.done"),
    lead: say("enrolment.doneLead", { device: account.deviceName, user: account.username }),
    caveats: [
      account.secretMissing && t("problem.no_secret"),
      account.secretForeign && t("account.secretForeign"),
      risks.length > 0 &&
        [...risks.map((risk) => t(`storage.${risk}`)), t("storage.advice")].join(" "),
    ].flatMap((caveat) => caveat || []),
    next:
      !account.secretMissing &&
      button("receive", t("credentials.fetch"), () => visit.attempt(receive), "primary"),
  });
}

function guessDeviceName() {
  const make = /iPhone|iPad/.exec(navigator.userAgent)?.[0];
  return make ?? t(matchMedia("(pointer: coarse)").matches ? "device.phone" : "device.computer");
}
