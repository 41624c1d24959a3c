// Where a kernel's curve is drawn, on the screen and on the comparison sheet.

import { shortNumber } from "../numbers.js";

/** @import { CurveMessage } from "./messages.js" */

/**
 * The corners of a curve and of its axis in a box, which holds weights from −0.5 to 1.15.
 * @param {CurveMessage} curve
 * @param {number} width
 * @param {number} height
 */
export function curvePoints({ heights, unit, reach }, width, height) {
  const y = (/** @type {number} */ weight) => (height * (1.15 - weight)) / 1.65;
  const x = (/** @type {number} */ distance) => width * (0.5 + (0.48 * distance) / reach);
  const points = [...heights].flatMap((value, i) => {
    const jumps = Math.abs(value - heights[i - 1]) > 0.9 * unit; // as nearest's does, which is drawn upright
    return [...(jumps ? [heights[i - 1]] : []), value].map((each) => [
      x(reach * ((2 * i) / (heights.length - 1) - 1)),
      y(each / unit),
    ]);
  });
  const ticks = Array.from({ length: 2 * reach + 1 }, (_, i) => ({ text: shortNumber(i - reach), x: x(i - reach) }));
  return { points, ticks, zero: y(0) };
}
