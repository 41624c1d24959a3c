// The elements that lie over the canvas. Their boxes are in device pixels.

import { element, span } from "../dom.js";

/** @import { Box } from "./layout.js" */
/** @import { LabelMessage, PaneMessage, Rectangle } from "./messages.js" */

/** @param {number} devicePixels */
export const cssPixels = (devicePixels) => `${devicePixels / devicePixelRatio}px`;

/**
 * Puts an element over a box of the canvas. With no box, it goes back into the flow of the page.
 * @param {HTMLElement} target
 * @param {Rectangle | null | undefined} box
 */
export function placeAt(target, box) {
  const sides = { left: box?.x, top: box?.y, width: box?.width, height: box?.height };
  for (const [side, length] of Object.entries(sides)) {
    target.style.setProperty(side, length === undefined ? "" : cssPixels(length));
  }
  target.classList.toggle("placed", Boolean(box));
}

/** @param {Box} box @param {...Node} parts */
export function titleAbove(box, ...parts) {
  const title = element("div", { className: "label" }, ...parts);
  placeAt(title, { ...box.label, y: box.y - box.label.height });
  return title;
}

/** The pixel readout in a pane's corner and, unless it is a heatmap under a picture, its title. */
export class PaneLabels {
  readout = element("div", { className: "readout" });
  name = span("name");
  caption = span("caption");
  detail = span("detail");

  /** @param {PaneMessage} pane @param {Box} box @param {number} number the key that flips to it */
  constructor(pane, box, number) {
    this.pane = pane;
    Object.assign(this.readout.style, { left: cssPixels(box.label.x), top: cssPixels(box.y + box.height) });
    this.name.textContent = pane.label;
    const title = titleAbove(box, element("kbd", {}, String(number)), this.name, this.caption, this.detail);
    title.title = pane.label;
    if (pane.colour) title.style.setProperty("--colour", pane.colour);
    this.elements = pane.under === null ? [title, this.readout] : [this.readout];
  }

  /** @param {LabelMessage | undefined} scores */
  showScores(scores) {
    this.caption.textContent = scores?.caption ?? this.pane.caption;
    this.caption.dataset.metric = scores?.metric ?? "";
    this.detail.textContent = scores?.detail ?? "";
  }

  /** The sliders under a column show its parameters too, so a narrow label can do without them. */
  dropParametersIfCut() {
    if (this.name.scrollWidth > this.name.clientWidth) this.name.textContent = this.pane.label.replace(/ \S+=.*/, "");
  }
}
