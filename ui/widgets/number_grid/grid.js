// A grid of number boxes. Enter and Tab move on to the next.

import { mounted } from "../bridge.js";
import { element } from "../dom.js";

/** @import { Server } from "../bridge.js" */
/** @import { NumberGridMessage } from "../messages.js" */

class NumberGrid {
  /** @type {HTMLInputElement[]} */
  boxes = [];
  /** @type {string | undefined} */
  visit;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
  }

  /** @param {NumberGridMessage} message @param {Server<{ numbers: string }>} server */
  update(message, server) {
    const { root } = this;
    const { label, values, columns, visit } = message;
    if (!this.boxes.length) {
      root.ariaLabel = label;
      root.style.gridTemplateColumns = `repeat(${columns}, 1fr)`;
      root.classList.toggle("crowded", values.length > 16);
      this.boxes = values.map((_, index) => this.box(index, message));
      root.append(...this.boxes);
    }
    // While the user is typing, the boxes are newer than the server's values. Back and Forward still replace them.
    const typing = root.matches(":focus-within") && visit === this.visit;
    if (!typing) values.forEach((value, index) => (this.boxes[index].value = String(value)));
    this.visit = visit;
    root.onchange = ({ target }) => {
      if (!(target instanceof HTMLInputElement && target.reportValidity())) return;
      const typed = this.boxes.map((box, index) => (box.validity.valid ? Number(box.value) : values[index]));
      server.announce("numbers", typed.join());
    };
  }

  /** @param {number} index @param {NumberGridMessage} message */
  box(index, { columns, min, max }) {
    const ariaLabel = `Row ${Math.floor(index / columns)}, column ${index % columns}`;
    const box = element("input", { type: "number", required: true, min: String(min), max: String(max), ariaLabel });
    box.onfocus = () => box.select();
    // WebKit places the caret after the box gets the focus, which would undo the selection.
    box.onmousedown = (event) => {
      if (box.matches(":focus")) return;
      event.preventDefault();
      box.focus();
    };
    box.onkeydown = ({ key }) => {
      if (key === "Enter" && box.reportValidity()) this.boxes[(index + 1) % this.boxes.length].focus();
    };
    return box;
  }
}

export default mounted(NumberGrid);
