// The buttons under a Plotly chart.

export default function ({ parentElement, data }) {
  const draw = async (format) => {
    const plot = parentElement.host.closest("[class*=st-key-chart_]").querySelector(".js-plotly-plot");
    const size = { width: plot.clientWidth, height: plot.clientHeight, scale: format === "png" ? PNG_SCALE : 1 };
    return (await fetch(await Plotly.toImage(plot, { format, ...size }))).blob();
  };
  parentElement.querySelector(".save")?.remove();
  parentElement.append(saveButtons(unpack(data).name, draw));
}
