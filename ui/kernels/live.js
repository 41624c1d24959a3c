// Shows the frame for the slider's position while it moves, and tells the server when it rests.

const signed = (value) => String(value).replace("-", "−");
const plotX = (x) => 192 + x * 72;
const plotY = (y) => 172 - y * 150;

function svgElement(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  return made;
}

class LiveA {
  constructor(root) {
    this.find = (selector) => root.querySelector(selector);
    this.slider = this.find("input");
    this.slider.oninput = () => this.show(Number(this.slider.value));
    this.slider.onpointerdown = () => (this.dragging = true);
    this.slider.onpointerup = this.slider.onpointercancel = () => (this.dragging = false);
    this.slider.onchange = () => this.commit();
    for (const frame of root.querySelectorAll(".frame")) listenToCrop(frame, this);
    this.find(".curve").append(saveButtons("kernel", (format) => drawnSvg(this.find("svg"), format)));
    this.slider.onkeydown = (event) => {
      const step = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      this.move(this.message.frames[this.index + step]?.a ?? this.frame.a);
      this.commit();
    };
    for (const x of [-2, -1, 0, 1, 2]) this.addGridLine([x, -0.5], [x, 1.05], [plotX(x), 264], x);
    for (const y of [-0.5, 0, 0.5, 1]) this.addGridLine([-2.25, y], [2.25, y], [14, plotY(y) + 5], y);
    this.find(".axes").append(svgElement("text", { x: plotX(0), y: 279 }, "distance in source pixels"));
    new ResizeObserver(() => this.message && this.sizeCanvases()).observe(this.find(".frame"));
  }

  addGridLine(from, to, [x, y], value) {
    const ends = { x1: plotX(from[0]), y1: plotY(from[1]), x2: plotX(to[0]), y2: plotY(to[1]) };
    this.find(".axes").append(svgElement("line", ends), svgElement("text", { x, y }, signed(value)));
  }

  get frame() {
    return this.message.frames[this.index];
  }

  update(message, server) {
    this.server = server;
    const same = (part) => String(message[part]) === String(this.message?.[part]);
    if (same("scene") && same("middle")) return;
    for (const figure of [".result", ".original"]) this.find(`${figure} canvas`).style.translate = "";
    const before = this.message && this.frame.a;
    this.message = message;
    const [min, max] = [message.frames[0].a, message.frames.at(-1).a];
    Object.assign(this.slider, { min, max });
    const marks = [min, ...message.landmarks.map(([a]) => a), 0, max].map((a) => {
      const mark = Object.assign(document.createElement("span"), { textContent: signed(a) });
      mark.style.left = `${((a - min) / (max - min)) * 100}%`;
      return mark;
    });
    this.find(".marks").replaceChildren(...marks);
    this.find(".landmarks").replaceChildren(...message.landmarks.map(([a, why]) => this.landmark(a, why)));
    this.find(".usual").setAttribute("d", this.path(message.frames.find((frame) => frame.a === -0.5)));
    this.find(".now").style.stroke = message.colour;
    for (const part of [".original", ".result p", ".result span"]) this.find(part).hidden = !message.original;
    if (message.original) this.paint(".original", message.original);
    this.move(before ?? lab.news.a?.value ?? -0.5);
    this.sizeCanvases();
  }

  landmark(a, why) {
    const button = Object.assign(document.createElement("button"), { value: a });
    button.append(Object.assign(document.createElement("b"), { textContent: signed(a) }), `: ${why}`);
    button.onclick = () => {
      this.move(a);
      this.commit();
    };
    return button;
  }

  commit() {
    this.slider.value = this.frame.a;
    this.sent = { a: this.frame.a, visit: lab.visit.token, until: performance.now() + 2000 };
    this.server.announce("a", this.frame.a);
  }

  showNews() {
    const { value, visit } = lab.news.a ?? {};
    // An answer to an earlier move must not pull the thumb back.
    if (this.sent && (this.sent.a === value || this.sent.visit !== visit)) this.sent = null;
    const outdated = performance.now() < this.sent?.until;
    if (this.dragging || outdated) this.show(this.frame.a);
    else this.move(value ?? this.frame.a);
  }

  move(a) {
    this.show(a);
    if (!this.dragging) this.slider.value = this.frame.a;
  }

  /** Leaves the thumb alone: WebKit fires no `change` if the value is set during a drag. */
  show(a) {
    const distances = this.message.frames.map((frame) => Math.abs(frame.a - a));
    this.index = distances.indexOf(Math.min(...distances));
    const { frame } = this;
    this.find("output").textContent = signed(frame.a);
    this.find(".now").setAttribute("d", this.path(frame));
    this.find(".crop").textContent = frame.psnr;
    this.find(".whole").textContent = lab.news.sweep?.[this.message.scene]?.[this.index] ?? "measuring…";
    for (const button of this.find(".landmarks").children) {
      button.setAttribute("aria-pressed", Number(button.value) === frame.a);
    }
    this.paint(".result", frame.bytes);
  }

  path({ curve }) {
    return "M" + Array.from(curve, (y, i) => `${plotX(this.message.x[i]).toFixed(1)},${plotY(y).toFixed(1)}`).join("L");
  }

  paint(figure, bytes) {
    const [width, height] = this.message.size;
    const canvas = Object.assign(this.find(`${figure} canvas`), { width, height });
    canvas.getContext("2d").drawImage(toCanvas(bytes, width, height), 0, 0);
  }

  /** A whole number of device pixels for each image pixel. */
  sizeCanvases() {
    const [width, height] = this.message.size;
    const { clientWidth, clientHeight } = this.find(".frame");
    const room = Math.min(clientWidth / width, clientHeight / height) * devicePixelRatio;
    for (const figure of [".result", ".original"]) {
      this.find(`${figure} canvas`).style.width = `${(Math.max(Math.floor(room), 1) * width) / devicePixelRatio}px`;
    }
  }
}

export default (component) => mount(LiveA, component);
