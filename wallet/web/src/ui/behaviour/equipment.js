/** What the behaviour screens need beside their code. Nobody else loads it. */
import { h } from "../dom.js";
import { addMessages } from "../messages.js";
import { loaded } from "../navigation.js";
import { Problem } from "../problems.js";

/** @type {Promise<unknown> | undefined} */
let styles;

/** Loads their words, in the present language, and their style sheet. */
export async function equip() {
  styles ??= new Promise((load, fail) => {
    const error = () => fail(new Problem("cannot_load"));
    document.head.append(h("link", { rel: "stylesheet", href: "behaviour.css", load, error }));
  });
  await Promise.all([styles, loaded(addMessages("behaviour"))]);
}
