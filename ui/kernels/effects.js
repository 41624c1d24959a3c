// Shows a kernel's frequency response, and the words on what it does.

import { mounted } from "../widgets/bridge.js";
import { element, find, onResize } from "../widgets/dom.js";
import { Plot } from "./plot.js";

/** @import { Effects, EffectsMessage } from "./messages.js" */

/** @type {KernelEffects | undefined} */
let latest;

class KernelEffects {
  /** @type {EffectsMessage} */
  message;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.list = find(root, ".effects");
    this.plot = new Plot(find(root, "svg", SVGSVGElement));
    onResize(find(root, "figure"), () => this.draw());
  }

  /** @param {EffectsMessage} message */
  update(message) {
    latest = this;
    this.message = message;
    this.draw();
  }

  draw() {
    const { plot, message } = this;
    const { response, highest, colour, effects } = message.measured;
    if (!plot.svg.clientWidth) return;
    plot.start(
      [0, highest],
      [0, Math.max(1.25, ...response)],
      "cycles per source pixel",
      [0.5],
      [{ title: "Frequency response" }],
    );
    plot.add("path", { d: `M${plot.left},${plot.y(1)}H${plot.x(0.5)}V${plot.bottom}H${plot.left}`, class: "ideal" });
    plot.add("text", { x: plot.x(0.25), y: plot.bottom - 5 }, "ideal");
    plot.add("path", { d: plot.path(message.usual), stroke: message.usualColour, class: "dashed" });
    plot.add("path", { d: plot.path(response), stroke: colour, class: "now" });
    this.list.replaceChildren(
      ...effects.map(([effect, measurement]) => element("li", {}, element("b", {}, `${effect}:`), ` ${measurement}`)),
    );
  }
}

/** @param {Effects} measured */
export const previewEffects = (measured) => latest?.update({ ...latest.message, measured });

export default mounted(KernelEffects);
