// Mouse, touch and keys, turned into moves of the camera.

/** @import { Point } from "./camera.js" */
/** @import { Viewer } from "./viewer.js" */

/** @param {Viewer} viewer */
export function listenToPointers(viewer) {
  const { stage, divider } = viewer;
  /** @type {Map<number, Point & { onDivider: boolean, onMap: boolean }>} */
  const pointers = new Map();
  let [travelled, viewAtStart] = [0, {}];
  /** @param {MouseEvent} event */
  const placeOf = (event) => {
    const bounds = stage.getBoundingClientRect();
    return { x: (event.clientX - bounds.left) * devicePixelRatio, y: (event.clientY - bounds.top) * devicePixelRatio };
  };
  /** @param {Point} place @returns {[number, number]} */
  const fromCentre = (place) => {
    const box = viewer.boxAt(place) ?? viewer.boxes[0];
    return [place.x - box.x - box.width / 2, place.y - box.y - box.height / 2];
  };

  stage.onpointerdown = (event) => {
    if (event.button) return;
    stage.setPointerCapture(event.pointerId);
    const place = placeOf(event);
    if (!pointers.size) viewAtStart = { ...viewer.camera };
    pointers.set(event.pointerId, {
      ...place,
      onDivider: event.target === divider,
      onMap: event.target !== divider && viewer.followMap(place),
    });
    travelled = pointers.size > 1 ? Infinity : 0;
  };
  stage.onpointermove = (event) => {
    const place = placeOf(event);
    const before = pointers.get(event.pointerId);
    viewer.pointer = before ? null : place;
    if (before) {
      const other = [...pointers.values()].find((each) => each !== before);
      const [across, down] = [place.x - before.x, place.y - before.y];
      travelled += Math.hypot(across, down);
      stage.classList.add("dragging");
      if (before.onDivider) {
        viewer.moveDivider(place.x / viewer.canvas.width);
      } else if (before.onMap) {
        viewer.followMap(place);
      } else if (other) {
        const gap = (/** @type {Point} */ point) => Math.max(Math.hypot(point.x - other.x, point.y - other.y), 1);
        const middle = { x: (place.x + other.x) / 2, y: (place.y + other.y) / 2 };
        viewer.camera.zoomTo((viewer.camera.wanted * gap(place)) / gap(before), ...fromCentre(middle));
        viewer.camera.pan(across / 2, down / 2);
      } else {
        viewer.camera.pan(across, down);
      }
      Object.assign(before, place);
    }
    viewer.redraw();
  };
  stage.onpointerup = stage.onpointercancel = (event) => {
    const before = pointers.get(event.pointerId);
    pointers.delete(event.pointerId);
    stage.classList.remove("dragging");
    // The browser has taken the finger over to scroll the page, so its first move was no pan.
    if (before && event.type === "pointercancel" && travelled < Infinity) Object.assign(viewer.camera, viewAtStart);
    if (
      before &&
      !before.onDivider &&
      !before.onMap &&
      event.type === "pointerup" &&
      travelled < 5 * devicePixelRatio
    ) {
      viewer.pointer = placeOf(event);
      viewer.pick(viewer.pixelUnderPointer());
    }
    viewer.redraw();
  };
  stage.onpointerleave = (event) => {
    if (event.pointerType === "mouse") viewer.pointer = null;
    viewer.redraw();
  };

  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    const { camera } = viewer;
    // The wheel alone belongs to the page. A pinch on a touchpad arrives as Ctrl and the wheel.
    if (!event.ctrlKey && !event.metaKey && !document.fullscreenElement) return;
    event.preventDefault();
    const anchor = fromCentre(placeOf(event));
    const isNotch = event.deltaMode !== 0 || Math.abs(event.deltaY) >= 50;
    if (isNotch) camera.step(-event.deltaY, ...anchor);
    else camera.zoomTo(camera.wanted * Math.exp(-event.deltaY / 100), ...anchor);
    viewer.redraw();
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
  // One finger may scroll the page, but two belong to the viewer.
  /** @param {TouchEvent} event */
  const onTouch = (event) => event.touches.length > 1 && event.cancelable && event.preventDefault();
  stage.addEventListener("touchstart", onTouch, { passive: false });
  stage.addEventListener("touchmove", onTouch, { passive: false });
  // Safari on a Mac reports a pinch on the touchpad in a way of its own.
  let pinchedFrom = 1;
  stage.addEventListener("gesturestart", (event) => {
    event.preventDefault();
    pinchedFrom = viewer.camera.wanted;
  });
  stage.addEventListener("gesturechange", (event) => {
    if (pointers.size) return;
    const pinch = /** @type {MouseEvent & { scale: number }} */ (event);
    viewer.camera.zoomTo(pinchedFrom * pinch.scale, ...fromCentre(placeOf(pinch)));
    viewer.redraw();
  });
}

/** @type {Record<string, string | undefined>} */
const KEY_ACTIONS = { "+": "in", "=": "in", "-": "out", 0: "fit", v: "values", f: "full", s: "layout", m: "map" };
/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Viewer} viewer */
export function listenToKeys(viewer) {
  const { root, stage, divider } = viewer;
  /** @param {KeyboardEvent} event @param {Element} target */
  const onKey = (event, target) => {
    if (event.ctrlKey || event.metaKey || event.altKey || target.matches("select, input")) return;
    const { camera } = viewer;
    const stride = Math.max(camera.paneWidth / 8, camera.zoom);
    const arrow = ARROWS[event.key];
    const action = KEY_ACTIONS[event.key.toLowerCase()];
    if (arrow && target === divider) viewer.moveDivider(viewer.memory.split + arrow[0] * 0.02);
    else if (arrow && viewer.message.cursor && !event.shiftKey) viewer.nudgeMark(...arrow);
    else if (arrow) camera.pan(-arrow[0] * stride, -arrow[1] * stride);
    else if (action) viewer.act(action);
    else if (/^[1-9]$/.test(event.key)) viewer.flipTo(Number(event.key) - 1);
    else if (event.key === "Enter" && target === stage && !viewer.message.cursor) viewer.pick(viewer.centrePixel());
    else return;
    event.preventDefault();
    event.stopPropagation();
    viewer.redraw();
  };
  root.onkeydown = (event) => onKey(event, targetOf(event));

  // Keys also work while the mouse is over the viewer, unless something else is taking keys.
  /** @param {KeyboardEvent} event */
  const whileHovering = (event) => {
    if (!root.isConnected) document.removeEventListener("keydown", whileHovering);
    else if (stage.matches(":hover") && !targetOf(event).closest(TAKES_KEYS)) onKey(event, root);
  };
  document.addEventListener("keydown", whileHovering);
}

/** @param {KeyboardEvent} event */
const targetOf = (event) => /** @type {Element} */ (event.composedPath()[0]);

const TAKES_KEYS = "input, textarea, select, [role=slider], [role=radio], [role=grid], [role=listbox]";
