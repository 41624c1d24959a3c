// Requests to ui/server/transfers.py, which answers outside any run of the page.

import { nextNumber, session } from "./connection.js";
import { sleep } from "./waiting.js";

const ATTEMPTS = 30;
const ANSWER_MS = 60_000;

/** @param {...(string | number)} request */
function addressOf(...request) {
  return new URL(`media/${["lab", session.secret, nextNumber(), ...request].join(".")}`, location.href);
}

/** Gives null if the server does not know the request. @param {(string | number)[]} request */
export async function ask(request, attempts = ATTEMPTS) {
  while (attempts--) {
    try {
      const signal = AbortSignal.timeout(ANSWER_MS);
      const response = await fetch(addressOf(...request), { cache: "no-store", signal });
      if (response.status < 500) return response.ok ? await response.blob() : null;
    } catch {
      // The network may be back in a moment.
    }
    if (attempts) await sleep(2000);
  }
  throw new Error("The server cannot be reached.");
}

/** A host that does not pass our requests on may answer with a page. @param {(string | number)[]} request */
export async function askForJson(request, attempts = ATTEMPTS) {
  const text = await (await ask(request, attempts))?.text();
  return text?.startsWith("{") ? JSON.parse(text) : null;
}

/** For a request that may be lost. It is sent even if the page is closing. @param {...(string | number)} request */
export function notify(...request) {
  fetch(addressOf(...request), { keepalive: true }).catch(() => {});
}
