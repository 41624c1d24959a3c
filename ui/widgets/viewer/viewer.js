// The viewer: lays out the panes, labels them, and asks the server for the pixels it lacks.

const LAYOUTS = ["side", "swipe", "flip"];

class Viewer {
  constructor(root) {
    this.root = root;
    this.find = (selector) => root.querySelector(selector);
    [this.stage, this.canvas, this.divider] = [".stage", ".panes", ".divider"].map(this.find);
    this.context = this.canvas.getContext("2d");
    this.map = new ImageMap(this.find(".map"));
    this.menus = [".first", ".second"].map(this.find);
    listenToPointers(this);
    listenToKeys(this);
    this.find(".toolbar").onclick = ({ target }) => {
      if (target.dataset.layout) this.setLayout(target.dataset.layout);
      if (target.dataset.action) this.act(target.dataset.action);
    };
    this.menus.forEach((menu, side) => {
      menu.onchange = () => this.choose(side, menu.selectedIndex);
    });
    this.find("[data-action=full]").hidden = !document.fullscreenEnabled;
    new ResizeObserver(() => this.arrange()).observe(this.stage);
    this.page = document.querySelector("[data-testid=stMainBlockContainer]") ?? document.body;
    new ResizeObserver(() => requestAnimationFrame(() => this.measureTop())).observe(this.page);
  }

  /** How far down the page the stage starts, so that its height can fill the rest of the window. */
  measureTop() {
    if (document.fullscreenElement) return;
    const top = this.stage.getBoundingClientRect().top - this.page.getBoundingClientRect().top;
    this.stage.style.setProperty("--top", `${Math.round(top)}px`);
  }

  update(message, server) {
    this.memory = lab.viewers[message.key] ??= { tiles: new Map(), cameras: {}, map: true, ...FIRST_LAYOUT() };
    if (!keepTiles(this.memory, message)) {
      server.set("lost", Date.now());
      if (message.panes.some((pane) => !pane.tiles.length)) return;
    }
    // A link says the whole view, but a tab leads back to the view that was left there.
    if (message.visit !== this.memory.visit && !lab.visit.keepsView) takeViewFromLink(this.memory, message);
    // An answer to an earlier pick must not pull the mark back.
    const ahead = message.visit === this.memory.visit && performance.now() < this.picked?.until;
    if (ahead && String(message.marked) !== String(this.picked.place)) message.marked = this.picked.place;
    else this.picked = null;
    const markMoved = message.visit === this.memory.visit && String(message.marked) !== String(this.message?.marked);
    Object.assign(this, { message, server, panes: message.panes });
    Object.assign(this.memory, { visit: message.visit, viewer: this });
    this.camera = this.memory.cameras[message.scene] ??= new Camera(message);
    this.measureTop();
    this.stage.style.height = message.height;
    const arrows = message.cursor ? "move the chosen pixel" : "pan";
    this.stage.ariaLabel = `Image viewer. Arrow keys ${arrows}, plus and minus zoom, number keys flip between panes.`;
    this.stage.classList.toggle("pickable", message.cursor);
    for (const menu of this.menus) {
      menu.replaceChildren(...this.panes.map((pane, index) => new Option(`${index + 1}  ${pane.label}`)));
    }
    this.showColourBar(this.panes.find((pane) => pane.palette));
    this.arrange();
    if (markMoved) this.keepMarkInSight();
  }

  get layout() {
    return this.panes.length > 1 ? this.memory.layout : "side";
  }

  get shown() {
    if (this.layout === "side") return this.panes.map((_, index) => index);
    const chosen = this.memory.shown.map((index) => Math.min(index, this.panes.length - 1));
    return this.layout === "swipe" ? chosen : chosen.slice(0, 1);
  }

  setLayout(layout) {
    this.memory.layout = layout;
    this.camera.moved = true; // It keeps its zoom, though the panes change their size.
    this.arrange();
  }

  choose(side, index) {
    this.memory.shown[side] = index;
    this.arrange();
  }

  flipTo(index) {
    if (index >= this.panes.length) return;
    if (this.layout === "side") this.setLayout("flip");
    this.choose(this.layout === "swipe" ? 1 : 0, index);
  }

  moveDivider(split) {
    this.memory.split = Number(clamp(split, 0, 1).toFixed(4));
    this.placeDivider();
  }

  act(action) {
    const { camera } = this;
    if (action === "in") camera.step(1);
    if (action === "out") camera.step(-1);
    if (action === "fit") camera.fit();
    if (action === "actual") camera.zoomTo(1);
    if (action === "values") camera.zoomTo(Math.ceil(48 * devicePixelRatio));
    if (action === "layout") this.setLayout(LAYOUTS[(LAYOUTS.indexOf(this.layout) + 1) % LAYOUTS.length]);
    if (action === "map") this.memory.map = !this.memory.map;
    if (action === "full") document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen();
    this.keepMarkInSight();
  }

  pick(pixel) {
    if (!pixel || !this.message.pickable) return;
    this.message.marked = [pixel.x, pixel.y];
    this.picked = { place: this.message.marked, until: performance.now() + 2000 };
    this.server.announce("pick", pixel);
    this.keepMarkInSight();
  }

  nudgeMark(across, down) {
    const [x, y] = this.message.marked;
    this.pick({ x: clamp(x + across, 0, this.camera.width - 1), y: clamp(y + down, 0, this.camera.height - 1) });
  }

  keepMarkInSight() {
    const [x, y] = this.message.marked ?? [];
    if (this.message.cursor && this.boxes && !covers(this.camera.visible, { x, y })) this.camera.lookAt(x + 0.5, y + 0.5);
    this.redraw();
  }

  centrePixel() {
    return this.camera.pixelAt(this.camera.paneWidth / 2, this.camera.paneHeight / 2);
  }

  boxAt({ x, y }) {
    return this.boxes.find((box) => x >= box.from && x < box.to && y >= box.y && y < box.y + box.height);
  }

  /** Looks at the place on the map under a pointer, if it is on the map. */
  followMap(place) {
    const position = this.map.positionAt(place);
    if (position) this.camera.lookAt(position.x, position.y);
    this.redraw();
    return Boolean(position);
  }

  pixelUnderPointer() {
    const box = this.pointer && !this.map.positionAt(this.pointer) && this.boxAt(this.pointer);
    return box && this.camera.pixelAt(this.pointer.x - box.x, this.pointer.y - box.y);
  }

  arrange() {
    if (!this.root.isConnected) lab.events.dispatchEvent(new Event("view")); // The link loses it too.
    if (!this.message || !this.stage.clientWidth) return;
    const { layout, shown } = this;
    for (const button of this.root.querySelectorAll("[data-layout]")) {
      button.setAttribute("aria-pressed", button.dataset.layout === layout);
    }
    this.find(".layouts").hidden = this.panes.length < 2;
    this.menus.forEach((menu, side) => {
      menu.hidden = layout === "side" || side >= shown.length;
      menu.selectedIndex = shown[side];
    });

    const bounds = this.stage.getBoundingClientRect();
    const [width, height] = [bounds.width, bounds.height].map((side) => Math.round(side * devicePixelRatio));
    if (width !== this.canvas.width || height !== this.canvas.height) Object.assign(this.canvas, { width, height });
    const em = parseFloat(getComputedStyle(this.root).fontSize) * devicePixelRatio;
    const { boxes, spare, narrow } = layOut(shown.length, layout === "swipe", width, height, em);
    this.boxes = boxes.map((box, place) => ({ ...box, index: shown[place], pane: this.panes[shown[place]] }));
    this.stage.classList.toggle("narrow", narrow);
    this.find(".labels").replaceChildren(...this.boxes.flatMap(makeLabels));
    this.map.place(spare ?? boxes.at(-1), !spare, this.message.size, em);
    this.find("[data-action=map]").hidden = Boolean(spare);
    if (spare) this.find(".labels").append(titleAbove(spare, element("span", "hint", "Map: click to move")));
    this.camera.frame(this.message, boxes[0].width, boxes[0].height);
    this.placeDivider();
    this.showNews();
    this.draw();
  }

  placeDivider() {
    this.divider.hidden = this.layout !== "swipe";
    if (this.divider.hidden) return;
    const [left, right] = this.boxes;
    left.to = right.from = Math.round(this.memory.split * this.canvas.width);
    Object.assign(this.divider.style, { left: cssPixels(left.to), top: cssPixels(left.y) });
    this.divider.setAttribute("aria-valuenow", Math.round(this.memory.split * 100));
  }

  showNews() {
    for (const { pane, caption } of this.boxes ?? []) {
      caption.textContent = lab.news[this.message.key]?.[pane.id] ?? pane.caption;
    }
  }

  showColourBar(heatmap) {
    this.find(".bar").hidden = !heatmap;
    this.find(".footer .hint").hidden = Boolean(heatmap);
    if (!heatmap) return;
    this.find(".scale canvas").replaceWith(rampOf(heatmap.palette));
    const [low, high] = heatmap.levels;
    const ticks = [0, 0.25, 0.5, 0.75, 1].map((share) => element("span", "", shortNumber(low + share * (high - low))));
    ticks.at(-1).append("+");
    this.find(".ticks").replaceChildren(...ticks);
  }

  redraw() {
    this.frameRequest ??= requestAnimationFrame(() => {
      this.frameRequest = null;
      this.draw();
    });
  }

  draw() {
    if (!this.boxes) return;
    const { camera, context, boxes } = this;
    const pixel = this.pixelUnderPointer();
    context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    for (const box of boxes) {
      paintPane(context, box.pane, box, camera, this.message.marked);
      box.readout.textContent = (pixel && valuesAt(box.pane, pixel)?.join(", ")) || "";
    }
    this.map.draw(this.panes[0], camera, this.memory.map);
    this.find("[data-action=map]").setAttribute("aria-pressed", this.memory.map);

    const sharp = boxes.every((box) => sharpTile(box.pane, camera));
    const status = this.find(".status");
    status.classList.toggle("reduced", camera.zoom < 1 || !sharp);
    status.textContent = describeView(camera.zoom, sharp) + (pixel ? ` · x ${pixel.x}, y ${pixel.y}` : "");
    // What is drawn where, for browser tests and benchmarks.
    const panes = boxes.map(({ pane, x, y, width, height }) => ({ id: pane.id, label: pane.label, x, y, width, height }));
    this.canvas.dataset.view = JSON.stringify({ zoom: camera.zoom, left: camera.left, top: camera.top, sharp, panes });

    if (this.message.linked && this.root.isConnected) {
      lab.view = { visit: this.message.visit, viewer: this.root, parameters: viewInLink(this) };
      lab.events.dispatchEvent(new Event("view"));
    }

    clearTimeout(this.fetchTimer);
    const lacksValues = camera.zoom >= 1 && boxes.some((box) => !exactTile(box.pane, camera.visible));
    if (!sharp || lacksValues) this.fetchTimer = setTimeout(() => this.fetchWindow(), 80);
  }

  fetchWindow() {
    const wanted = windowFor(this.camera);
    // Flipping should be instant, so hidden panes come too unless that would be a lot to send.
    const pixels = (wanted.width * wanted.height * this.panes.length) / wanted.step ** 2;
    const panes = this.layout === "side" || (this.layout === "flip" && pixels < 4e6) ? null : this.shown;
    const request = { ...wanted, panes, scene: this.message.scene, size: this.message.size };
    const text = JSON.stringify(request);
    if (text !== this.lastRequest || this.message !== this.requestedAfter) this.server.set("window", request);
    [this.lastRequest, this.requestedAfter] = [text, this.message];
  }
}

function describeView(zoom, sharp) {
  const percent = Number((zoom * 100).toPrecision(2));
  if (zoom < 1) return `Reduced view, ${percent}%: ${sharp ? "zoom in for exact pixels" : "loading…"}`;
  return sharp ? `Exact pixels, ${zoom}:1` : "Reduced view: loading the exact pixels…";
}

export default (component) => mount(Viewer, component);
