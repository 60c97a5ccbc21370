/** Opens a link or short code, and hands it to the screens of its kind. */
import { Exchange } from "../exchange.js";
import { t } from "../messages.js";
import { goHome, loaded, showProblem } from "../navigation.js";
import { reasonOf } from "../problems.js";
import { forgetSource, openSource, recall, remember } from "../source.js";

/** @import { Luggage } from "../navigation.js" */
/** @import { Visit } from "../visit.js" */

const KINDS = {
  login: () => import("./approval.js"),
  approval: () => import("./approval.js"),
  enrolment: () => import("./enrolment.js"),
  showing: () => import("./showing.js"),
  behaviour: () => import("./behaviour-check.js"),
};

/** Trying again cannot mend these. */
const HOPELESS = ["bad_link", "expired", "unsupported", "link_not_kept"];

/**
 * @param {Visit} visit
 * @param {Luggage} luggage
 */
export async function enter(visit, luggage) {
  try {
    const source = luggage.source ?? recall();
    if (!source) {
      goHome();
      return;
    }
    remember(source);
    visit.signal.addEventListener("abort", forgetSource);
    // For "Try again", whose new visit ends this one and so forgets the source.
    luggage.source = source;
    visit.show({ name: "opening", title: t("request.opening"), back: goHome });
    visit.onProgress({ step: "contacting" });
    const request = luggage.request ?? (await openSource(source));
    if (visit.signal.aborted) {
      request.close();
      return;
    }
    remember(source, request.question.kind);
    const exchange = new Exchange(visit, request, source);
    const { present } = await loaded(KINDS[request.question.kind]());
    await present(exchange);
  } catch (error) {
    if (!HOPELESS.includes(reasonOf(error))) {
      throw error;
    }
    showProblem(visit, error);
  }
}
