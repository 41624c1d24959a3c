// The table of images. A row asks to be opened, and a heading sorts the rows.

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children); // Strings become text, never markup.
  return made;
}

const numberIn = (text) => Number(text.replace("−", "-").replace("∞", "Infinity"));

class Images {
  constructor(root) {
    this.root = root;
    this.order = { column: 0, rising: true };
  }

  update(data, { announce }) {
    Object.assign(this, { data, announce });
    if (this.order.column > data.methods.length) this.order = { column: 0, rising: true };
    this.draw();
  }

  sortBy(column) {
    this.order = { column, rising: column !== this.order.column || !this.order.rising };
    this.draw();
    this.root.querySelectorAll("thead button")[column].focus();
  }

  sorted() {
    const { column, rising } = this.order;
    const rows = [...this.data.rows];
    if (!column) return rising ? rows : rows.reverse();
    // The baseline has no gain, so it goes by its PSNR. Rows without a value come last.
    const kind = rows.some((row) => row.cells[column - 1].gain) ? "gain" : "text";
    const value = (row) => numberIn(row.cells[column - 1][kind] || "none") * (rising ? 1 : -1);
    return rows.sort((a, b) => isNaN(value(a)) - isNaN(value(b)) || value(a) - value(b));
  }

  heading(title, column) {
    const ariaSort = column && column === this.order.column ? (this.order.rising ? "ascending" : "descending") : null;
    return element("th", { scope: "col", ariaSort }, element("button", { onclick: () => this.sortBy(column) }, title));
  }

  row({ image, cells }) {
    const name = element("th", { scope: "row" }, element("button", { title: "Open in Compare" }, image));
    const scores = cells.map(({ text, best, gain }) =>
      element("td", { className: best ? "best" : "" }, text, element("small", {}, gain)),
    );
    return element("tr", { onclick: () => this.announce("open", [image, this.data.scale]) }, name, ...scores);
  }

  draw() {
    const headings = ["Image", ...this.data.methods].map((title, column) => this.heading(title, column));
    const head = element("thead", {}, element("tr", {}, ...headings));
    const body = element("tbody", {}, ...this.sorted().map((row) => this.row(row)));
    this.root.replaceChildren(element("table", {}, head, body));
  }
}

export default (component) => mount(Images, component);
