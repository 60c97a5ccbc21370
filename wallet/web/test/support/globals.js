/** Stands in for a browser's globals, some of which Node has too and lets nobody assign. */
export function setGlobals(globals) {
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, configurable: true });
  }
}
