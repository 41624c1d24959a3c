// The kernel editor. It redraws the curve at once, and asks the server for everything else.

import { mounted } from "../widgets/bridge.js";
import { drawnSvg, saveButtons } from "../widgets/charts.js";
import { element, find, fromTemplate, onRelease, onResize } from "../widgets/dom.js";
import { threeDigits } from "../widgets/numbers.js";
import { PreviewRequests } from "../widgets/previews.js";
import { Plot } from "./plot.js";
import { Points } from "./points.js";

/** @import { Server } from "../widgets/bridge.js" */
/** @import { Edit, EditAnswer, EditorMessage, EditorSlider } from "./messages.js" */
/** @import { Range } from "./plot.js" */
/** @typedef {Edit & { method: string, id: number }} FinishedEdit */

const CONFIRMATION_MS = 5000;

/** @type {PreviewRequests<Edit>} */
export const editPreviews = new PreviewRequests();

/** @type {KernelEditor | undefined} */
let latest;

export class KernelEditor {
  /** @type {EditorMessage} */
  message;
  /** @type {Server<{ edit: FinishedEdit }>} */
  server;
  /** @type {SVGPathElement} */
  line;
  /** @type {KernelSlider[]} */
  sliders = [];
  /** The edit that is under way. @type {Edit | null} */
  edit = null;
  /** The edit that the server has not confirmed. @type {FinishedEdit | null} */
  sent = null;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.plot = new Plot(find(root, "svg", SVGSVGElement));
    this.points = new Points(this, this.plot);
    find(root, ".curve").append(saveButtons("kernel", (format) => drawnSvg(this.plot.svg, format)));
    onResize(find(root, ".curve"), () => this.draw());
  }

  /** @param {EditorMessage} message @param {KernelEditor["server"]} server */
  update(message, server) {
    latest = this;
    if (message.lastEdit === this.sent?.id || message.visit !== this.message?.visit) this.sent = null;
    Object.assign(this, { message, server });
    this.draw();
  }

  /** An answer to an earlier edit must not undo one that is under way. */
  get isAhead() {
    return Boolean(this.edit) || (this.sent !== null && Date.now() < this.sent.id + CONFIRMATION_MS);
  }

  draw() {
    if (this.isAhead || !this.plot.svg.clientWidth) return;
    const { message, plot } = this;
    const { reach, unit, curve, others } = message;
    const heights = [curve, ...others].flatMap((each) => [...each.heights]);
    /** @type {Range} */
    const yRange = [
      Math.min(-0.5, Math.min(...heights) / unit - 0.1),
      Math.max(1.25, Math.max(...heights) / unit + 0.1),
    ];
    plot.start([-reach, reach], yRange, "distance in source pixels", [1, 2, 4], [curve, ...others]);
    plot.add("text", { x: plot.left + 6, y: plot.top + plot.em, class: "left" }, "weight");
    find(this.root, ".hint").style.top = `${plot.top}px`;
    for (const each of others)
      plot.add("path", { d: plot.path(each.heights, unit), stroke: each.colour, class: each.dashed ? "dashed" : "" });
    this.line = plot.add("path", { d: plot.path(curve.heights, unit), class: "now" });
    this.root.className = "root";
    this.paintIn(curve.colour);
    this.points.update(message.points);

    if (
      String(message.sliders.map(({ name }) => name)) !== String(this.sliders.map(({ described }) => described.name))
    ) {
      this.sliders = message.sliders.map((described) => new KernelSlider(this, described));
      find(this.root, ".sliders").replaceChildren(...this.sliders.map((slider) => slider.root));
    }
    message.sliders.forEach((described, index) => this.sliders[index].update(described));
    this.showProblem(message.problem);
  }

  /** @param {string} colour */
  paintIn(colour) {
    this.root.style.setProperty("--colour", colour);
    for (const line of [this.line, this.plot.legend[0].line]) line?.setAttribute("stroke", colour);
  }

  /** @param {string} problem */
  showProblem(problem) {
    find(this.root, ".problem").textContent = problem;
  }

  /** @param {EditAnswer} answer */
  showPreview({ problem, effects }) {
    this.showProblem(problem);
    this.root.classList.toggle("unusable", Boolean(problem));
    if (effects) this.plot.legend[0].text.textContent = effects.title;
  }

  /**
   * Shows an unfinished edit.
   * @param {Edit} edit
   * @param {number[]} half its curve from the middle to the right
   * @param {"drawing" | "sliding"} kind
   */
  change(edit, half, kind) {
    this.edit = edit;
    this.root.classList.add(kind);
    if (kind === "drawing") this.paintIn(this.message.points.colour);
    this.line.setAttribute("d", this.plot.path([...half.slice(1).reverse(), ...half], this.message.unit));
    // A key on a slider changes and finishes in one go, and needs no preview.
    requestAnimationFrame(() => this.edit === edit && editPreviews.ask(edit));
  }

  finish() {
    if (!this.edit) return;
    editPreviews.stop();
    this.sent = { ...this.edit, method: this.message.method, id: Date.now() };
    this.edit = null;
    this.server.announce("edit", this.sent);
    setTimeout(() => this.sent && this.draw(), CONFIRMATION_MS + 50);
  }
}

class KernelSlider {
  /** @param {KernelEditor} editor @param {EditorSlider} described */
  constructor(editor, described) {
    this.editor = editor;
    this.described = described;
    this.root = fromTemplate(editor.root);
    this.text = find(this.root, ".value");
    this.input = find(this.root, "input", HTMLInputElement);
    this.landmarks = described.landmarks.map((each) => this.landmark(...each));
    find(this.root, ".landmarks").append(...this.landmarks);
    this.input.id = described.name;
    this.input.oninput = () => this.move();
    onRelease(this.input, () => editor.finish());
  }

  /** @param {EditorSlider} described */
  update(described) {
    const { label, help, low, high, step, value } = (this.described = described);
    Object.assign(this.input, { min: low, max: high, step, value, ariaLabel: label, title: help });
    this.showValue(value);
  }

  /** @param {number} value @param {string} meaning */
  landmark(value, meaning) {
    const button = element("button", { value: String(value) }, element("b", {}, threeDigits(value)), `: ${meaning}`);
    button.onclick = () => {
      this.input.value = button.value;
      this.move();
      this.editor.finish();
    };
    return button;
  }

  /** @param {number} value */
  showValue(value) {
    this.text.replaceChildren(element("i", {}, this.described.symbol), ` = ${threeDigits(value)}`);
    for (const button of this.landmarks) button.setAttribute("aria-pressed", String(Number(button.value) === value));
  }

  move() {
    const { name, low, high, step, curves } = this.described;
    const value = this.input.valueAsNumber;
    const length = curves.length / (Math.round((high - low) / step) + 1);
    const start = Math.round((value - low) / step) * length;
    this.showValue(value);
    this.editor.change(
      { setting: name, text: String(value) },
      Array.from(curves.subarray(start, start + length)),
      "sliding",
    );
  }
}

/** @param {EditAnswer} answer */
export const previewInEditor = (answer) => latest?.showPreview(answer);

export default mounted(KernelEditor);
