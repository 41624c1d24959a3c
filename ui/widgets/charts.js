// Saving a chart as SVG or PNG.

import { contextOf, pngOf } from "./canvas.js";
import { element, save } from "./dom.js";
import { causeOf, showFailure } from "./toasts.js";

/** @typedef {"svg" | "png"} Format */

export const PNG_SCALE = 3; // enough for a slide
// A saved file cannot use the page's web font. Every system has one of these, and their widths agree.
export const EXPORT_FONT = 'Arial, Helvetica, "Liberation Sans", sans-serif';
const EXPORT_MARGIN = 8; // around a chart that the app draws itself, in CSS pixels

/** Two buttons. @param {string} name of the file @param {(format: Format) => Promise<Blob>} draw */
export function saveButtons(name, draw) {
  /** @param {Format} format */
  const button = (format) => {
    const title = `Save the chart as ${format.toUpperCase()}`;
    const onclick = () =>
      draw(format).then(
        (file) => save(file, `${name}.${format}`),
        (error) => showFailure(`The chart was not saved. ${causeOf(error)}`),
      );
    return element("button", { title, ariaLabel: title, onclick }, `↓ ${format.toUpperCase()}`);
  };
  return element("span", { className: "save" }, button("svg"), button("png"));
}

/**
 * Converts an <svg> on the page to a file, with the styles that the page gave it.
 * @param {SVGSVGElement} svg
 * @param {Format} format
 */
export async function drawnSvg(svg, format) {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  const copies = /** @type {NodeListOf<SVGElement>} */ (copy.querySelectorAll("*"));
  svg.querySelectorAll("*").forEach((part, index) => {
    const style = getComputedStyle(part);
    for (const name of ["fill", "stroke", "stroke-width", "stroke-dasharray", "font-size", "text-anchor"]) {
      copies[index].style.setProperty(name, style.getPropertyValue(name));
    }
    // Each text keeps the width that it was laid out with, although the file has another font.
    if (part instanceof SVGTextElement) {
      copies[index].setAttribute("textLength", String(part.getComputedTextLength()));
      copies[index].setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
  });
  const box = svg.viewBox.baseVal;
  const [width, height] = [box.width, box.height].map((side) => side + 2 * EXPORT_MARGIN);
  copy.setAttribute("viewBox", [-EXPORT_MARGIN, -EXPORT_MARGIN, width, height].join(" "));
  copy.setAttribute("width", String(width * PNG_SCALE));
  copy.setAttribute("height", String(height * PNG_SCALE));
  copy.style.fontFamily = EXPORT_FONT;
  copy.style.background = getComputedStyle(svg).getPropertyValue("--st-background-color");
  const text = new XMLSerializer().serializeToString(copy);
  if (format === "svg") return new Blob([text], { type: "image/svg+xml" });

  const picture = element("img", { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await picture.decode();
  const canvas = element("canvas", { width: picture.width, height: picture.height });
  contextOf(canvas).drawImage(picture, 0, 0);
  return pngOf(canvas);
}
