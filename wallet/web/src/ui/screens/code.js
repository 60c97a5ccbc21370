/** A short code, typed, or a link, pasted. */
import { accounts } from "../../wallet.js";
import { button, choices, field, input } from "../controls.js";
import { h } from "../dom.js";
import { address, named, t } from "../messages.js";
import { go, goHome } from "../navigation.js";
import { Problem, reasonOf } from "../problems.js";
import { openSource } from "../source.js";

/** @import { Source } from "../source.js" */
/** @import { Visit } from "../visit.js" */

const SHORT_CODE = /^[a-z\d\p{Pd}\s]{0,32}$/iu;
const ELSEWHERE = "";

/** @param {Visit} visit */
export async function enter(visit) {
  const realms = [...new Map((await accounts()).map((each) => [each.realm.url, each])).values()];
  // A code is never tried at several servers: each would learn another's, and count a guess.
  let chosen = realms.length > 1 ? undefined : (realms[0]?.realm.url ?? ELSEWHERE);

  const code = input("code", { class: "code", enterkeyhint: "go", input: update });
  const typed = input("address", { inputmode: "url" });
  const elsewhere = field(t("code.address"), typed, t("code.addressHint"));
  const options = realms.map(({ realm, realmName }) => ({
    value: realm.url,
    label: named(realmName),
    hint: address(realm.host),
  }));
  const server = h(
    "div",
    {},
    realms.length > 0 &&
      choices({
        name: "realm",
        legend: t("code.server"),
        options: [...options, { value: ELSEWHERE, label: t("code.elsewhere") }],
        chosen,
        onChoice(url) {
          chosen = url;
          update();
        },
      }),
    elsewhere,
  );

  function update() {
    server.hidden = !SHORT_CODE.test(code.value.trim());
    elsewhere.hidden = chosen !== ELSEWHERE;
  }

  /** @returns {Source} */
  function read() {
    const text = code.value.trim();
    if (!SHORT_CODE.test(text)) {
      return { link: text };
    }
    const url = chosen === ELSEWHERE ? typed.value.trim() : chosen;
    if (!text || !url) {
      throw new Problem(text ? "no_server" : "no_code");
    }
    return { code: text, realmUrl: url.includes("://") ? url : `https://${url}` };
  }

  async function open() {
    const source = read();
    visit.onProgress({ step: "contacting" });
    const request = await openSource(source).catch((error) => {
      const isMistyped = "code" in source && ["expired", "bad_link"].includes(reasonOf(error));
      throw isMistyped ? new Problem("bad_code") : error;
    });
    if (visit.signal.aborted) {
      request.close();
    } else {
      go("request", { source, request });
    }
  }

  update();
  visit.show({
    name: "code",
    title: t("code.title"),
    lead: t("code.lead"),
    body: [field(t("code.label"), code), server],
    actions: button("open", t("action.continue"), () => visit.attempt(open), "primary"),
    back: goHome,
  });
}
