// The marks of a class. A mistake shows only its files, and a row asks for its report.

import { mounted } from "../widgets/bridge.js";
import { element, find } from "../widgets/dom.js";

/** @import { Server } from "../widgets/bridge.js" */
/** @import { MarkRow, MarksMessage, MistakeCount } from "./messages.js" */

let chosenMistake = ""; // It outlasts the table, which is removed while a report is shown.

/** Allows a line break after each folder. @param {string} path */
const breakable = (path) => path.split(/(?<=\/)/).flatMap((part) => [part, element("wbr")]);

/** @param {string} text @param {string} column */
function numberCell(text, column) {
  const cell = element("td", { className: "number" }, text);
  cell.dataset.column = column;
  return cell;
}

class Marks {
  /** @type {MarksMessage} */
  data;
  /** @type {Server<{ open: string }>} */
  server;
  /** @type {string[]} The rows that are drawn, as JSON. */
  drawn = [];

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.body = find(root, "tbody", HTMLTableSectionElement);
  }

  /** @param {MarksMessage} data @param {Marks["server"]} server */
  update(data, server) {
    const isNew = !this.data;
    Object.assign(this, { data, server });
    const comesBack = !isNew || data.opened;
    if (!comesBack || !data.counts.some(({ name }) => name === chosenMistake)) chosenMistake = "";
    find(this.root, ".counts").replaceChildren(...data.counts.map((count) => this.countButton(count)));
    this.drawHeadings();
    this.drawRows();
    this.showChosen();
    if (isNew) this.body.querySelector(".opened")?.scrollIntoView({ block: "center" });
  }

  /** @param {MistakeCount} count */
  countButton({ name, count }) {
    const onclick = () => {
      chosenMistake = name === chosenMistake ? "" : name;
      this.showChosen();
    };
    return element("button", { value: name, onclick }, name, element("small", {}, count));
  }

  showChosen() {
    for (const button of find(this.root, ".counts").querySelectorAll("button")) {
      button.ariaPressed = String(button.value === chosenMistake);
    }
    this.data.rows.forEach((row, place) => {
      this.body.rows[place].hidden = chosenMistake !== "" && !row.counted_under.includes(chosenMistake);
    });
  }

  drawHeadings() {
    /** @type {(title: string, className?: string) => HTMLElement} */
    const heading = (title, className = "") => element("th", { scope: "col", className }, title);
    const scores = this.data.score_headings.map((title) => heading(title, "number"));
    const words = [heading("File"), heading("Size", "number"), heading("Verdict", "verdict"), heading("Mistakes")];
    find(this.root, "thead").replaceChildren(element("tr", {}, ...words, ...scores));
  }

  /** Unchanged rows stay, so that a table which is still filling loses no click and no focus. */
  drawRows() {
    const wanted = this.data.rows.map((row) => JSON.stringify(row));
    const changed = this.drawn.findIndex((row, place) => row !== wanted[place]);
    const kept = changed < 0 ? this.drawn.length : changed;
    for (const row of [...this.body.rows].slice(kept)) row.remove();
    this.body.append(...this.data.rows.slice(kept).map((row) => this.row(row)));
    this.drawn = wanted;
  }

  /** @param {MarkRow} row */
  row({ file, size, outcome, outcome_words: title, verdict, remarks, mistakes, scores }) {
    const hasReport = outcome !== "failed";
    const sign = element("span", { className: "sign", role: "img", ariaLabel: title, title });
    const made = element(
      "tr",
      { className: outcome, onclick: hasReport ? () => this.server.announce("open", file) : null },
      element("th", { scope: "row" }, element(hasReport ? "button" : "span", {}, ...breakable(file))),
      numberCell(size, "Size"),
      element("td", { className: "verdict" }, sign, verdict, element("small", {}, remarks)),
      element("td", { className: "mistakes" }, ...mistakes.map((name) => element("div", {}, name))),
      ...scores.map((text, place) => numberCell(text, this.data.score_headings[place])),
    );
    made.classList.toggle("opened", file === this.data.opened);
    return made;
  }
}

export default mounted(Marks);
