// Pointing at a spectrum shows the stripes that the point stands for, and marks it in every spectrum.

import { contextOf, toCanvas } from "../canvas.js";
import { find } from "../dom.js";
import { clamp, threeDigits } from "../numbers.js";

/** @import { Point, View } from "./camera.js" */
/** @import { PaintedBox } from "./layout.js" */
/** @import { Pane } from "./tiles.js" */
/** @typedef {PaintedBox & { pane: Pane }} PaneBox */

// The sample has several points for each image pixel. With one, fine stripes would show broad beats.
const [SIDE, POINTS_PER_PIXEL] = [160, 4];
const [ABOVE_POINTER, BELOW_NUMBERS] = [28, 84]; // where the card lies, in CSS pixels

export function howToSeeStripes() {
  return `${matchMedia("(pointer: coarse)").matches ? "Tap" : "Point at"} a spectrum to see its stripes`;
}

/**
 * Where a frequency appears in a spectrum with another band. One that does not fit is folded back.
 * @param {number} frequency in cycles per pixel
 * @param {number} band of the spectrum that it is from
 * @param {number} otherBand
 */
export function frequencyIn(frequency, band, otherBand) {
  const scaled = (frequency * otherBand) / band;
  return scaled - Math.round(scaled);
}

export class Stripes {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.sample = contextOf(Object.assign(find(root, "canvas", HTMLCanvasElement), { width: SIDE, height: SIDE }));
  }

  hide() {
    this.root.hidden = true;
  }

  /**
   * @param {CanvasRenderingContext2D} context of the panes
   * @param {PaneBox[]} boxes
   * @param {PaneBox} pointed
   * @param {Point} pointer
   * @param {View} camera
   */
  show(context, boxes, pointed, pointer, camera) {
    const { band } = pointed.pane;
    if (!band) return this.hide();
    const frequency = [
      (pointer.x - pointed.x - camera.left) / camera.zoom / camera.width - 0.5,
      (pointer.y - pointed.y - camera.top) / camera.zoom / camera.height - 0.5,
    ];
    const bands = boxes.flatMap(({ pane }) => (pane.band ? [pane.band] : []));
    for (const box of boxes) {
      const other = box.pane.band;
      const there = other && frequency.map((each, axis) => frequencyIn(each, band[axis], other[axis]));
      if (there) mark(context, box, there, camera);
    }
    const isShrunk = bands.some((other) => other[0] < band[0] || other[1] < band[1]);
    const willFold = bands.some((other) => other[0] > band[0] || other[1] > band[1]);
    const isInside = frequency.every((each, axis) => Math.abs(each) <= band[axis] / 2);
    const cycles = Math.hypot(...frequency);
    const period = `Period: these stripes repeat every ${threeDigits(1 / cycles)} pixels${isShrunk ? " of this result" : ""}`;
    const outside = willFold ? "Outside the band: they fold to the marks in the results" : "Outside the band";
    find(this.root, "strong").textContent = cycles < 0.001 ? "No stripes: an even brightness" : period;
    find(this.root, ".cycles").textContent = `${cycles.toFixed(3)} cycles per pixel`;
    const side = isInside ? "Inside the band" : outside;
    find(this.root, ".side").textContent = bands.some((each) => Math.min(...each) < 1) ? side : "";
    this.drawSample(frequency);
    this.placeNear(pointed, pointer, context.canvas);
  }

  /** @param {number[]} frequency across and down, in cycles per pixel */
  drawSample([across, down]) {
    const shades = Uint8Array.from({ length: SIDE * SIDE }, (_, index) => {
      const cycles = (across * (index % SIDE) + down * Math.floor(index / SIDE)) / POINTS_PER_PIXEL;
      return 128 + 127 * Math.cos(2 * Math.PI * cycles);
    });
    this.sample.drawImage(toCanvas(shades, SIDE, SIDE), 0, 0);
  }

  /**
   * Under the spectra and their numbers, so that it covers neither, unless the window ends there.
   * @param {PaintedBox} box
   * @param {Point} pointer
   * @param {HTMLCanvasElement} stage
   */
  placeNear(box, pointer, stage) {
    const { root } = this;
    root.hidden = false;
    const lengths = [pointer.x, pointer.y, box.y + box.height, stage.width, stage.height];
    const [x, y, bottom, width, height] = lengths.map((length) => length / devicePixelRatio);
    const left = clamp(x - root.offsetWidth / 2, 0, width - root.offsetWidth);
    const below = clamp(height - root.offsetHeight, bottom + 2, bottom + BELOW_NUMBERS);
    const isInWindow = stage.getBoundingClientRect().top + below + root.offsetHeight <= innerHeight;
    const top = isInWindow ? below : y - root.offsetHeight - ABOVE_POINTER;
    Object.assign(root.style, { left: `${left}px`, top: `${top}px` });
  }
}

/** @param {CanvasRenderingContext2D} context @param {PaintedBox} box @param {number[]} frequency @param {View} view */
function mark(context, box, [across, down], { left, top, zoom, width, height }) {
  const [x, y] = [box.x + left + (across + 0.5) * width * zoom, box.y + top + (down + 0.5) * height * zoom];
  if (x < box.from || x > box.to || y < box.y || y > box.y + box.height) return;
  context.beginPath();
  context.arc(x, y, 4 * devicePixelRatio, 0, 2 * Math.PI);
  Object.assign(context, { strokeStyle: "#000", lineWidth: 4 * devicePixelRatio }).stroke();
  Object.assign(context, { strokeStyle: "#4fd8ff", lineWidth: 2 * devicePixelRatio }).stroke();
}
