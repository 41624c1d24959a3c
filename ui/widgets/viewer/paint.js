// Drawing one pane. All coordinates here are device pixels.

import { toCanvas } from "../canvas.js";
import { channelsAt, coarsestFirst, exactTile, sharpTile, valuesAt } from "./tiles.js";

/** @import { Point, View } from "./camera.js" */
/** @import { PaintedBox } from "./layout.js" */
/** @import { Pane, Tile } from "./tiles.js" */
/** @typedef {CanvasRenderingContext2D} Context */

const VALUES_FROM = 44; // CSS pixels per image pixel
export const BAND_COLOUR = "#f5a300";

/**
 * @param {Context} context
 * @param {Pane} pane
 * @param {PaintedBox} box
 * @param {View} camera
 * @param {number[] | null} [marked]
 * @param {HTMLCanvasElement} [map] the whole scene, which is drawn faintly where pixels are still loading
 */
export function paintPane(context, pane, box, camera, marked, map) {
  const { zoom } = camera;
  context.save();
  context.beginPath();
  context.rect(box.from, box.y, box.to - box.from, box.height);
  context.clip();
  context.fillStyle = "rgb(128 128 128 / 12%)";
  context.fillRect(box.x, box.y, box.width, box.height);
  context.translate(box.x + camera.left, box.y + camera.top);

  const sharp = sharpTile(pane, camera);
  if (!sharp && map && !pane.palette) paintPlaceholder(context, map, camera);
  for (const tile of sharp ? [sharp] : coarsestFirst(pane)) paintTile(context, pane, tile, camera);
  if (zoom >= VALUES_FROM * devicePixelRatio) paintValues(context, pane, camera);
  if (pane.band) outlineBand(context, pane.band, camera);
  if (marked) outline(context, marked[0] * zoom, marked[1] * zoom, zoom, zoom);
  context.restore();
}

/** @param {Context} context @param {number[]} band @param {View} view */
function outlineBand(context, band, { zoom, width, height }) {
  const line = Math.round(1.5 * devicePixelRatio);
  const [across, down] = [width, height].map((side, axis) => Math.min(band[axis] * side * zoom, side * zoom - line));
  Object.assign(context, { strokeStyle: BAND_COLOUR, lineWidth: line });
  context.strokeRect((width * zoom - across) / 2, (height * zoom - down) / 2, across, down);
}

/** @param {Context} context @param {HTMLCanvasElement} map @param {View} view */
function paintPlaceholder(context, map, { zoom, visible, width, height }) {
  const [across, down] = [map.width / width, map.height / height];
  const { x, y, width: columns, height: rows } = visible;
  context.save();
  Object.assign(context, { globalAlpha: 0.6, imageSmoothingEnabled: true, imageSmoothingQuality: "low" });
  context.drawImage(
    map,
    x * across,
    y * down,
    columns * across,
    rows * down,
    x * zoom,
    y * zoom,
    columns * zoom,
    rows * zoom,
  );
  context.restore();
}

/** @param {Context} context @param {Pane} pane @param {Tile} tile @param {View} view */
function paintTile(context, pane, tile, { zoom, visible, width, height }) {
  // Only the visible part: at high zoom a whole tile would be larger than a canvas can place exactly.
  /** @type {(start: number, length: number, tileStart: number, count: number, limit: number) => number[]} */
  const part = (start, length, tileStart, count, limit) => {
    const first = Math.max(Math.floor((start - tileStart) / tile.step), 0);
    const last = Math.min(Math.ceil((start + length - tileStart) / tile.step), count);
    const from = (tileStart + first * tile.step) * zoom;
    const to = Math.min(tileStart + last * tile.step, limit) * zoom;
    return [first, last - first, from, Math.max(to - from, 1)];
  };
  const [column, columns, x, across] = part(visible.x, visible.width, tile.x, tile.columns, width);
  const [row, rows, y, down] = part(visible.y, visible.height, tile.y, tile.rows, height);
  if (columns <= 0 || rows <= 0) return;
  if (pane.alpha) {
    context.fillStyle = checkerboard(context);
    context.fillRect(x, y, across, down);
  }
  context.imageSmoothingEnabled = !Number.isInteger(zoom);
  context.imageSmoothingQuality = zoom * tile.step < 0.6 ? "medium" : "low";
  context.drawImage(canvasOf(tile, pane), column, row, columns, rows, x, y, across, down);
}

/** @param {Tile} tile @param {Pane} pane */
export function canvasOf(tile, { palette }) {
  return (tile.canvas ??= toCanvas(tile.bytes, tile.columns, tile.rows, palette));
}

/** @type {CanvasPattern | null} */
let squares = null;

/** What shows through transparent pixels. @param {Context} context */
export function checkerboard(context) {
  const shade = (/** @type {unknown} */ _, /** @type {number} */ i) => (((i >> 3) ^ (i >> 7)) & 1 ? 153 : 204);
  squares ??= context.createPattern(toCanvas(Uint8Array.from({ length: 256 }, shade), 16, 16), "repeat");
  return squares ?? "#ccc";
}

/** @param {Uint8Array | null} palette */
export function rampOf(palette) {
  const levels = Uint8Array.from({ length: 256 }, (_, level) => level);
  return toCanvas(levels, 256, 1, palette);
}

/** @param {Context} context @param {Pane} pane @param {View} view */
function paintValues(context, pane, { zoom, visible }) {
  context.textAlign = "center";
  context.textBaseline = "middle";
  const line = Math.round(Math.min(zoom / 4.2, 22 * devicePixelRatio));
  context.font = `${line}px sans-serif`;
  for (let y = visible.y; y < visible.y + visible.height; y++) {
    for (let x = visible.x; x < visible.x + visible.width; x++) {
      const values = valuesAt(pane, { x, y });
      if (!values) continue;
      context.fillStyle = looksLight(pane, { x, y }) ? "#000" : "#fff";
      values.forEach((text, channel) => {
        const offset = (channel - (values.length - 1) / 2) * line;
        context.fillText(text, (x + 0.5) * zoom, (y + 0.5) * zoom + offset, zoom - 2);
      });
    }
  }
  context.fillStyle = "rgb(128 128 128 / 45%)";
  const [left, top, across, down] = [visible.x, visible.y, visible.width, visible.height].map((n) => n * zoom);
  for (let x = left; x < left + across; x += zoom) context.fillRect(x, top, 1, down);
  for (let y = top; y < top + down; y += zoom) context.fillRect(left, y, across, 1);
}

/** @param {Pane} pane @param {Point} pixel */
function looksLight(pane, pixel) {
  const tile = exactTile(pane, pixel);
  const bytes = tile && channelsAt(tile, tile.bytes, pixel);
  if (!bytes || (pane.alpha && bytes[bytes.length - 1] < 128)) return true;
  const colour = pane.palette?.subarray(bytes[0] * 3, bytes[0] * 3 + 3) ?? bytes;
  return (colour.length < 3 ? colour[0] : 0.3 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2]) > 125;
}

/**
 * Yellow on black, which shows on any picture.
 * @param {Context} context
 * @param {number} x
 * @param {number} y
 * @param {number} across
 * @param {number} down
 */
export function outline(context, x, y, across, down) {
  for (const [colour, width] of Object.entries({ "#000": 4, "#ffd400": 2 })) {
    context.strokeStyle = colour;
    context.lineWidth = width * devicePixelRatio;
    context.strokeRect(x, y, across, down);
  }
}
