// This tab's session on the server, and whether it can be reached.
//
// Streamlit reconnects by itself, but starts no run. Only a run shows whether the session has survived.

import { listenEverywhere, replaced } from "./lifetime.js";
import { addressHistory } from "./navigation.js";
import { app, isConnected, isRunning } from "./streamlit_page.js";
import { Toast } from "./toasts.js";
import { until } from "./waiting.js";

/** @import { Delivery, SessionMessage } from "./messages.js" */

const CHECK_MS = 500;
const REPEAT_MS = 2000;
const ASLEEP_MS = 20_000; // After this long out of sight, the connection may have ended unnoticed.
const UNREACHABLE_MS = 45_000;
const UNREACHABLE =
  "The server cannot be reached. Check your network, and keep this tab open: " +
  "it carries on with your settings and files when the server is back.";

/** The server's latest message. @type {SessionMessage} */
export let session;
/** Goes up with each lost connection or session, either of which ends all transfers. */
export let interruptions = 0;

/** @type {StreamlitComponent["setStateValue"]} */
let setStateValue;
/** @type {Record<string, { text: string, at: number }>} */
const lastTold = {};
let count = Date.now();
/** The number of the request for a run that is not answered yet. @type {number | null} */
let ping = null;
/** @type {{ toast: Toast, since: number } | null} */
let outage = null;
let seenAt = Date.now();

export const nextNumber = () => ++count;

/** Whether the server is known to hold this tab's session, with its settings and files. */
export const isReady = () => isConnected() && ping === null && !session.restoring;

/** Raises an error if the server does not come back. */
export async function whenReady() {
  if (!(await until(isReady, 600_000))) throw new Error("The server cannot be reached.");
}

/** @param {SessionMessage} message @param {StreamlitComponent["setStateValue"]} set */
export function takeMessage(message, set) {
  if (session && session.session !== message.session) interruptions++;
  [session, setStateValue] = [message, set];
  if (message.pinged === ping) ping = null;
}

/**
 * Sets a state, which runs the page. The same value is sent again only if no run is under way, in
 * case it was lost.
 * @template {"ping" | "delivery"} Name
 * @param {Name} name
 * @param {{ ping: { number: number }, delivery: Delivery }[Name]} value
 */
export function tell(name, value) {
  const [text, last] = [JSON.stringify(value), lastTold[name]];
  if (!isConnected() || (addressHistory.visit.leaving && !session.restoring)) return;
  if (text === last?.text && (isRunning() || Date.now() - last.at < REPEAT_MS)) return;
  lastTold[name] = { text, at: Date.now() };
  setStateValue(name, { ...value, sentAt: Date.now() });
}

/** Asks for a run. The session is not ready until that has begun. */
export function runPage() {
  ping = nextNumber();
  if (session && !session.restoring) tell("ping", { number: ping });
}

function followConnection() {
  if (!isConnected()) return void interruptions++;
  const { answered, token, keepsView } = addressHistory.visit;
  if (token && !answered) addressHistory.startVisit({ keepsView }); // The link was followed while offline.
  runPage();
}

function check() {
  if (document.hidden || !session) return;
  const now = Date.now();
  const hasSlept = now - seenAt > ASLEEP_MS;
  seenAt = now;
  if (ping === null && hasSlept) runPage();
  if (ping !== null && !session.restoring) tell("ping", { number: ping });

  if (hasSlept || isReady() || (isConnected() && session.restoring)) {
    outage?.toast.close();
    outage = null;
  } else {
    outage ??= { toast: new Toast("Reconnecting to the server…", 4000), since: now };
    if (now - outage.since > UNREACHABLE_MS) outage.toast.say(UNREACHABLE);
  }
}

const observer = new MutationObserver(followConnection);
observer.observe(app, { attributeFilter: ["data-test-connection-state"] });
const timer = setInterval(check, CHECK_MS);
listenEverywhere("visibilitychange", check);
listenEverywhere("online", runPage);
replaced.addEventListener("abort", () => {
  observer.disconnect();
  clearInterval(timer);
});
