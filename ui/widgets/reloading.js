// A reload loses the uploads. When the same image is uploaded again, the page returns to its spot.

import { copyOf, lastSession } from "./kept_files.js";
import { listenEverywhere } from "./lifetime.js";
import { addressHistory } from "./navigation.js";
import { until } from "./waiting.js";

/** @typedef {{ name: string, size: number, parameters: [string, string][] }} Spot */

const KEY = "interp-lab spot";
// The URL parameters that belong to one image, and that a new image resets.
const OF_THE_IMAGE = ["pick", "left", "top", "peak", "zoom", "centre", "layout", "panes", "split"];

/** @type {Spot | null} */
let beforeReload = null;
try {
  beforeReload = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
} catch {
  // The browser may forbid storage.
}

const showsUpload = () => new URLSearchParams(location.search).has("upload");

/** Stores the image's name and size, never its content. */
function store() {
  addressHistory.write();
  const held = lastSession().held.find(({ slot }) => slot === "image");
  const image = held && showsUpload() ? copyOf(held) : undefined;
  const parameters = [...new URLSearchParams(location.search)].filter(([name]) => OF_THE_IMAGE.includes(name));
  try {
    sessionStorage.setItem(
      KEY,
      JSON.stringify(image ? { name: image.name, size: image.size, parameters } : beforeReload),
    );
  } catch {
    // The browser may forbid storage.
  }
}

listenEverywhere("pagehide", store);
listenEverywhere("visibilitychange", store); // A phone may discard a hidden tab without any further event.

/** Call this when an upload has opened. @param {string} slot @param {File} file */
export async function returnToSpot(slot, { name, size }) {
  if (slot !== "image") return;
  const spot = beforeReload;
  beforeReload = null;
  if (!spot?.parameters.length || spot.name !== name || spot.size !== size) return;
  if (await until(showsUpload, 2000)) addressHistory.amend(spot.parameters);
}
