// A small chart in SVG that can be redrawn on every frame. Its units are CSS pixels.

import { clamp, threeDigits } from "../widgets/numbers.js";

/** @typedef {Record<string, string | number | boolean>} Attributes */
/** @typedef {[low: number, high: number]} Range */
/** @typedef {{ title: string, colour?: string, dashed?: boolean }} LegendEntry */

/** @param {Element} target @param {Attributes} attributes */
export function setAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 */
export function svgElement(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(made, attributes);
  made.textContent = text;
  return made;
}

/** Round numbers within a range, at most `most` of them. @param {Range} range @param {number} most @param {number[]} steps */
function ticksIn([low, high], most, steps) {
  const step = steps.find((each) => (high - low) / each < most) ?? Math.max(...steps);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

export class Plot {
  // `start` sets these.
  em = 1;
  left = 0;
  right = 1;
  top = 0;
  bottom = 1;
  /** @type {Range} */
  xRange = [0, 1];
  /** @type {Range} */
  yRange = [0, 1];
  /** @type {{ text: SVGTextElement, line: SVGPathElement | null }[]} */
  legend = [];

  /** @param {SVGSVGElement} svg */
  constructor(svg) {
    this.svg = svg;
    this.layer = svg.appendChild(svgElement("g", {}));
  }

  /**
   * Removes all curves and draws the axes.
   * @param {Range} xRange
   * @param {Range} yRange
   * @param {string} xTitle
   * @param {number[]} xSteps
   * @param {LegendEntry[]} curves
   */
  start(xRange, yRange, xTitle, xSteps, curves) {
    const { width, height } = this.svg.getBoundingClientRect();
    this.em = parseFloat(getComputedStyle(this.svg).fontSize);
    this.svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.layer.replaceChildren();
    const top = this.addLegend(curves, width);
    Object.assign(this, {
      xRange,
      yRange,
      top,
      left: 2.2 * this.em,
      right: width - 0.7 * this.em,
      bottom: height - 2.3 * this.em,
    });

    for (const x of ticksIn(xRange, width / (2 * this.em), xSteps)) {
      this.add("line", { x1: this.x(x), x2: this.x(x), y1: top, y2: this.bottom });
      this.add("text", { x: this.x(x), y: this.bottom + this.em }, threeDigits(x));
    }
    for (const y of ticksIn(yRange, 6, [0.5, 1, 2, 5, 10])) {
      this.add("line", { x1: this.left, x2: this.right, y1: this.y(y), y2: this.y(y) });
      this.add("text", { x: this.left - 6, y: this.y(y) + 0.3 * this.em, class: "right" }, threeDigits(y));
    }
    this.add("text", { x: (this.left + this.right) / 2, y: height - 0.3 * this.em }, xTitle);
  }

  /** Returns the height that it takes. The first entry has room to change its text. @param {LegendEntry[]} curves @param {number} width */
  addLegend(curves, width) {
    const { em } = this;
    let [x, y] = [0, 0.9 * em];
    this.legend = curves.map(({ title, colour, dashed }, index) => {
      const text = this.add("text", { class: "left" }, title);
      const key = colour ? 1.6 * em : 0;
      const length = key + Math.max(text.getComputedTextLength(), index ? 0 : 6.3 * em);
      if (x && x + length > width) [x, y] = [0, y + 1.15 * em];
      setAttributes(text, { x: x + key, y });
      const line = colour
        ? this.add("path", { d: `M${x},${y - 0.3 * em}h${1.25 * em}`, stroke: colour, class: dashed ? "dashed" : "" })
        : null;
      x += length + em;
      return { text, line };
    });
    return y + 0.5 * em;
  }

  /**
   * @template {keyof SVGElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {Attributes} attributes
   */
  add(tag, attributes, text = "") {
    return this.layer.appendChild(svgElement(tag, attributes, text));
  }

  /** @param {number} value */
  x(value) {
    const [low, high] = this.xRange;
    return this.left + ((value - low) / (high - low)) * (this.right - this.left);
  }

  /** @param {number} value */
  y(value) {
    const [low, high] = this.yRange;
    return this.bottom - ((clamp(value, low, high) - low) / (high - low)) * (this.bottom - this.top);
  }

  get unitsPerPixel() {
    return (this.yRange[1] - this.yRange[0]) / (this.bottom - this.top);
  }

  /** A line through heights that are spread evenly over the x axis. @param {ArrayLike<number>} heights */
  path(heights, unit = 1) {
    const step = (this.right - this.left) / (heights.length - 1);
    return (
      "M" +
      Array.from(
        heights,
        (height, i) => `${(this.left + i * step).toFixed(1)},${this.y(height / unit).toFixed(1)}`,
      ).join("L")
    );
  }
}
