import { createInterface } from "node:readline";

/**
 * Lets NodeScript.java call these functions, until standard input ends. Each line there is
 * {name, argument}, and is answered by one line of standard output: {result} or {error}.
 */
export async function serve(functions, describeFailure = String) {
  for await (const line of createInterface({ input: process.stdin })) {
    const { name, argument } = JSON.parse(line);
    if (!Object.hasOwn(functions, name)) {
      throw new Error(`The script has no function ${name}`);
    }
    try {
      console.log(JSON.stringify({ result: (await functions[name](argument)) ?? null }));
    } catch (failure) {
      console.log(JSON.stringify({ error: describeFailure(failure) }));
    }
  }
}
