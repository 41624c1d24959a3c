// The viewer: takes the server's messages, lays out the panes, and labels them.

import { mounted } from "../bridge.js";
import { contextOf } from "../canvas.js";
import { element, find, onResize, span } from "../dom.js";
import { addressHistory } from "../navigation.js";
import { clamp, shortNumber } from "../numbers.js";
import { Camera } from "./camera.js";
import { listenToKeys, listenToPointers } from "./input.js";
import { KernelPanels } from "./kernel_panels.js";
import { PaneLabels, cssPixels, placeAt, titleAbove } from "./labels.js";
import { divideIntoColumns, layOut, layOutColumns } from "./layout.js";
import { takeViewFromLink, viewInLink } from "./link.js";
import { ImageMap } from "./map.js";
import { memoryOf } from "./memory.js";
import { canvasOf, paintPane, rampOf } from "./paint.js";
import { WindowRequests } from "./requests.js";
import { Stripes, howToSeeStripes } from "./stripes.js";
import { collectTiles, covers, decodeTiles, sharpTile, valuesAt } from "./tiles.js";

/** @import { Server } from "../bridge.js" */
/** @import { Point } from "./camera.js" */
/** @import { Box } from "./layout.js" */
/** @import { Memory } from "./memory.js" */
/** @import { ParameterChange, ViewerMessage, WindowRequest } from "./messages.js" */
/** @import { Pane } from "./tiles.js" */

const LAYOUTS = ["side", "swipe", "flip"];

export class Viewer {
  // The first message sets these.
  /** @type {ViewerMessage} */
  message;
  /** @type {Server<{ window: WindowRequest, lost: number, pick: Point, parameter: ParameterChange }>} */
  server;
  /** @type {Memory} */
  memory;
  /** @type {Camera} */
  camera;
  /** @type {HTMLCanvasElement | undefined} */
  wholeImage;
  /** The pictures and then their heatmaps. @type {Pane[]} */
  allPanes = [];
  /** Those that have a label. @type {Pane[]} */
  panes = [];

  /** @type {(Box & { index: number, pane: Pane, labels: PaneLabels })[]} */
  boxes = [];
  /** @type {Point | null} */
  pointer = null;
  /** A pick that the server has not confirmed. @type {{ place: [number, number], until: number } | null} */
  picked = null;
  arrangedTop = 0;
  isRedrawing = false;
  arrivals = Promise.resolve();

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.stage = find(root, ".stage");
    this.divider = find(root, ".divider");
    this.canvas = find(root, ".panes", HTMLCanvasElement);
    this.context = contextOf(this.canvas);
    this.map = new ImageMap(find(root, ".map", HTMLCanvasElement));
    this.stripes = new Stripes(find(root, ".stripes"));
    this.requests = new WindowRequests(this);
    this.kernelPanels = new KernelPanels(this);
    this.menus = [".first", ".second"].map((selector) => find(root, selector, HTMLSelectElement));
    listenToPointers(this);
    listenToKeys(this);
    this.find(".toolbar").onclick = ({ target }) => {
      const { layout, action } = /** @type {HTMLElement} */ (target).dataset;
      if (layout) this.setLayout(layout);
      if (action) this.act(action);
    };
    this.menus.forEach((menu, side) => {
      menu.onchange = () => this.choose(side, menu.selectedIndex);
    });
    this.find("[data-action=full]").hidden = !document.fullscreenEnabled;
    this.page = document.querySelector("[data-testid=stMainBlockContainer]") ?? document.body;
    onResize(this.stage, () => this.arrange());
    onResize(this.page, () => this.top === this.arrangedTop || this.arrange());
    onResize(this.find(".window-height"), () => this.arrange());
  }

  /** @param {string} selector */
  find(selector) {
    return find(this.root, selector);
  }

  /** How far down the page the stage starts, so that its height can fill the rest of the window. */
  get top() {
    const page = document.fullscreenElement ? this.root : this.page;
    return Math.round(this.stage.getBoundingClientRect().top - page.getBoundingClientRect().top + page.scrollTop);
  }

  /** @param {ViewerMessage} message @param {Viewer["server"]} server */
  update(message, server) {
    this.whenDecoded(message, ({ panes, tiles, complete }) => {
      this.memory = memoryOf(message.key);
      this.memory.tiles = tiles;
      this.server = server;
      if (!complete) server.set("lost", Date.now());
      this.show(message, panes);
    });
  }

  /** Shows the result of a slider that is still held. It carries its own scores. @param {ViewerMessage} message */
  showPreview(message) {
    this.whenDecoded(message, ({ panes }) => this.show({ ...message, pickable: this.message.pickable }, panes));
  }

  /**
   * Decoding takes a moment, and messages must be shown in the order of their arrival.
   * @param {ViewerMessage} message
   * @param {(collected: ReturnType<typeof collectTiles>) => void} show
   */
  whenDecoded(message, show) {
    const decodeAndShow = async () => {
      const arrived = await decodeTiles(message.tiles);
      show(collectTiles([message.map, ...message.panes], memoryOf(message.key).tiles, arrived));
    };
    this.arrivals = this.arrivals.then(decodeAndShow, decodeAndShow);
  }

  /** @param {ViewerMessage} message @param {Pane[]} collected the map, and then the message's panes */
  show(message, [map, ...panes]) {
    const sameVisit = message.visit === this.memory.visit;
    if (message.overview && this.message?.overview === false) this.memory.layout = "side";
    // A link sets the whole view. A click on a page's tab returns to the view that it last had.
    if (!sameVisit && !addressHistory.visit.keepsView) takeViewFromLink(this.memory, message);
    // An answer to an earlier pick must not pull the mark back.
    const ahead = sameVisit && this.picked && performance.now() < this.picked.until && this.picked.place;
    if (ahead && String(message.marked) !== String(ahead)) message.marked = ahead;
    else this.picked = null;
    const markMoved = sameVisit && String(message.marked) !== String(this.message?.marked);
    if (message.scene !== this.message?.scene) this.pointer = null; // A finger's last place stays otherwise.
    this.message = message;
    this.allPanes = panes;
    this.panes = panes.filter((pane) => pane.under === null);
    const mapTile = map.tiles.at(-1);
    this.wholeImage = mapTile && canvasOf(mapTile, map);
    Object.assign(this.memory, { visit: message.visit, viewer: this });
    this.camera = this.memory.cameras[message.scene] ??= new Camera(message);
    this.camera.fillsPane = this.showsSpectra;
    this.root.classList.toggle("spectra", this.showsSpectra);
    this.find("[data-action=actual]").hidden = this.showsSpectra;
    this.find("[data-action=values]").hidden = !panes.some((pane) => pane.showsValues);
    const arrows = message.cursor ? "move the chosen pixel" : "pan";
    this.stage.ariaLabel = `Image viewer. Arrow keys ${arrows}, plus and minus zoom, number keys flip between panes.`;
    this.stage.classList.toggle("pickable", message.cursor);
    for (const menu of this.menus) {
      menu.replaceChildren(...this.panes.map((pane, index) => new Option(`${index + 1}  ${pane.label}`)));
    }
    this.find(".done").textContent = message.headline;
    this.find(".headline").hidden = !message.headline;
    this.find(".explanation").textContent = message.explanation;
    this.find(".about-curves").textContent = message.aboutCurves;
    this.kernelPanels.update(message.kernelPanels);
    this.arrange();
    if (markMoved) this.keepMarkInSight();
  }

  get layout() {
    return this.panes.length > 1 ? this.memory.layout : "side";
  }

  get showsSpectra() {
    return this.panes.every((pane) => pane.band);
  }

  get inColumns() {
    return this.message.overview && this.layout === "side";
  }

  get shown() {
    if (this.layout === "side") return this.panes.map((_, index) => index);
    const chosen = this.memory.shown.map((index) => Math.min(index, this.panes.length - 1));
    return this.layout === "swipe" ? chosen : chosen.slice(0, 1);
  }

  /** @param {string} layout */
  setLayout(layout) {
    this.memory.layout = layout;
    this.camera.moved = true; // It keeps its zoom, though the panes change their size.
    this.arrange();
  }

  /** @param {number} side @param {number} index */
  choose(side, index) {
    this.memory.shown[side] = index;
    this.arrange();
  }

  /** @param {number} index */
  flipTo(index) {
    if (index >= this.panes.length) return;
    if (this.layout === "side") this.setLayout("flip");
    this.choose(this.layout === "swipe" ? 1 : 0, index);
  }

  /** @param {number} split */
  moveDivider(split) {
    this.memory.split = Number(clamp(split, 0, 1).toFixed(4));
    this.placeDivider();
  }

  /** @param {string} action */
  act(action) {
    const { camera } = this;
    if (action === "in") camera.step(1);
    if (action === "out") camera.step(-1);
    if (action === "fit") camera.fit();
    if (action === "actual") camera.zoomTo(1);
    if (action === "values") camera.zoomTo(Math.ceil(48 * devicePixelRatio));
    if (action === "layout") this.setLayout(LAYOUTS[(LAYOUTS.indexOf(this.layout) + 1) % LAYOUTS.length]);
    if (action === "map") this.memory.map = !this.memory.map;
    if (action === "full")
      void (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen());
    this.keepMarkInSight();
  }

  /** @param {Point | null} pixel */
  pick(pixel) {
    if (!pixel || !this.message.pickable) return;
    this.message.marked = [pixel.x, pixel.y];
    this.picked = { place: this.message.marked, until: performance.now() + 2000 };
    this.server.announce("pick", pixel);
    this.keepMarkInSight();
  }

  /** @param {number} across @param {number} down */
  nudgeMark(across, down) {
    const [x, y] = this.message.marked ?? [0, 0];
    this.pick({ x: clamp(x + across, 0, this.camera.width - 1), y: clamp(y + down, 0, this.camera.height - 1) });
  }

  keepMarkInSight() {
    const [x, y] = this.message.marked ?? [0, 0];
    if (this.message.cursor && this.boxes.length && !covers(this.camera.visible, { x, y }))
      this.camera.lookAt(x + 0.5, y + 0.5);
    this.redraw();
  }

  centrePixel() {
    return this.camera.pixelAt(this.camera.paneWidth / 2, this.camera.paneHeight / 2);
  }

  /** @param {Point} place */
  boxAt({ x, y }) {
    return this.boxes.find((box) => x >= box.from && x < box.to && y >= box.y && y < box.y + box.height);
  }

  /** Looks at the place on the map under a pointer, if it is on the map. @param {Point} place */
  followMap(place) {
    const position = this.map.positionAt(place);
    if (position) this.camera.lookAt(position.x, position.y);
    this.redraw();
    return Boolean(position);
  }

  pixelUnderPointer() {
    const { pointer } = this;
    const box = pointer && !this.map.positionAt(pointer) && this.boxAt(pointer);
    return box ? this.camera.pixelAt(pointer.x - box.x, pointer.y - box.y) : null;
  }

  arrange() {
    if (!this.root.isConnected) addressHistory.showView(); // The link loses it too.
    if (!this.message || !this.stage.clientWidth) return;
    const { layout, shown } = this;
    for (const button of this.root.querySelectorAll("[data-layout]")) {
      button.setAttribute("aria-pressed", String(button.getAttribute("data-layout") === layout));
    }
    this.find(".layouts").hidden = this.panes.length < 2 || this.inColumns;
    this.menus.forEach((menu, side) => {
      menu.hidden = layout === "side" || side >= shown.length;
      menu.selectedIndex = shown[side];
    });
    this.root.classList.toggle("columns", this.inColumns);
    this.showColourBar((this.inColumns ? this.allPanes : this.panes).find((pane) => pane.palette));
    this.showVerdict();

    this.arrangedTop = this.top;
    const em = parseFloat(getComputedStyle(this.root).fontSize) * devicePixelRatio;
    const { boxes, mapBox } = this.inColumns ? this.arrangeColumns(em) : this.arrangeGrid(em);
    const [width, height] = this.stageSize;
    if (width !== this.canvas.width || height !== this.canvas.height) Object.assign(this.canvas, { width, height });
    this.boxes = boxes.map((box) => {
      const pane = this.allPanes[box.index];
      return { ...box, pane, labels: new PaneLabels(pane, box, box.index + 1) };
    });
    this.find(".labels").replaceChildren(...this.boxes.flatMap(({ labels }) => labels.elements));
    for (const { index, labels } of this.boxes) {
      if (this.inColumns && this.message.kernelPanels[index]?.sliders.length) labels.dropParametersIfCut();
    }
    if (mapBox && !this.inColumns) this.find(".labels").append(titleAbove(mapBox, span("hint", "Map: click to move")));
    this.map.place(mapBox ?? boxes[boxes.length - 1], !mapBox, this.message.size, em);
    this.find("[data-action=map]").hidden = Boolean(mapBox) || this.showsSpectra;
    this.camera.frame(this.message, boxes[0].width, boxes[0].height);
    this.placeDivider();
    this.showScores();
    this.draw();
  }

  get stageSize() {
    const { width, height } = this.stage.getBoundingClientRect();
    return [width, height].map((side) => Math.round(side * devicePixelRatio));
  }

  /** @param {number} em */
  arrangeGrid(em) {
    const { shown } = this;
    this.stage.style.setProperty("--top", `${this.arrangedTop}px`);
    this.stage.style.height = this.message.height;
    this.kernelPanels.place(null);
    placeAt(this.find(".legend"), null);
    const [width, height] = this.stageSize;
    const { boxes, spare, narrow } = layOut(shown.length, this.layout === "swipe", width, height, em);
    this.stage.classList.toggle("narrow", narrow);
    return { boxes: boxes.map((box, place) => ({ ...box, index: shown[place] })), mapBox: spare };
  }

  /** The original has no heatmap and no kernel, so the map and the legend take those places. @param {number} em */
  arrangeColumns(em) {
    const panes = this.allPanes;
    const [legend, withHeatmaps] = [this.find(".legend"), panes.length > this.panes.length];
    const across = { width: this.stageSize[0], em, pixelRatio: devicePixelRatio };
    const { narrow } = divideIntoColumns(this.panes.length, across);
    const holdsLegend = withHeatmaps && !narrow;
    legend.classList.toggle("placed", holdsLegend);
    this.root.classList.toggle("narrow-columns", narrow);
    this.stage.classList.remove("narrow");
    const room = (innerHeight - this.arrangedTop - this.find(".footer").offsetHeight - 14) * devicePixelRatio;
    const { boxAt, panelAt, height } = layOutColumns(this.panes.length, withHeatmaps, {
      ...across,
      height: room,
      panelHeight: this.kernelPanels.height(em, narrow),
      square: this.showsSpectra,
    });
    this.stage.style.height = cssPixels(height);
    this.kernelPanels.place(panelAt);
    placeAt(legend, holdsLegend ? panelAt(0) : null);
    const boxes = panes.map(({ under }, index) => ({ ...boxAt(under ?? index, under === null ? 0 : 1), index }));
    return { boxes, mapBox: withHeatmaps ? boxAt(0, 1) : null };
  }

  placeDivider() {
    this.divider.hidden = this.layout !== "swipe";
    if (this.divider.hidden) return;
    const [left, right] = this.boxes;
    left.to = right.from = Math.round(this.memory.split * this.canvas.width);
    Object.assign(this.divider.style, { left: cssPixels(left.to), top: cssPixels(left.y) });
    this.divider.setAttribute("aria-valuenow", String(Math.round(this.memory.split * 100)));
  }

  /** Scores take longer than pictures, so they come in a message of their own. */
  get scores() {
    return this.message.scores ?? this.memory.scores;
  }

  showScores() {
    for (const { pane, labels } of this.boxes) labels.showScores(this.scores?.panes[pane.id]);
  }

  /** An old verdict is hidden and not removed, so that the page does not jump until the new one comes. */
  showVerdict() {
    const { verdict = ["", ""], figure } = this.scores ?? {};
    const current = figure === this.panes.map((pane) => pane.id).join();
    this.find(".verdict").style.visibility = current ? "" : "hidden";
    if (current) this.find(".verdict").replaceChildren(element("strong", {}, verdict[0]), verdict[1]);
  }

  /** @param {Pane | undefined} heatmap */
  showColourBar(heatmap) {
    this.find(".bar").hidden = !heatmap;
    this.find(".footer .hint").hidden = Boolean(heatmap) && !this.inColumns;
    if (!heatmap) return;
    this.find(".scale canvas").replaceWith(rampOf(heatmap.palette));
    const [low, high] = heatmap.levels;
    const ticks = [0, 0.25, 0.5, 0.75, 1].map((share) => span("", shortNumber(low + share * (high - low))));
    ticks.at(-1)?.append("+");
    this.find(".ticks").replaceChildren(...ticks);
  }

  redraw() {
    if (this.isRedrawing) return;
    this.isRedrawing = true;
    requestAnimationFrame(() => {
      this.isRedrawing = false;
      this.draw();
    });
  }

  draw() {
    if (!this.boxes.length) return;
    const { camera, context, boxes } = this;
    const pixel = this.pixelUnderPointer();
    context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    for (const box of boxes) {
      paintPane(context, box.pane, box, camera, this.message.marked, this.wholeImage);
      box.labels.readout.textContent = (pixel && valuesAt(box.pane, pixel)?.join(", ")) || "";
    }
    const pointed = pixel && this.pointer && this.boxAt(this.pointer);
    if (pointed && this.pointer) this.stripes.show(context, boxes, pointed, this.pointer, camera);
    else this.stripes.hide();
    this.map.draw(this.wholeImage, camera, this.memory.map && !this.showsSpectra);
    this.find("[data-action=map]").setAttribute("aria-pressed", String(this.memory.map));

    const sharp = boxes.every((box) => sharpTile(box.pane, camera));
    const status = this.find(".status");
    status.classList.toggle("reduced", !sharp || (camera.zoom < 1 && !this.showsSpectra));
    if (this.showsSpectra) status.textContent = sharp ? howToSeeStripes() : "Spectra: loading…";
    else status.textContent = describeView(camera.zoom, sharp) + (pixel ? ` · x ${pixel.x}, y ${pixel.y}` : "");
    // What is drawn where, for browser tests and benchmarks.
    const panes = boxes.map(({ pane, x, y, width, height }) => ({
      id: pane.id,
      label: pane.label,
      x,
      y,
      width,
      height,
    }));
    this.canvas.dataset.view = JSON.stringify({ zoom: camera.zoom, left: camera.left, top: camera.top, sharp, panes });

    if (this.message.linked && this.root.isConnected) {
      addressHistory.showView({ visit: this.message.visit, viewer: this.root, parameters: viewInLink(this) });
    }

    this.requests.check(sharp);
  }
}

/** @param {number} zoom @param {boolean} sharp */
function describeView(zoom, sharp) {
  const percent = Number((zoom * 100).toPrecision(2));
  if (zoom < 1) return `Reduced view, ${percent}%: ${sharp ? "zoom in for exact pixels" : "loading…"}`;
  return sharp ? `Exact pixels, ${zoom}:1` : "Reduced view: loading the exact pixels…";
}

export default mounted(Viewer);
