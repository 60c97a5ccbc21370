/** An account's devices: the list, removing one, and the link that adds one. */
import { addDevice, devices, removeDevice } from "../../wallet.js";
import { button, buttons, field, input, notice, row, rows, section } from "../controls.js";
import { confirm } from "../dialog.js";
import { fill, h } from "../dom.js";
import { day, timeIn } from "../formats.js";
import { named, say, t } from "../messages.js";
import { go, goHome, loaded } from "../navigation.js";
import { Problem } from "../problems.js";
import { unlocked } from "../unlock.js";

/** @import { Account, Device } from "../../wallet.js" */
/** @import { Visit } from "../visit.js" */

/**
 * @param {Visit} visit
 * @param {Account} account
 */
export function deviceSection(visit, account) {
  const list = h(
    "div",
    { class: "devices", tabindex: -1 },
    rows(row("device", named(account.deviceName), t("devices.current"))),
  );

  /** @param {Device[]} all */
  function showList(all) {
    const onRemove = (/** @type {Device} */ device) => visit.attempt(() => remove(device, all));
    fill(list, rows(all.map((device) => deviceRow(device, onRemove))));
    list.focus();
  }

  /**
   * @param {Device} device
   * @param {Device[]} all
   */
  async function remove(device, all) {
    const isLast = all.every((other) => other === device || other.blocked);
    await confirm(visit, {
      title: say("remove.title", { device: device.name }),
      body: [
        isLast && notice(t("remove.last"), "danger"),
        h("p", {}, t(device.current ? "remove.current" : "remove.other")),
      ],
      yes: t("remove.do"),
    });
    const left = await unlocked(visit, (key) => removeDevice(key, account.id, device.id));
    const news = say("remove.done", { device: device.name });
    if (!device.current) {
      showList(left.devices);
      visit.announce(news);
    } else if (!visit.signal.aborted) {
      goHome(news);
    }
  }

  const fetchList = async () => showList(await unlocked(visit, (key) => devices(key, account.id)));
  return section(
    t("devices.heading"),
    list,
    buttons(
      button("devices", t("devices.show"), () => visit.attempt(fetchList)),
      button("add-device", t("addDevice.title"), () => visit.attempt(() => add(visit, account))),
    ),
  );
}

/**
 * @param {Device} device
 * @param {(device: Device) => unknown} onRemove
 */
function deviceRow(device, onRemove) {
  const { name, current, blocked, created, lastUsed, protection } = device;
  const item = row(
    blocked ? "alert" : "device",
    named(name),
    current && t("devices.current"),
    blocked && h("strong", {}, t("devices.blocked")),
    say("devices.added", { date: day(created) }),
    lastUsed ? say("devices.lastUsed", { date: day(lastUsed) }) : t("devices.neverUsed"),
    protection !== "software" && t("devices.hardware"),
  );
  const label = [t("remove.do"), h("span", { class: "visually-hidden" }, named(name))];
  item.append(button("remove", label, () => onRemove(device), "plain"));
  return item;
}

/**
 * @param {Visit} visit
 * @param {Account} account
 */
async function add(visit, { id: accountId, username: user }) {
  const { qrCode } = await loaded(import("../qr-code.js"));
  const { link, expiresIn } = await unlocked(visit, (key) => addDevice(key, accountId));
  const box = input("link", { value: link, readonly: true, focus: () => box.select() });
  const copied = h("span", {}, t("addDevice.copy"));
  const back = () => go("account", { accountId });

  async function copy() {
    await navigator.clipboard.writeText(link).catch(() => {
      throw new Problem("not_copied");
    });
    fill(copied, t("addDevice.copied"));
    visit.announce(t("addDevice.copied"));
  }

  visit.show({
    name: "add-device",
    title: t("addDevice.title"),
    lead: t("addDevice.lead"),
    body: [
      qrCode(link, t("addDevice.qrCode")),
      notice(say("addDevice.warning", { user, time: timeIn(expiresIn) }), "warning"),
      field(t("addDevice.link"), box),
    ],
    actions: [
      button("copy", copied, () => visit.attempt(copy)),
      button("done", t("action.done"), back, "primary"),
    ],
    back,
  });
}
