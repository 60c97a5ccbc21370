import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder =
  process.env.LATCHKEY_SHARED ?? fileURLToPath(new URL("../../../../../shared", import.meta.url));

if (process.env.CI === "true" && !existsSync(folder)) {
  throw new Error(`CI skips nothing, and found no test vectors in ${folder}`);
}

/** Options for a test that reads other people's vectors, which are not part of the project. */
export const needsVectors = { skip: !existsSync(folder) && `No test vectors in ${folder}` };

export function vectorPath(...names) {
  return join(folder, "vectors", ...names);
}
