// Takes over the clicks on download buttons, and fetches their files from ui/server/transfers.py.

import { interruptions, isReady, nextNumber, runPage, session } from "./connection.js";
import { around, save } from "./dom.js";
import { ask, askForJson, notify } from "./http.js";
import { listenEverywhere } from "./lifetime.js";
import { addressHistory } from "./navigation.js";
import { isIdle, keyOf, widgetWith } from "./streamlit_page.js";
import { Toast, causeOf } from "./toasts.js";
import { sleep, until } from "./waiting.js";

/** @import { DownloadStatus } from "./messages.js" */

const DEADLINE_MS = 900_000;
const COMMIT_MS = 10; // Streamlit takes a typed value just after its box loses the focus.
const PAGE_CHANGED = "The page changed while the download was waiting, and no longer offers that file.";

/** The number of the download in progress for each button. @type {Map<string, number>} */
const active = new Map();
let hostPassesRequests = true;

listenEverywhere("pagehide", () => active.forEach((number) => notify("done", number)));

listenEverywhere("click", (event) => {
  const button = around(event, "[data-testid=stDownloadButton] button");
  if (!button || !hostPassesRequests || !session.secret) return;
  event.stopImmediatePropagation();
  if (!active.has(keyOf(button))) download(keyOf(button));
});

/** @param {string} key of the button */
async function download(key) {
  const [number, toast] = [nextNumber(), new Toast("Preparing the download…", 400)];
  active.set(key, number);
  try {
    // On a phone, a tap on a button leaves the focus, and so the typed value, in its box.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    await sleep(COMMIT_MS);
    await whenRedrawn(key);
    for (let attempt = 1, before = interruptions; !(await fetchAndSave(number, key, toast)); attempt++) {
      // Either the session has ended, which a run shows, or the request did not reach our code.
      await whenRedrawn(key);
      if (interruptions === before) {
        hostPassesRequests = false;
        widgetWith(key)?.querySelector("button")?.click(); // Streamlit's own download takes it.
        break;
      }
      if (attempt === 3) throw new Error("The connection keeps ending. Press the button again.");
      before = interruptions;
    }
    toast.close();
  } catch (error) {
    toast.fail(`The download failed. ${causeOf(error)}`);
  } finally {
    active.delete(key);
    if (hostPassesRequests) notify("done", number); // If this is lost, the server frees the file a little later.
  }
}

/** After this run, the button stands for everything that the user has entered. @param {string} key */
async function whenRedrawn(key) {
  runPage();
  const isCurrent = () => isIdle() || widgetWith(key)?.getAttribute("data-stale") === "false";
  if (!(await until(() => isReady() && isCurrent(), DEADLINE_MS, 20))) throw new Error("The server did not answer.");
}

/** False if the server does not know the download. @param {number} number @param {string} key @param {Toast} toast */
async function fetchAndSave(number, key, toast) {
  const status = await whenMade(number, key, toast);
  if (!status) return false;
  // In pieces, so that a dropped connection costs only one, and the server never copies the whole file.
  const [parts, { name = "", pieces = 0 }] = [/** @type {Blob[]} */ ([]), status];
  while (parts.length < pieces) {
    toast.say(`Downloading ${name}: ${Math.round((100 * parts.length) / pieces)}%`);
    const part = await ask(["piece", number, parts.length]);
    if (!part) throw new Error("The server no longer has the file. Press the button again.");
    parts.push(part);
  }
  save(new Blob(parts, { type: "application/octet-stream" }), name);
  return true;
}

/** @param {number} number @param {string} key @param {Toast} toast */
async function whenMade(number, key, toast) {
  const query = queryInHex();
  for (let pause = 20, waited = 0; waited < DEADLINE_MS; waited += pause = Math.min(pause * 1.4, 500)) {
    /** @type {DownloadStatus | null} */
    const status = await askForJson(["download", number, key, query]);
    if (!status || status.state === "ready") return status;
    if (status.state === "failed") throw new Error(status.problem);
    // The server has dropped the pixels that the file is made from. A run of the page brings them back.
    if (status.state === "needs page" && isIdle() && isReady()) {
      if (!widgetWith(key)) throw new Error(PAGE_CHANGED);
      runPage();
    }
    toast.say(status.state === "waiting" ? "The download is waiting for its turn…" : "Preparing the download…");
    await sleep(pause);
  }
  throw new Error("The server was too busy. Try again later.");
}

/** The settings and the view, for the link in a ZIP. The address bar may be a moment behind. */
function queryInHex() {
  addressHistory.write();
  const parts = location.search
    .slice(1)
    .split("&")
    .filter((part) => !/^(embed|visit=)/.test(part));
  return [...new TextEncoder().encode(parts.join("&"))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}
