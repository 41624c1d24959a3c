// The button that saves a lesson's pictures, as the viewer shows them, in one labelled row.

import { contextOf, pngOf } from "../widgets/canvas.js";
import { element, save } from "../widgets/dom.js";
import { unpack } from "../widgets/packing.js";
import { causeOf, showFailure } from "../widgets/toasts.js";
import { memoryOf } from "../widgets/viewer/memory.js";
import { FAINT, Pen } from "../widgets/viewer/pen.js";
import { sharpTile } from "../widgets/viewer/tiles.js";

/** @import { SlideMessage } from "./messages.js" */
/** @import { Viewer } from "../widgets/viewer/viewer.js" */

const LEAST_SIDE = 450; // Four pictures of this size fill the width of a 1920×1080 slide.
const [GAP, LABEL_HEIGHT, BAR_HEIGHT] = [24, 52, 72];

/** The visible part of each pane, enlarged by a whole number so that its pixels stay exact. @param {Viewer} viewer */
function drawSlide({ camera, shown, panes }) {
  const pictures = shown.map((index) => panes[index]);
  if (!pictures.every((pane) => sharpTile(pane, camera))) throw new Error("They were still loading. Try again.");
  const { visible, width, height } = camera;
  const zoom = Math.ceil(LEAST_SIDE / Math.max(visible.width, visible.height));
  const view = { zoom, left: -visible.x * zoom, top: -visible.y * zoom, visible, width, height };
  const [across, down] = [visible.width * zoom, visible.height * zoom];
  const column = Math.max(across, LEAST_SIDE);
  const heatmap = pictures.find((pane) => pane.palette);

  const canvas = element("canvas", {
    width: pictures.length * (column + GAP) + GAP,
    height: LABEL_HEIGHT + down + 2 * GAP + (heatmap ? BAR_HEIGHT : 0),
  });
  const pen = new Pen(contextOf(canvas), 1);
  pen.fill("#fff", 0, 0, canvas.width, canvas.height);
  pictures.forEach((pane, place) => {
    const x = GAP + place * (column + GAP);
    const room = column - (pane.caption ? pen.widthOf(pane.caption, 30) + GAP : 0);
    pen.write(pane.label, x, GAP, { size: 34, weight: 600, room });
    pen.write(pane.caption, x + column, GAP + 4, { size: 30, colour: FAINT, align: "right" });
    pen.pane(pane, { x, y: GAP + LABEL_HEIGHT, width: across, height: down, from: x, to: x + across }, view);
  });
  if (heatmap) pen.colourBar(heatmap, `${heatmap.label}, in levels`, GAP, canvas.height - BAR_HEIGHT, canvas.width);
  return canvas;
}

/** @param {StreamlitComponent} component */
export default function ({ parentElement, data }) {
  /** @type {SlideMessage} */
  const { viewerKey, name } = unpack(data);
  const onclick = async () => {
    const { viewer } = memoryOf(viewerKey);
    try {
      if (viewer) save(await pngOf(drawSlide(viewer)), `${name}.png`);
    } catch (error) {
      showFailure(`The pictures were not saved. ${causeOf(error)}`);
    }
  };
  const title = "Save the pictures as PNG";
  const button = element("button", { title, ariaLabel: title, onclick }, "↓ PNG");
  parentElement.querySelector(".save")?.remove();
  parentElement.append(element("span", { className: "save own-line" }, button));
}
