// The whole image, with a frame round what the panes show. It takes a spare cell, or else a corner.

import { contextOf } from "../canvas.js";
import { element } from "../dom.js";
import { cssPixels } from "./labels.js";
import { outline } from "./paint.js";

/** @import { Point, View } from "./camera.js" */
/** @import { Rectangle } from "./messages.js" */

export class ImageMap {
  x = 0;
  y = 0;
  zoom = 1;
  inset = false;
  /** @type {HTMLCanvasElement | null} */
  picture = null;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
  }

  /**
   * @param {Rectangle} cell the box that it may fill
   * @param {boolean} inset whether a pane lies under it
   * @param {number[]} size of the image
   * @param {number} em
   */
  place(cell, inset, [width, height], em) {
    const most = Math.min(cell.width / 2.6, cell.height / 2.6, 11 * em);
    this.zoom = inset ? most / Math.max(width, height) : Math.min(cell.width / width, cell.height / height);
    const [across, down] = [width, height].map((side) => Math.max(Math.round(side * this.zoom), 3));
    /** @type {(first: number, room: number, length: number) => number} */
    const start = (first, room, length) => Math.round(first + (inset ? room - length - em / 3 : (room - length) / 2));
    Object.assign(this, { inset, x: start(cell.x, cell.width, across), y: start(cell.y, cell.height, down) });
    Object.assign(this.canvas, { width: across, height: down });
    Object.assign(this.canvas.style, {
      left: cssPixels(this.x),
      top: cssPixels(this.y),
      width: cssPixels(across),
      height: cssPixels(down),
    });
    this.canvas.classList.toggle("inset", inset);
    this.picture = null;
  }

  /** @param {HTMLCanvasElement | undefined} wholeImage @param {View} view @param {boolean} wanted */
  draw(wholeImage, { visible, width, height }, wanted) {
    const { canvas, zoom } = this;
    canvas.hidden = this.inset && (!wanted || visible.width * visible.height > 0.8 * width * height);
    if (canvas.hidden || !wholeImage) return;
    this.picture ??= this.reduced(wholeImage);
    const context = contextOf(canvas);
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.drawImage(this.picture, 0, 0);
    outline(context, visible.x * zoom, visible.y * zoom, visible.width * zoom, visible.height * zoom);
  }

  /** @param {HTMLCanvasElement} wholeImage */
  reduced(wholeImage) {
    const { width, height } = this.canvas;
    const picture = element("canvas", { width, height });
    const context = Object.assign(contextOf(picture), {
      imageSmoothingEnabled: this.zoom < 1,
      imageSmoothingQuality: "high",
    });
    context.drawImage(wholeImage, 0, 0, width, height);
    return picture;
  }

  /** The image position under a place on the stage, if that is on the map. @param {Point} place */
  positionAt(place) {
    const [x, y] = [place.x - this.x, place.y - this.y];
    const outside = this.canvas.hidden || x < 0 || y < 0 || x > this.canvas.width || y > this.canvas.height;
    return outside ? null : { x: x / this.zoom, y: y / this.zoom };
  }
}
