// Where a kernel's curve is drawn, on the screen and on the comparison sheet.

import { shortNumber } from "../numbers.js";

/** @import { CurveMessage } from "./messages.js" */

/**
 * The corners of a curve in a box, with its axis, the numbers under that, and its band if it has one.
 * @param {CurveMessage} curve
 * @param {number} width
 * @param {number} height
 */
export function curvePoints({ heights, unit, across: [left, right], up: [bottom, top], ticks, band }, width, height) {
  const x = (/** @type {number} */ place) => width * (0.02 + (0.96 * (place - left)) / (right - left));
  const y = (/** @type {number} */ value) => (height * (top - value)) / (top - bottom);
  const points = [...heights].flatMap((value, i) => {
    const jumps = Math.abs(value - heights[i - 1]) > 0.9 * unit; // as nearest's does, which is drawn upright
    const place = left + ((right - left) * i) / (heights.length - 1);
    return [...(jumps ? [heights[i - 1]] : []), value].map((each) => [x(place), y(each / unit)]);
  });
  return {
    points,
    ticks: ticks.map((place) => ({ text: shortNumber(place), x: x(place) })),
    zero: y(0),
    box: { x: x(0), y: y(1), width: x(band ?? 0) - x(0), height: y(0) - y(1) },
  };
}
