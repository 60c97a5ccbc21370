/** Makes this wallet a device of an account. */
import { WalletError } from "../../wallet.js";
import { button, choices, field, input, notice } from "../controls.js";
import { named, say, t } from "../messages.js";
import { go, loaded } from "../navigation.js";
import { unlocked, unlockedOrNew } from "../unlock.js";

/** @import { Account, Done, Enrolment } from "../../wallet.js" */
/** @import { Exchange } from "../exchange.js" */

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
    const outcome = await unlockedOrNew(visit, (key) => request.approve(key, choice));
    finish(exchange, /** @type {Done} */ (outcome).account);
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

/**
 * @param {Exchange} exchange
 * @param {Account} account
 */
function finish(exchange, account) {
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
    body: [
      account.secretMissing && notice(t("problem.no_secret"), "warning"),
      account.secretForeign && notice(t("account.secretForeign")),
    ],
    next:
      !account.secretMissing &&
      button("receive", t("credentials.fetch"), () => visit.attempt(receive), "primary"),
  });
}

function guessDeviceName() {
  const make = /iPhone|iPad/.exec(navigator.userAgent)?.[0];
  return make ?? t(matchMedia("(pointer: coarse)").matches ? "device.phone" : "device.computer");
}
