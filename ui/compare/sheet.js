// The button that asks the server for the pixels of a comparison sheet, and saves the sheet.

import { mounted } from "../widgets/bridge.js";
import { pngOf } from "../widgets/canvas.js";
import { find, save } from "../widgets/dom.js";
import { clamp } from "../widgets/numbers.js";
import { causeOf } from "../widgets/toasts.js";
import { memoryOf } from "../widgets/viewer/memory.js";
import { decodeTile, stepFor } from "../widgets/viewer/tiles.js";
import { drawSheet } from "./sheet_drawing.js";
import { LEAST_CELL } from "../widgets/viewer/pen.js";

/** @import { Server } from "../widgets/bridge.js" */
/** @import { Sheet, SheetMessage, SheetPane, SheetRequest } from "./messages.js" */
/** @import { SheetView } from "./sheet_drawing.js" */

const DEADLINE_MS = 120_000;

class SheetButton {
  viewerKey = "";
  /** @type {Server<{ asked: SheetRequest | null }>} */
  server;
  /** @type {SheetView & { at: number } | null} */
  waiting = null;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.button = find(root, "button");
    this.problem = find(root, "p");
    this.button.onclick = () => this.ask();
  }

  ask() {
    const { viewer } = memoryOf(this.viewerKey);
    if (!viewer) return;
    const { camera, shown, panes, layout, memory, message, inColumns, wholeImage } = viewer;
    const { visible, width, height } = camera;
    const times = Math.ceil(LEAST_CELL / (Math.max(visible.width, visible.height) * camera.zoom));
    const wholePixels = camera.zoom < 1 ? Math.min(camera.zoom * times, 1) : camera.zoom * times;
    const zoom = viewer.showsSpectra ? LEAST_CELL / Math.max(visible.width, visible.height) : wholePixels;
    const divider = (memory.split * camera.paneWidth - camera.left) / camera.zoom;
    const split = layout === "swipe" ? clamp((divider - visible.x) / visible.width, 0, 1) : null;
    const [left, top] = [visible.x, visible.y].map((start) => -Math.round(start * zoom));
    const [at, kernels] = [performance.now(), inColumns ? message.kernelPanels : null];
    this.waiting = { at, split, wholeImage, kernels, camera: { zoom, left, top, visible, width, height } };
    this.server.set("asked", { at, ...visible, step: stepFor(zoom), panes: shown.map((index) => panes[index].id) });
    this.button.setAttribute("aria-busy", "true");
    setTimeout(() => this.waiting?.at === at && this.finish("The server did not answer. Try again."), DEADLINE_MS);
  }

  /** @param {SheetMessage} message @param {SheetButton["server"]} server */
  update({ viewer, answer }, server) {
    const { waiting } = this;
    this.viewerKey = viewer;
    this.server = server;
    if (!answer || (waiting && waiting.at !== answer.at)) return;
    if (waiting && answer.sheet) {
      saveSheet(answer.sheet, waiting).catch((error) => (this.problem.textContent = causeOf(error)));
    }
    this.finish(answer.problem);
  }

  /** @param {string} problem */
  finish(problem) {
    if (this.waiting) this.problem.textContent = problem;
    this.waiting = null;
    this.button.setAttribute("aria-busy", "false");
    this.server.set("asked", null);
  }
}

/** @param {Sheet} sheet @param {SheetView} view */
async function saveSheet(sheet, view) {
  /** @param {SheetPane} sent */
  const decoded = async ({ pane, tile }) => ({ ...pane, tiles: [await decodeTile(tile)] });
  const pictures = await Promise.all(sheet.pictures.map(decoded));
  const heatmaps = await Promise.all(sheet.heatmaps.map((pane) => pane && decoded(pane)));
  save(await pngOf(drawSheet({ ...sheet, pictures, heatmaps }, view)), sheet.name);
}

export default mounted(SheetButton);
