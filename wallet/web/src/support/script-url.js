/** The content security policy lets only these start a worker, through the one policy it names. */
const SCRIPTS = ["worker.js", "service-worker.js"];

const rules = {
  /** @param {string} name */
  createScriptURL(name) {
    if (!SCRIPTS.includes(name)) {
      throw new TypeError("Not one of the wallet's workers");
    }
    return new URL(`../${name}`, import.meta.url).href;
  },
};

/** @type {typeof rules} */
// @ts-expect-error TypeScript does not know Trusted Types, and nor does every browser.
const policy = globalThis.trustedTypes?.createPolicy("wallet-scripts", rules) ?? rules;

/** @param {"worker.js" | "service-worker.js"} name */
export function scriptUrl(name) {
  return policy.createScriptURL(name);
}
