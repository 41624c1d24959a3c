// The table of images. A row asks to be opened, and a heading sorts the rows.

import { mounted } from "../widgets/bridge.js";
import { element, find } from "../widgets/dom.js";

/** @import { Server } from "../widgets/bridge.js" */
/** @import { ImagesMessage, Row } from "./messages.js" */

/** @param {string} text */
const numberIn = (text) => Number(text.replace("−", "-").replace("∞", "Infinity"));

class Images {
  /** @type {ImagesMessage} */
  data;
  /** @type {Server<{ open: [image: string, scale: number] }>} */
  server;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.order = { column: 0, rising: true };
  }

  /** @param {ImagesMessage} data @param {Images["server"]} server */
  update(data, server) {
    Object.assign(this, { data, server });
    if (this.order.column > data.methods.length) this.order = { column: 0, rising: true };
    this.draw();
  }

  /** @param {number} column */
  sortBy(column) {
    this.order = { column, rising: column !== this.order.column || !this.order.rising };
    this.draw();
    find(this.root, `thead th:nth-child(${column + 1}) button`).focus();
  }

  sorted() {
    const { column, rising } = this.order;
    const rows = [...this.data.rows];
    if (!column) return rising ? rows : rows.reverse();
    // The baseline has no gain, so it goes by its PSNR. Rows without a value come last.
    const kind = rows.some((row) => row.cells[column - 1].gain) ? "gain" : "text";
    /** @param {Row} row */
    const value = (row) => numberIn(row.cells[column - 1][kind] || "none") * (rising ? 1 : -1);
    return rows.sort((a, b) => Number(isNaN(value(a))) - Number(isNaN(value(b))) || value(a) - value(b));
  }

  /** @param {string} title @param {number} column */
  heading(title, column) {
    const ariaSort = column && column === this.order.column ? (this.order.rising ? "ascending" : "descending") : null;
    return element("th", { scope: "col", ariaSort }, element("button", { onclick: () => this.sortBy(column) }, title));
  }

  /** @param {Row} row */
  row({ image, cells }) {
    const name = element("th", { scope: "row" }, element("button", { title: "Open in Compare" }, image));
    const scores = cells.map(({ text, best, gain }) =>
      element("td", { className: best ? "best" : "" }, text, element("small", {}, gain)),
    );
    return element("tr", { onclick: () => this.server.announce("open", [image, this.data.scale]) }, name, ...scores);
  }

  draw() {
    const headings = ["Image", ...this.data.methods].map((title, column) => this.heading(title, column));
    const head = element("thead", {}, element("tr", {}, ...headings));
    const body = element("tbody", {}, ...this.sorted().map((row) => this.row(row)));
    this.root.replaceChildren(element("table", {}, head, body));
  }
}

export default mounted(Images);
