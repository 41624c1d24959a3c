// Under each method's pictures: its bar if it has one, its kernel's curve and the sliders of its parameters.
// The server computes every curve.

import { element, find, fromTemplate, onRelease, span } from "../dom.js";
import { threeDigits } from "../numbers.js";
import { PreviewRequests } from "../previews.js";
import { curvePoints } from "./curves.js";
import { placeAt } from "./labels.js";
import { ANSWER_MS } from "./requests.js";

/** @import { BarPart, CurveMessage, PanelMessage, ParameterChange, Rectangle, SliderMessage } from "./messages.js" */
/** @import { Viewer } from "./viewer.js" */

const CURVE_HEIGHT = 4.7; // in em, as are the next
const [SLIDER_HEIGHT, NARROW_SLIDER_HEIGHT] = [1.7, 3.1];
const [BAR_HEIGHT, LINE_HEIGHT] = [2.5, 1.2];
const AXIS_TITLE_HEIGHT = 0.9;

/** @type {PreviewRequests<ParameterChange>} */
export const parameterPreviews = new PreviewRequests();

export class KernelPanels {
  /** @type {Map<string, KernelPanel>} */
  panels = new Map();

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.container = viewer.find(".kernels");
    this.container.onpointerdown = () => {
      viewer.pointer = null; // What a finger has pointed at would otherwise stay over the sliders.
      viewer.redraw();
    };
  }

  /** A slider that is being dragged or has the focus must stay the same element. @param {Record<number, PanelMessage>} described */
  update(described) {
    /** @type {Map<string, KernelPanel>} */
    const panels = new Map();
    for (const [index, description] of Object.entries(described)) {
      const panel = this.panels.get(description.name) ?? new KernelPanel(this.viewer, description);
      panels.set(description.name, Object.assign(panel, { index: Number(index) }));
      panel.update(description);
    }
    for (const [name, panel] of this.panels) if (!panels.has(name)) panel.root.remove();
    [...panels.values()].forEach(({ root }, place) => {
      if (this.container.children[place] !== root)
        this.container.insertBefore(root, this.container.children[place] ?? null);
    });
    this.panels = panels;
  }

  /** @param {number} em @param {boolean} narrow whether a slider stands under its value, and not beside it */
  height(em, narrow) {
    const panels = [...this.panels.values()];
    const sliders = Math.max(1, ...panels.map((panel) => panel.sliders.length));
    const bar = Math.max(0, ...panels.map(({ barParts }) => barParts && BAR_HEIGHT + barParts * LINE_HEIGHT));
    const curve = CURVE_HEIGHT + (panels.some((panel) => panel.curve?.titles) ? AXIS_TITLE_HEIGHT : 0);
    return Math.round((bar + curve + sliders * (narrow ? NARROW_SLIDER_HEIGHT : SLIDER_HEIGHT)) * em);
  }

  /**
   * `boxOf` gives the place under a pane. Without it, the sliders stand in a row of their own.
   * @param {((index: number) => Rectangle) | null} boxOf
   */
  place(boxOf) {
    for (const panel of this.panels.values()) placeAt(panel.root, boxOf?.(panel.index));
  }
}

class KernelPanel {
  index = 0; // of its pane
  barParts = 0;
  /** @type {CurveMessage | null} */
  curve = null;

  /** @param {Viewer} viewer @param {PanelMessage} message */
  constructor(viewer, { sliders }) {
    this.root = fromTemplate(viewer.root);
    this.sliders = sliders.map((slider) => new ParameterSlider(viewer, this, slider));
    this.root.append(...this.sliders.map((slider) => slider.root));
    this.root.classList.toggle("fixed", !sliders.length);
  }

  /** @param {PanelMessage} message */
  update({ title, colour, note, curve, sliders, bar = [], barTitle = "" }) {
    const { root } = this;
    root.style.setProperty("--colour", colour);
    find(root, ".note").textContent = note;
    find(root, ".curve").hidden = !curve;
    this.showBar(barTitle, bar);
    this.curve = curve;
    sliders.forEach((slider, index) => this.sliders[index].update(slider));
    if (!curve) return;
    const { ticks, zero, box } = curvePoints(curve, 100, 100);
    find(root, "svg", SVGElement).ariaLabel = `The ${curve.subject} of ${title}`;
    find(root, ".across").textContent = curve.titles?.[0] ?? "";
    find(root, ".up").textContent = curve.titles?.[1] ?? "";
    for (const [side, length] of Object.entries(box)) find(root, "rect", SVGElement).setAttribute(side, String(length));
    find(root, "line", SVGElement).setAttribute("transform", `translate(0 ${zero})`);
    find(root, ".distances").replaceChildren(...ticks.map(({ text, x }) => styled(span("", text), "left", `${x}%`)));
    if (!this.sliders.some((slider) => slider.isAhead)) this.drawCurve(curve.heights, 0);
  }

  /** @param {string} title @param {BarPart[]} parts */
  showBar(title, parts) {
    const coloured = (/** @type {string} */ colour) => styled(element("i"), "background", colour);
    const lengths = parts.map(({ colour, length }) => styled(coloured(colour), "width", `${100 * length}%`));
    const lines = parts.map(({ colour, number, meaning, ending }) =>
      element("p", {}, coloured(colour), element("b", {}, number), ` ${meaning} `, span("ending", ending)),
    );
    this.barParts = parts.length;
    find(this.root, ".parts").hidden = !parts.length;
    find(this.root, ".parts").replaceChildren(span("title", title), element("div", {}, ...lengths), ...lines);
  }

  /** Draws one of several curves that follow each other. @param {CurveMessage["heights"]} curves @param {number} index */
  drawCurve(curves, index) {
    if (!this.curve) return;
    const { length } = this.curve.heights;
    const heights = curves.subarray(index * length, (index + 1) * length);
    const { points } = curvePoints({ ...this.curve, heights }, 100, 100);
    find(this.root, "polyline", SVGElement).setAttribute("points", points.join(" "));
  }
}

/** @param {HTMLElement} target @param {string} property @param {string} value */
function styled(target, property, value) {
  target.style.setProperty(property, value);
  return target;
}

class ParameterSlider {
  text = element("span");
  input = element("input", { type: "range" });
  reset = element("button", { className: "reset" }, "↺");
  root = element("div", { className: "parameter" }, this.text, this.input, this.reset);
  held = false;
  confirmBy = 0;

  /** @param {Viewer} viewer @param {KernelPanel} panel @param {SliderMessage} described */
  constructor(viewer, panel, described) {
    this.viewer = viewer;
    this.panel = panel;
    this.described = described;
    this.reset.onclick = () => {
      this.confirmBy = 0;
      viewer.server.announce("parameter", { name: this.described.name, value: this.described.default });
    };
    this.input.oninput = () => this.move();
    onRelease(this.input, () => this.release());
  }

  /** Whether it shows a value that the server has not confirmed yet. */
  get isAhead() {
    return this.held || performance.now() < this.confirmBy;
  }

  /** @param {SliderMessage} described */
  update(described) {
    const { label, help, low, high, step, value } = (this.described = described);
    const isLaterVisit = this.releasedIn !== this.viewer.message.visit; // as after Back
    if (!this.held && (value === this.input.valueAsNumber || isLaterVisit)) this.confirmBy = 0;
    if (this.isAhead) return;
    Object.assign(this.input, { min: low, max: high, step, value, ariaLabel: label });
    this.root.title = help;
    this.showValue(value);
  }

  /** @param {number} value */
  showValue(value) {
    const { label, symbol } = this.described;
    const method = span("method", label.slice(0, -symbol.length));
    this.text.replaceChildren(method, element("i", {}, symbol), ` = ${threeDigits(value)}`);
    this.input.setAttribute("aria-valuetext", threeDigits(value));
    this.reset.disabled = Math.abs(value - this.described.default) < this.described.step / 2;
    this.reset.title = this.reset.ariaLabel = `Reset to ${threeDigits(this.described.default)}`;
  }

  move() {
    const { name, low, step, curves } = this.described;
    const value = this.input.valueAsNumber;
    this.held = true;
    this.showValue(value);
    this.panel.drawCurve(curves, Math.round((value - low) / step));
    // A key moves and releases in one go, and needs no preview.
    requestAnimationFrame(() => this.held && parameterPreviews.ask({ name, value }));
  }

  release() {
    if (!this.held) return;
    this.held = false;
    this.confirmBy = performance.now() + ANSWER_MS;
    this.releasedIn = this.viewer.message.visit;
    parameterPreviews.stop();
    this.viewer.server.announce("parameter", { name: this.described.name, value: this.input.valueAsNumber });
  }
}
