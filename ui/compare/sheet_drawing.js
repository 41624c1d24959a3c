// Draws the viewer's view as a labelled sheet.

import { contextOf } from "../widgets/canvas.js";
import { element } from "../widgets/dom.js";
import { clamp } from "../widgets/numbers.js";
import { FAINT, LEAST_CELL, Pen, panelHeight } from "../widgets/viewer/pen.js";

/** @import { View } from "../widgets/viewer/camera.js" */
/** @import { PanelMessage } from "../widgets/viewer/messages.js" */
/** @import { Pane } from "../widgets/viewer/tiles.js" */
/** @import { Sheet } from "./messages.js" */
/** @typedef {Omit<Sheet, "pictures" | "heatmaps"> & { pictures: Pane[], heatmaps: (Pane | null)[] }} DecodedSheet */

/**
 * @typedef {object} SheetView What the viewer showed when the sheet was asked for.
 * @property {View} camera
 * @property {number | null} split where a swipe's divider stands, as a share of what is seen
 * @property {HTMLCanvasElement | undefined} wholeImage
 * @property {Record<number, PanelMessage> | null} kernels
 */

const MOST_COLUMNS = 5;

/** @param {DecodedSheet} sheet @param {SheetView} view */
export function drawSheet(sheet, view) {
  const { camera, split, kernels } = view;
  const { visible, zoom } = camera;
  const [across, down] = [visible.width, visible.height].map((side) => Math.max(Math.round(side * zoom), 1));
  const groups = split === null ? sheet.pictures.map((_, index) => [index]) : [[0, 1]];
  const cell = Math.max(across, LEAST_CELL * groups[0].length);
  const unit = clamp(cell / LEAST_CELL / groups[0].length, 1, 1.5);
  const [gap, label] = [24, 72].map((size) => Math.round(size * unit));
  const bands = Math.ceil(groups.length / MOST_COLUMNS);
  const columns = Math.ceil(groups.length / bands);
  const heatmap = sheet.heatmaps.find(Boolean);
  const pictures = label + (down + gap) * (heatmap ? 2 : 1);
  const band = pictures + Math.round(Math.max(0, ...Object.values(kernels ?? {}).map(panelHeight)) * unit);

  const canvas = element("canvas");
  const pen = new Pen(contextOf(canvas), unit);
  canvas.width = Math.max(columns * (cell + gap) + gap, Math.round(1000 * unit));
  const room = canvas.width - 2 * gap;
  const place = `view: x ${visible.x}–${visible.x + visible.width - 1}, y ${visible.y}–${visible.y + visible.height - 1}`;
  const seen = sheet.pictures[0].band ? [] : [zoom < 1 ? `${place}, reduced` : place];
  const facts = pen.wrapped([...sheet.facts, ...seen], 19, room);
  const notes = sheet.notes.flatMap((note) => pen.wrapped(note.split(" "), 21, room, " "));
  const header = Math.round((84 + 27 * facts.length) * unit);
  const footer = header + bands * band;
  canvas.height = footer + (notes.length && Math.round(30 * notes.length * unit) + gap) + (heatmap ? label : 0);

  pen.fill("#fff", 0, 0, canvas.width, canvas.height);
  pen.write(sheet.title, gap, 20 * unit, { size: 32, weight: 600, room });
  facts.forEach((line, row) => pen.write(line, gap, (68 + 27 * row) * unit, { size: 19, colour: FAINT }));
  notes.forEach((line, row) => pen.write(line, gap, footer + 30 * row * unit, { size: 21 }));
  groups.forEach((group, place) => {
    const x = gap + (place % columns) * (cell + gap);
    const y = header + Math.floor(place / columns) * band;
    const cuts = split === null ? [x, x + across] : [x, x + Math.round(split * across), x + across];
    group.forEach((index, side) => {
      const picture = sheet.pictures[index];
      const style = { room: cell / group.length, align: side ? "right" : "left" };
      pen.write(picture.label, x + side * cell, y, { size: 25, weight: 600, ...style });
      pen.write(sheet.scores[index], x + side * cell, y + 34 * unit, { size: 18, colour: FAINT, ...style });
      const box = { x, y: y + label, width: across, height: down, from: cuts[side], to: cuts[side + 1] };
      const below = { ...box, y: box.y + down + gap };
      pen.fill(picture.colour ?? FAINT, box.from, box.y - 4 * unit, box.to - box.from, 4 * unit);
      pen.pane(picture, box, camera);
      // In a swipe against the picture that is subtracted, the other's heatmap fills both sides.
      const lower = sheet.heatmaps[index] ?? (split === null ? null : heatmap);
      if (lower) pen.pane(lower, below, camera);
      else if (heatmap && view.wholeImage) pen.map(view.wholeImage, below, camera);
      if (kernels?.[index]) pen.panel(kernels[index], x, y + pictures, across);
      if (side) pen.fill("#fff", box.from - 1, box.y, 2, sheet.heatmaps.every(Boolean) ? band - label : down);
    });
  });
  if (heatmap)
    pen.colourBar(heatmap, `Heatmaps: difference from ${sheet.base}, in grey levels`, gap, canvas.height - label, room);
  return canvas;
}
