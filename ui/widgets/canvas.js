// From bytes to a canvas, and from a canvas to a file.

import { element } from "./dom.js";

/** @param {HTMLCanvasElement} canvas */
export const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/**
 * A canvas holding grey, grey and alpha, RGB or RGBA bytes, or indices into a palette.
 * @param {Uint8Array} bytes
 * @param {number} width
 * @param {number} height
 * @param {Uint8Array | null} [palette]
 */
export function toCanvas(bytes, width, height, palette) {
  const channels = (bytes.length / (width * height)) | 0;
  const image = new ImageData(width, height);
  const words = new Uint32Array(image.data.buffer); // one pixel each, red in the lowest byte
  const colours = palette ?? bytes;
  const next = palette || channels >= 3 ? 1 : 0;
  const opaque = channels % 2 === 1;
  for (let from = 0, to = 0; to < words.length; from += channels, to++) {
    const red = palette ? bytes[from] * 3 : from;
    const alpha = opaque ? 255 : bytes[from + channels - 1];
    words[to] = colours[red] | (colours[red + next] << 8) | (colours[red + 2 * next] << 16) | (alpha << 24);
  }
  const canvas = element("canvas", { width, height });
  contextOf(canvas).putImageData(image, 0, 0);
  return canvas;
}

/** @param {HTMLCanvasElement} canvas @returns {Promise<Blob>} */
export function pngOf(canvas) {
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The picture is too large for this browser."))));
  });
}
