// The view as a link carries it. What is at its default is left out.

import { Camera } from "./camera.js";
import { firstLayout } from "./memory.js";

/** @import { Memory } from "./memory.js" */
/** @import { ViewerMessage } from "./messages.js" */
/** @import { Viewer } from "./viewer.js" */

/** @param {Viewer} viewer */
export function viewInLink({ camera, layout, shown, memory }) {
  /** @type {Record<string, string>} */
  const parameters = {};
  if (camera.moved) parameters.zoom = camera.fitted ? "fit" : String(camera.zoom);
  if (camera.moved && !camera.fitted) {
    // From the whole screen pixel that the image is drawn at, and just finely enough to find it again.
    const digits = Math.max(Math.ceil(Math.log10(camera.zoom * 2)), 0);
    const centre = [camera.paneWidth / 2 - camera.left, camera.paneHeight / 2 - camera.top];
    parameters.centre = centre.map((place) => Number((place / camera.zoom).toFixed(digits))).join();
  }
  if (layout !== "side") Object.assign(parameters, { layout, panes: shown.map((index) => index + 1).join() });
  if (layout === "swipe" && memory.split !== 0.5) parameters.split = String(memory.split);
  return parameters;
}

/** @param {Memory} memory @param {ViewerMessage} message */
export function takeViewFromLink(memory, message) {
  const { zoom, centre, layout, panes, split } = message.view;
  const camera = (memory.cameras[message.scene] = new Camera(message));
  if (centre) [camera.x, camera.y] = centre.split(",").map(Number);
  if (zoom || centre) camera.moved = true;
  if (zoom) Object.assign(camera, { fitted: zoom === "fit", wanted: Number(zoom) || 1 });
  Object.assign(memory, firstLayout(), layout && { layout }, split && { split: Number(split) });
  panes?.split(",").forEach((pane, side) => (memory.shown[side] = Number(pane) - 1));
}
