// The buttons that save a Plotly chart.

import { EXPORT_FONT, PNG_SCALE, saveButtons } from "./charts.js";
import { find } from "./dom.js";
import { unpack } from "./packing.js";

/** @import { ChartMessage } from "./messages.js" */
/** @typedef {HTMLElement & { data: object[], layout: object }} PlotlyChart */

const MIN_EXPORT_WIDTH = 720; // In a narrower chart, a long legend would scroll and so be cut off.

/** A copy of the chart that Plotly lays out again, in the font that the file will be shown in. @param {PlotlyChart} plot */
function figureForExport(plot) {
  const layout = JSON.parse(JSON.stringify(plot.layout), (name, value) => (name === "family" ? EXPORT_FONT : value));
  return { data: plot.data, layout };
}

/** @param {StreamlitComponent} component */
export default function ({ parentElement, data }) {
  /** @type {ChartMessage} */
  const { name } = unpack(data);
  const buttons = saveButtons(name, async (format) => {
    const container = parentElement.host.closest("[class*=st-key-chart_]") ?? document;
    const plot = /** @type {PlotlyChart} */ (find(container, ".js-plotly-plot"));
    const width = Math.max(plot.clientWidth, MIN_EXPORT_WIDTH);
    const size = { width, height: plot.clientHeight, scale: format === "png" ? PNG_SCALE : 1 };
    return (await fetch(await window.Plotly.toImage(figureForExport(plot), { format, ...size }))).blob();
  });
  parentElement.querySelector(".save")?.remove();
  parentElement.append(buttons);
}
