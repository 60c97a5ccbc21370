import { WalletError } from "./wallet-error.js";

/**
 * One call that carries nothing by which a browser is known again, follows no redirect, and is
 * limited in time and in the size of its reply.
 *
 * @param {string} url
 * @param {{ body?: string, maxBytes: number, timeoutMillis: number }} call a POST if it has a body
 * @returns {Promise<{ status: number, bytes: Uint8Array }>}
 */
export async function exchange(url, { body, maxBytes, timeoutMillis }) {
  const { origin } = new URL(url);
  const call = new AbortController();
  const timer = setTimeout(() => call.abort(), timeoutMillis);
  try {
    // The body goes as text/plain. Calling it JSON would need a preflight, and a browser that
    // skips one because it has cached the last tells the server that it has been here before.
    const reply = await fetch(url, {
      method: body === undefined ? "GET" : "POST",
      headers: { Accept: "application/json" },
      body,
      credentials: "omit",
      redirect: "manual",
      referrerPolicy: "no-referrer",
      cache: "no-store",
      signal: call.signal,
    });
    if (reply.type === "opaqueredirect" || Math.floor(reply.status / 100) === 3) {
      throw new WalletError("bad_reply", { origin }, "It is a redirect, and none is followed");
    }
    const bytes = await readAtMost(reply, maxBytes);
    if (!bytes) {
      throw new WalletError("bad_reply", { origin }, `It is larger than ${maxBytes >> 20} MB`);
    }
    return { status: reply.status, bytes };
  } catch (error) {
    if (error instanceof WalletError) {
      throw error;
    }
    const detail = call.signal.aborted ? "It did not reply in time" : "The connection failed";
    throw new WalletError("unreachable", { origin }, detail);
  } finally {
    clearTimeout(timer);
    call.abort();
  }
}

/**
 * @param {Response} reply
 * @param {number} maxBytes
 */
async function readAtMost(reply, maxBytes) {
  const reader = reply.body?.getReader();
  const chunks = [];
  let size = 0;
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    size += read.value.length;
    if (size > maxBytes) {
      return undefined;
    }
    chunks.push(read.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
