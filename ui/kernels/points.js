// The points on the curve, which a mouse, a finger or the keyboard moves up and down.

import { clamp, threeDigits } from "../widgets/numbers.js";
import { setAttributes, svgElement } from "./plot.js";

/** @import { KernelEditor } from "./editor.js" */
/** @import { PointsMessage } from "./messages.js" */
/** @import { Attributes, Plot } from "./plot.js" */
/** @typedef {SVGCircleElement & { offset: number, index: number }} Circle */

const GRAB_PIXELS = 24;
/** @type {Record<string, number>} */
const HEIGHT_KEYS = { ArrowUp: 0.01, ArrowDown: -0.01, PageUp: 0.1, PageDown: -0.1 };
/** @type {Record<string, number>} */
const FOCUS_KEYS = { ArrowLeft: -1, ArrowRight: 1 };

export class Points {
  /** @type {PointsMessage} */
  described;
  /** @type {number[]} */
  heights = [];
  /** @type {Circle[]} */
  circles = [];
  /** @type {{ circle: Circle, y: number, height: number } | null} */
  grabbed = null;

  /** @param {KernelEditor} editor @param {Plot} plot */
  constructor(editor, plot) {
    this.editor = editor;
    this.plot = plot;
    const { svg } = plot;
    this.layer = svg.appendChild(svgElement("g", {}));
    this.readout = svg.appendChild(svgElement("text", { class: "readout", "aria-hidden": true }));
    svg.onpointerdown = (event) => this.grab(event);
    svg.onpointermove = (event) => this.drag(event);
    svg.onpointerup = svg.onpointercancel = () => this.drop();
    // A finger on a point moves it. Anywhere else it scrolls the page.
    svg.addEventListener("touchstart", (event) => this.nearest(event.touches[0]) && event.preventDefault(), {
      passive: false,
    });
    this.layer.onkeydown = (event) => this.press(event);
    this.layer.onkeyup = (event) => event.key in HEIGHT_KEYS && editor.finish();
    this.layer.addEventListener("focusout", () => this.grabbed || editor.finish());
  }

  /** The circles are kept if their number is the same, so that one of them can keep the focus. @param {PointsMessage} described */
  update(described) {
    this.described = described;
    this.heights = [...described.heights];
    const count = this.heights.length;
    if (this.circles.length !== 2 * count - 1) {
      this.circles = Array.from({ length: 2 * count - 1 }, (_, place) => this.circle(place - count + 1));
      this.layer.replaceChildren(...this.circles);
    }
    this.readout.textContent = "";
    this.draw();
  }

  /** `offset` counts points from the middle. The left half only mirrors the right one. @param {number} offset */
  circle(offset) {
    /** @type {Attributes} */
    const attributes =
      offset < 0 ? { "aria-hidden": true } : { role: "slider", tabindex: 0, "aria-orientation": "vertical" };
    return Object.assign(svgElement("circle", { class: "point", ...attributes }), { offset, index: Math.abs(offset) });
  }

  /** @param {number} index */
  isFixed(index) {
    return this.described.through && Number.isInteger(index * this.described.step);
  }

  draw() {
    const { plot, described } = this;
    const radius = clamp((plot.x(described.step) - plot.x(0)) / 3, 3, 0.45 * plot.em);
    for (const circle of this.circles) {
      const [height, distance, fixed] = [
        this.heights[circle.index],
        circle.offset * described.step,
        this.isFixed(circle.index),
      ];
      const attributes = { cx: plot.x(distance), cy: plot.y(height), r: fixed ? 0.7 * radius : radius };
      const spoken = {
        label: `Weight at distance ${distance}`,
        valuenow: height,
        valuemin: -described.limit,
        valuemax: described.limit,
        disabled: fixed,
      };
      if (circle.offset >= 0)
        for (const [name, value] of Object.entries(spoken)) circle.setAttribute(`aria-${name}`, String(value));
      setAttributes(circle, attributes);
      circle.classList.toggle("fixed", fixed);
      circle.classList.toggle("held", circle.index === this.grabbed?.circle.index);
    }
  }

  /** @param {Touch | PointerEvent} place */
  nearest({ clientX, clientY }) {
    const { left, top } = this.plot.svg.getBoundingClientRect();
    /** @param {Circle} circle */
    const away = ({ cx, cy }) => Math.hypot(left + cx.baseVal.value - clientX, top + cy.baseVal.value - clientY);
    const [circle] = this.circles
      .filter((each) => away(each) < GRAB_PIXELS)
      .sort((one, other) => away(one) - away(other));
    return circle && !this.isFixed(circle.index) ? circle : null;
  }

  /** @param {PointerEvent} event */
  grab(event) {
    const circle = event.isPrimary && event.button === 0 && this.nearest(event);
    if (!circle) return;
    this.plot.svg.setPointerCapture(event.pointerId);
    this.grabbed = { circle, y: event.clientY, height: this.heights[circle.index] };
  }

  /** @param {PointerEvent} event */
  drag(event) {
    if (!this.grabbed || !event.isPrimary) return;
    const { circle, y, height } = this.grabbed;
    if (event.clientY !== y)
      this.move(circle, clamp(height + (y - event.clientY) * this.plot.unitsPerPixel, ...this.plot.yRange));
  }

  drop() {
    if (!this.grabbed) return;
    this.grabbed = null;
    this.draw();
    this.editor.finish();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const [{ key }, circle] = [event, this.circles.find((each) => each === event.target)];
    if (!circle || !(key in HEIGHT_KEYS || key in FOCUS_KEYS)) return;
    event.preventDefault();
    if (key in FOCUS_KEYS)
      this.circles.find((each) => each.offset === Math.max(circle.offset + FOCUS_KEYS[key], 0))?.focus();
    else if (!this.isFixed(circle.index)) this.move(circle, this.heights[circle.index] + HEIGHT_KEYS[key]);
  }

  /** @param {Circle} circle @param {number} height */
  move(circle, height) {
    const { setting, step, limit, curves } = this.described;
    this.heights[circle.index] = Number(clamp(height, -limit, limit).toFixed(3));
    this.draw();
    this.readout.textContent = threeDigits(this.heights[circle.index]);
    setAttributes(this.readout, { x: circle.cx.baseVal.value, y: circle.cy.baseVal.value - this.plot.em });

    const length = curves.length / this.heights.length;
    const half = Array.from({ length }, (_, i) =>
      this.heights.reduce((sum, each, point) => sum + each * curves[point * length + i], 0),
    );
    this.editor.change({ setting, text: `${this.heights}@${step}` }, half, "drawing");
  }
}
