// Connects the page's one history to Back, Forward, the tabs and the server.

import { around } from "./dom.js";
import { AddressHistory } from "./history.js";
import { listenEverywhere, replaced } from "./lifetime.js";
import { unpack } from "./packing.js";

export const addressHistory = new AddressHistory(window);

replaced.addEventListener("abort", () => addressHistory.write());

listenEverywhere("popstate", (event) => {
  if (!event.isTrusted) return;
  // Chromium has already called Streamlit's listener, which asks for a run without the new token.
  event.stopImmediatePropagation();
  addressHistory.followTraversal();
});

listenEverywhere("click", (event) => {
  const tab = around(event, ".lab-tabs a, a.lab-link");
  if (!(tab instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  if (tab.pathname !== location.pathname) addressHistory.go(tab.href);
});

/** @param {StreamlitComponent} component */
export default ({ data }) => addressHistory.update(unpack(data));
