// Where the panes and their labels go, in device pixels.

import { clamp } from "../numbers.js";

/** @import { Rectangle } from "./messages.js" */
/** @typedef {Rectangle & { from: number, to: number }} PaintedBox It is painted between these two, which a swipe moves. */
/** @typedef {PaintedBox & { label: { x: number, width: number, height: number } }} Box */

/**
 * A box for each pane, and a spare one if the grid is not full.
 * @param {number} count
 * @param {boolean} swipe
 * @param {number} width
 * @param {number} height
 * @param {number} em
 */
export function layOut(count, swipe, width, height, em) {
  const cells = swipe ? 1 : count;
  const gap = Math.round(em / 2);
  const grids = Array.from({ length: cells }, (_, index) => {
    const columns = index + 1;
    const rows = Math.ceil(cells / columns);
    const across = Math.floor((width - gap * (columns - 1)) / columns);
    const down = Math.floor((height - gap * (rows - 1)) / rows);
    return { columns, across, down, room: Math.min(across, 1.15 * (down - 2 * em)) };
  });
  const { columns, across, down } = grids.reduce((best, grid) => (grid.room > best.room ? grid : best));
  const labelWidth = swipe ? across / 2 : across;
  const narrow = labelWidth < 15 * em;
  const labelHeight = Math.round((narrow ? 2.5 : 1.9) * em);

  /** @param {number} place @returns {Box} */
  const boxAt = (place) => {
    const cell = swipe ? 0 : place;
    const x = (cell % columns) * (across + gap);
    const y = Math.floor(cell / columns) * (down + gap) + labelHeight;
    const label = { x: swipe ? place * labelWidth : x, width: labelWidth, height: labelHeight };
    return { x, y, width: across, height: Math.max(down - labelHeight, 1), from: x, to: x + across, label };
  };
  const spare = cells % columns ? boxAt(cells) : null;
  return { boxes: Array.from({ length: count }, (_, place) => boxAt(place)), spare, narrow };
}

// In CSS pixels. A wide window takes narrow columns if that keeps them all in one row.
const [USUAL_COLUMN, NARROWEST_COLUMN, WIDE_WINDOW] = [150, 100, 640];

/**
 * @param {number} count
 * @param {{ width: number, em: number, pixelRatio: number }} room
 */
export function divideIntoColumns(count, { width, em, pixelRatio }) {
  const gap = Math.round(em / 2);
  const fitting = (/** @type {number} */ least) => Math.floor((width + gap) / (least * pixelRatio + gap));
  const inOneRow = width >= WIDE_WINDOW * pixelRatio && count <= fitting(NARROWEST_COLUMN);
  const bands = inOneRow ? 1 : Math.ceil(count / Math.max(fitting(USUAL_COLUMN), 2));
  const columns = Math.ceil(count / bands);
  const across = Math.floor((width - gap * (columns - 1)) / columns);
  return { gap, bands, columns, across, narrow: across < USUAL_COLUMN * pixelRatio };
}

/**
 * The Overview: a column for each picture, with its heatmap and then a panel below it.
 * Columns that do not fit side by side wrap, and the result is then taller than `height`.
 * @param {number} count
 * @param {boolean} withHeatmaps
 * @param {{ width: number, height: number, panelHeight: number, em: number, pixelRatio: number, square?: boolean }} room
 */
export function layOutColumns(count, withHeatmaps, { width, height, panelHeight, em, pixelRatio, square }) {
  const { gap, bands, columns, across, narrow } = divideIntoColumns(count, { width, em, pixelRatio });
  const labelHeight = Math.round((narrow ? 3.8 : 2.75) * em);
  const [rows, between] = [withHeatmaps ? 2 : 1, Math.round(gap / 2)];
  const filling = (height - labelHeight - panelHeight) / rows - between;
  const tallest = square ? across : Math.max(1.5 * across, 8 * em);
  const down = Math.floor(bands > 1 ? across : clamp(filling, 8 * em, tallest));
  const bandHeight = labelHeight + rows * (down + between) + panelHeight;

  /** @param {number} index @param {number} row @returns {Box} */
  const boxAt = (index, row) => {
    const x = (index % columns) * (across + gap);
    const y = Math.floor(index / columns) * (bandHeight + 2 * gap) + labelHeight + row * (down + between);
    return {
      x,
      y,
      width: across,
      height: down,
      from: x,
      to: x + across,
      label: { x, width: across, height: labelHeight },
    };
  };
  /** @param {number} index */
  const panelAt = (index) => ({ ...boxAt(index, rows), height: panelHeight });
  return { boxAt, panelAt, height: bands * (bandHeight + 2 * gap) - 2 * gap };
}
