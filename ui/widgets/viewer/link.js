// The view as a link carries it. What is at its default is left out.

const FIRST_LAYOUT = () => ({ layout: "side", shown: [0, 1], split: 0.5 });

function viewInLink({ camera, layout, shown, memory }) {
  const parameters = {};
  if (camera.moved) parameters.zoom = camera.fitted ? "fit" : camera.zoom;
  if (camera.moved && !camera.fitted) {
    // From the whole screen pixel that the image is drawn at, and just finely enough to find it again.
    const digits = Math.max(Math.ceil(Math.log10(camera.zoom * 2)), 0);
    const centre = [camera.paneWidth / 2 - camera.left, camera.paneHeight / 2 - camera.top];
    parameters.centre = centre.map((place) => Number((place / camera.zoom).toFixed(digits))).join();
  }
  if (layout !== "side") Object.assign(parameters, { layout, panes: shown.map((index) => index + 1).join() });
  if (layout === "swipe" && memory.split !== 0.5) parameters.split = memory.split;
  return parameters;
}

function takeViewFromLink(memory, message) {
  const { zoom, centre, layout, panes, split } = message.view;
  const camera = (memory.cameras[message.scene] = new Camera(message));
  if (centre) [camera.x, camera.y] = centre.split(",").map(Number);
  if (zoom || centre) camera.moved = true;
  if (zoom) Object.assign(camera, { fitted: zoom === "fit", wanted: Number(zoom) || 1 });
  Object.assign(memory, FIRST_LAYOUT(), layout && { layout }, split && { split: Number(split) });
  panes?.split(",").forEach((pane, side) => (memory.shown[side] = pane - 1));
}
