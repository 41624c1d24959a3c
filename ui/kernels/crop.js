// Moving the crop. The picture follows the pointer, and the server fills in the rest on release.

const CROP_ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function listenToCrop(frame, live) {
  const canvas = frame.firstElementChild;
  const moveBy = (across, down) => {
    const { middle, limits, size } = live.message;
    const place = [down, across].map((by, axis) => {
      const side = size[1 - axis];
      return clamp(middle[axis] + Math.round(by), side >> 1, limits[axis] - side + (side >> 1));
    });
    if (String(place) === String(middle)) canvas.style.translate = "";
    else live.server.announce("crop", place);
  };

  let start = null;
  const travel = (event) => [event.clientX - start.clientX, event.clientY - start.clientY];
  frame.onpointerdown = (event) => {
    frame.setPointerCapture(event.pointerId);
    start = event;
  };
  frame.onpointermove = (event) => {
    if (start) canvas.style.translate = travel(event).map((length) => `${length}px`).join(" ");
  };
  frame.onpointerup = frame.onpointercancel = (event) => {
    if (!start) return;
    const zoom = canvas.clientWidth / canvas.width;
    moveBy(...(event.type === "pointerup" ? travel(event).map((length) => -length / zoom) : [0, 0]));
    start = null;
  };
  frame.onkeydown = (event) => {
    const arrow = CROP_ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    moveBy(...arrow.map((sign) => Math.ceil(canvas.width / 4) * sign));
  };
}
