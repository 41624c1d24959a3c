// Where the panes and their labels go, in device pixels.

/** A box for each pane. It is painted between `from` and `to`, which a swipe moves. */
function layOut(count, swipe, width, height, em) {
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

  const boxAt = (_, place) => {
    const cell = swipe ? 0 : place;
    const x = (cell % columns) * (across + gap);
    const y = Math.floor(cell / columns) * (down + gap) + labelHeight;
    const label = { x: swipe ? place * labelWidth : x, width: labelWidth, height: labelHeight };
    return { x, y, width: across, height: Math.max(down - labelHeight, 1), from: x, to: x + across, label };
  };
  const spare = cells % columns ? boxAt(null, cells) : null;
  return { boxes: Array.from({ length: count }, boxAt), spare, narrow };
}

const cssPixels = (devicePixels) => `${devicePixels / devicePixelRatio}px`;

function element(tag, className, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}

function titleAbove(box, ...parts) {
  const title = element("div", "label");
  const { x, width, height } = box.label;
  const [left, top] = [cssPixels(x), cssPixels(box.y - height)];
  Object.assign(title.style, { left, top, width: cssPixels(width), height: cssPixels(height) });
  title.append(...parts);
  return title;
}

/** The title above a pane and the pixel readout in its corner. */
function makeLabels(box) {
  const { label, colour } = box.pane;
  box.caption = element("span", "caption");
  const title = titleAbove(box, element("kbd", "", box.index + 1), element("span", "name", label), box.caption);
  title.title = label;
  if (colour) title.style.setProperty("--colour", colour);
  box.readout = element("div", "readout");
  Object.assign(box.readout.style, { left: title.style.left, top: cssPixels(box.y + box.height) });
  return [title, box.readout];
}
