/** The screen on which the phrase is typed. */
import { TypingRecorder } from "../../capture/typing.js";
import { fill, h } from "../dom.js";
import { say, t } from "../messages.js";
import { keyboard } from "./keyboard.js";
import { Recording } from "./recording.js";

/**
 * @param {import("../visit.js").Visit} visit
 * @param {{ phrase: string, times: number }} typing
 * @param {import("./recording.js").Purpose} purpose
 */
export function recordTyping(visit, { phrase, times }, purpose) {
  const recording = new Recording(visit, purpose);
  const recorder = new TypingRecorder(phrase);
  const [typed, next, rest] = [h("b"), h("u"), h("span")];
  let counted = 0;

  /** @param {import("../../capture/typing.js").Slip | void} [slip] */
  function update(slip) {
    const { position, records } = recorder;
    const count = () => say("recording.count", { done: records.length, all: times });
    fill(typed, phrase.slice(0, position));
    fill(next, phrase.charAt(position));
    fill(rest, phrase.slice(position + 1));
    recording.advance(count(), records.length / times);
    if (slip) {
      recording.hint(t(`typing.${slip}`));
    } else if (position > 1) {
      recording.hint();
    }
    if (records.length > counted) {
      counted = records.length;
      visit.announce(count());
    }
    if (records.length >= times) {
      recording.finish(records)();
    }
  }

  const board = keyboard(
    {
      press: (...press) => update(recorder.press(...press)),
      release: (...release) => update(recorder.release(...release)),
      abandon: () => update(recorder.abandon()),
    },
    recording.signal,
  );
  update();
  recording.show({
    name: "typing",
    title: t("typing.title"),
    lead: t("typing.lead"),
    body: h("p", { class: "phrase", translate: "no" }, typed, next, rest),
    pinned: board,
  });
}
