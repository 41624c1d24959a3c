// Where the panes look. Zoom is in device pixels per image pixel.

import { clamp } from "../numbers.js";

/** @import { ViewerMessage } from "./messages.js" */
/** @typedef {{ x: number, y: number }} Point */
/** @typedef {Pick<Camera, "zoom" | "left" | "top" | "visible" | "width" | "height">} View What painting needs of it. */

const ZOOM_STEPS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];

export class Camera {
  // The sizes of the image and of a pane, which `frame` sets.
  width = 1;
  height = 1;
  paneWidth = 1;
  paneHeight = 1;
  wanted = 0; // the zoom before it is rounded, or 0 until one is chosen
  fitted = false;
  fillsPane = false; // whether a fitted image may have a fractional zoom above 1, as a spectrum may
  moved = false; // Until the user moves it, the server chooses its position.

  /** @param {Pick<ViewerMessage, "focus" | "magnification">} message */
  constructor(message) {
    this.x = message.focus[0];
    this.y = message.focus[1];
    this.magnification = message.magnification;
  }

  /** Whole numbers from 1 up, so that every image pixel is an equal square on the screen. */
  get zoom() {
    if (this.fitted && (this.fillsPane || this.wanted < 1)) return this.wanted;
    if (this.wanted < 1) return Number(this.wanted.toPrecision(3));
    return Math.floor(this.wanted + 1e-6);
  }

  get fitZoom() {
    return Math.min(this.paneWidth / this.width, this.paneHeight / this.height);
  }

  /** The image's position in a pane, in whole device pixels. */
  get left() {
    return Math.round(this.paneWidth / 2 - this.x * this.zoom);
  }

  get top() {
    return Math.round(this.paneHeight / 2 - this.y * this.zoom);
  }

  /** The image pixels that a pane shows. */
  get visible() {
    return this.around(0);
  }

  /** The visible pixels and this many more on each side, as far as the image has them. @param {number} margin */
  around(margin) {
    const x = Math.max(Math.floor(-this.left / this.zoom) - margin, 0);
    const y = Math.max(Math.floor(-this.top / this.zoom) - margin, 0);
    const right = Math.min(Math.ceil((this.paneWidth - this.left) / this.zoom) + margin, this.width);
    const bottom = Math.min(Math.ceil((this.paneHeight - this.top) / this.zoom) + margin, this.height);
    return { x, y, width: right - x, height: bottom - y };
  }

  /**
   * @param {Pick<ViewerMessage, "size" | "magnification" | "focus" | "span">} message
   * @param {number} paneWidth
   * @param {number} paneHeight
   */
  frame({ size, magnification, focus, span }, paneWidth, paneHeight) {
    const [across, down] = magnification.map((times, axis) => times / this.magnification[axis]);
    [this.width, this.height] = size;
    Object.assign(this, { paneWidth, paneHeight, magnification });
    [this.x, this.y] = this.moved ? [this.x * across, this.y * down] : focus;
    if (!this.moved || !this.wanted) {
      this.wanted = span ? Math.max(paneWidth / span, 1) * across : 0;
      this.fitted = this.wanted / across <= this.fitZoom;
    }
    this.wanted = this.fitted ? this.fitZoom : this.wanted / across;
    this.settle();
  }

  fit() {
    Object.assign(this, { fitted: true, moved: true, wanted: this.fitZoom }).settle();
  }

  /** @param {number} x @param {number} y */
  lookAt(x, y) {
    Object.assign(this, { x, y, moved: true }).settle();
  }

  /** @param {number} across @param {number} down */
  pan(across, down) {
    this.lookAt(this.x - across / this.zoom, this.y - down / this.zoom);
  }

  /** Zooms while keeping in place the point that lies (dx, dy) from a pane's centre. @param {number} wanted */
  zoomTo(wanted, dx = 0, dy = 0) {
    const before = this.zoom;
    this.fitted = false;
    this.wanted = this.allowed(wanted);
    this.lookAt(this.x + dx / before - dx / this.zoom, this.y + dy / before - dy / this.zoom);
  }

  /** @param {number} direction positive to zoom in */
  step(direction, dx = 0, dy = 0) {
    const { zoom } = this;
    const larger = zoom < 1 ? Math.min(zoom * 1.5, 1) : ZOOM_STEPS.find((step) => step > zoom);
    const smaller = zoom <= 1 ? zoom / 1.5 : ZOOM_STEPS.findLast((step) => step < zoom);
    this.zoomTo((direction > 0 ? larger : smaller) ?? zoom, dx, dy);
  }

  /** @param {number} zoom */
  allowed(zoom) {
    return clamp(zoom, Math.min(this.fitZoom, 1), Math.max(this.fitZoom, ...ZOOM_STEPS));
  }

  settle() {
    this.wanted = this.allowed(this.wanted);
    /** @type {(centre: number, size: number, pane: number) => number} */
    const within = (centre, size, pane) => {
      const half = pane / 2 / this.zoom;
      return 2 * half >= size ? size / 2 : clamp(centre, half, size - half);
    };
    this.x = within(this.x, this.width, this.paneWidth);
    this.y = within(this.y, this.height, this.paneHeight);
  }

  /** @param {number} paneX @param {number} paneY */
  pixelAt(paneX, paneY) {
    const x = Math.floor((paneX - this.left) / this.zoom);
    const y = Math.floor((paneY - this.top) / this.zoom);
    return x >= 0 && y >= 0 && x < this.width && y < this.height ? { x, y } : null;
  }
}
