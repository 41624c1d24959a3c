// Limiting and writing numbers.

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** Whole numbers in full, and others with four digits. @param {number} value */
export function shortNumber(value) {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(4))).replace("-", "−");
}

/** @param {number} value */
export const threeDigits = (value) => shortNumber(Number(value.toPrecision(3)));
