// The parts that a comparison sheet is drawn from: text, panes, the map, curves and the colour bar.

import { shortNumber } from "../numbers.js";
import { curvePoints } from "./curves.js";
import { BAND_COLOUR, checkerboard, outline, paintPane, rampOf } from "./paint.js";

/** @import { View } from "./camera.js" */
/** @import { PaintedBox } from "./layout.js" */
/** @import { BarPart, PanelMessage } from "./messages.js" */
/** @import { Pane } from "./tiles.js" */

export const LEAST_CELL = 384; // The sizes here are for a cell this wide, and grow with it.
const [CURVE_ROW, BAR_ROW, LINE] = [190, 56, 28];
export const FAINT = "#566074";
const INK = "#1b2230";

/** @param {PanelMessage} panel */
export const panelHeight = ({ bar = [], curve }) => barHeight(bar) + CURVE_ROW + (curve?.titles ? LINE : 0);

/** @param {BarPart[]} parts */
const barHeight = (parts) => (parts.length ? BAR_ROW + parts.length * LINE : 0);

export class Pen {
  /** @param {CanvasRenderingContext2D} context @param {number} unit by which all sizes are multiplied */
  constructor(context, unit) {
    this.context = context;
    this.unit = unit;
  }

  /** @param {string | CanvasPattern} colour @param {[x: number, y: number, width: number, height: number]} rectangle */
  fill(colour, ...rectangle) {
    this.context.fillStyle = colour;
    this.context.fillRect(...rectangle);
  }

  /** @param {string} text @param {number} size */
  widthOf(text, size, weight = 400) {
    this.context.font = `${weight} ${size * this.unit}px "Source Sans", sans-serif`;
    return this.context.measureText(text).width;
  }

  /**
   * Text that is too long for its room loses its middle.
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {{ size: number, weight?: number, colour?: string, align?: string, room?: number }} style
   */
  write(text, x, y, { size, weight, colour = INK, align = "left", room = Infinity }) {
    const letters = [...text];
    for (let kept = letters.length >> 1; this.widthOf(text, size, weight) > room && kept > 1; kept--) {
      text = [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("");
    }
    Object.assign(this.context, { fillStyle: colour, textAlign: align, textBaseline: "top" }).fillText(text, x, y);
  }

  /** @param {string[]} phrases @param {number} size @param {number} room */
  wrapped([first, ...phrases], size, room, gap = "     ") {
    const lines = [first];
    for (const phrase of phrases) {
      const longer = lines.at(-1) + gap + phrase;
      if (this.widthOf(longer, size) > room) lines.push(phrase);
      else lines[lines.length - 1] = longer;
    }
    return lines;
  }

  /** @param {Pane} pane @param {PaintedBox} box @param {View} camera */
  pane(pane, box, camera) {
    paintPane(this.context, pane, box, camera);
  }

  /**
   * The whole image, with a frame round the part that the sheet shows.
   * @param {HTMLCanvasElement} wholeImage
   * @param {PaintedBox} box
   * @param {View} view
   */
  map(wholeImage, box, { visible, width, height }) {
    if (visible.width === width && visible.height === height) return;
    const { context } = this;
    const zoom = Math.min(box.width / width, box.height / height);
    const [x, y] = [box.x + (box.width - width * zoom) / 2, box.y + (box.height - height * zoom) / 2];
    Object.assign(context, { imageSmoothingEnabled: zoom < 1, imageSmoothingQuality: "high" });
    this.fill(checkerboard(context), x, y, width * zoom, height * zoom);
    context.drawImage(wholeImage, x, y, width * zoom, height * zoom);
    outline(context, x + visible.x * zoom, y + visible.y * zoom, visible.width * zoom, visible.height * zoom);
  }

  /** @param {PanelMessage} panel @param {number} x @param {number} y @param {number} room */
  panel(panel, x, y, room) {
    const { unit } = this;
    const parts = panel.bar ?? [];
    let start = x;
    if (parts.length) this.write(panel.barTitle ?? "", x, y, { size: 18 });
    parts.forEach(({ colour, length, number, meaning, ending }, row) => {
      const top = y + (BAR_ROW + row * LINE) * unit;
      this.fill(colour, start, y + 26 * unit, length * room, 18 * unit);
      this.fill(colour, x, top + 2 * unit, 14 * unit, 14 * unit);
      this.write(`${number} ${meaning} ${ending}`, x + 22 * unit, top, { size: 21 });
      start += length * room;
    });
    this.kernel(panel, x, y + barHeight(parts) * unit, room);
  }

  /**
   * A kernel's curve over its axis, or else the note on a method that has none.
   * @param {PanelMessage} panel
   * @param {number} x
   * @param {number} y
   * @param {number} room
   */
  kernel({ curve, colour, note }, x, y, room) {
    const { context, unit } = this;
    if (!curve)
      return this.wrapped(note.split(" "), 19, room, " ").forEach((line, row) =>
        this.write(line, x, y + 25 * row * unit, { size: 19 }),
      );
    const height = (CURVE_ROW - 55) * unit;
    const { points, ticks, zero, box } = curvePoints(curve, room, height);
    this.fill(`${BAND_COLOUR}40`, x + box.x, y + box.y, box.width, box.height);
    if (curve.titles) {
      this.write(curve.titles[0], x + room / 2, y + height + 20 * unit, { size: 17, colour: FAINT, align: "center" });
      this.write(curve.titles[1], x + box.x, y + 6 * unit, { size: 17, colour: FAINT });
    }
    this.fill("#c9ced8", x, y + zero, room, 2);
    for (const tick of ticks)
      this.write(tick.text, x + tick.x, y + height, { size: 17, colour: FAINT, align: "center" });
    Object.assign(context, { strokeStyle: colour, lineWidth: 4 * unit, lineJoin: "round" }).beginPath();
    for (const [across, down] of points) context.lineTo(x + across, y + Math.max(down, 0));
    context.stroke();
  }

  /** @param {Pane} heatmap @param {string} title @param {number} x @param {number} y @param {number} room */
  colourBar({ palette, levels: [low, high] }, title, x, y, room) {
    const { unit } = this;
    const length = LEAST_CELL * unit;
    this.context.drawImage(rampOf(palette), x, y, length, 24 * unit);
    ["left", "center", "right"].forEach((align, half) => {
      const level = shortNumber(low + (half / 2) * (high - low)) + (half === 2 ? "+" : "");
      this.write(level, x + (half / 2) * length, y + 30 * unit, { size: 19, align });
    });
    this.write(title, x + length + 24 * unit, y + 2 * unit, {
      size: 20,
      colour: FAINT,
      room: room - length - 24 * unit,
    });
  }
}
