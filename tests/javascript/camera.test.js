import assert from "node:assert/strict";
import { test } from "node:test";

import { Camera } from "../../ui/widgets/viewer/camera.js";

/** It shows 100 of an image's 1000 columns in a pane of 400×200, which is a zoom of 4. */
function opened(changes = {}) {
  const message = { size: [1000, 500], focus: [500, 250], magnification: [1, 1], span: 100, ...changes };
  const camera = new Camera(message);
  camera.frame(message, 400, 200);
  return [camera, message];
}

test("it opens on the focus, at the zoom that the span asks for", () => {
  const [camera] = opened();
  assert.equal(camera.zoom, 4);
  assert.deepEqual(camera.visible, { x: 450, y: 225, width: 100, height: 50 });
  assert.deepEqual(camera.pixelAt(7, 8), { x: 451, y: 227 });
});

test("without a span it shows the whole image", () => {
  const [camera] = opened({ span: null });
  assert.equal(camera.zoom, 0.4);
  assert.deepEqual(camera.visible, { x: 0, y: 0, width: 1000, height: 500 });
});

test("a zoom of 1 or more is a whole number", () => {
  assert.equal(opened({ span: 110 })[0].zoom, 3);
});

test("panning stops at the image's border", () => {
  const [camera] = opened();
  camera.pan(1e6, -1e6);
  assert.deepEqual(camera.visible, { x: 0, y: 450, width: 100, height: 50 });
});

test("zooming keeps the pixel under the pointer in place", () => {
  const [camera] = opened();
  const before = camera.pixelAt(301, 41);
  for (const zoom of [6, 8, 12]) {
    camera.step(1, 101, -59);
    assert.deepEqual([camera.zoom, camera.pixelAt(301, 41)], [zoom, before]);
  }
});

test("the zoom ends at the whole image and at 256", () => {
  const [camera] = opened();
  for (const [direction, end] of [
    [-1, 0.4],
    [1, 256],
  ]) {
    for (let step = 0; step < 30; step++) camera.step(direction);
    assert.equal(camera.zoom, end);
  }
});

test("a result of twice the size shows the same subject", () => {
  const [camera, message] = opened();
  camera.lookAt(200, 100);
  camera.frame({ ...message, size: [2000, 1000], magnification: [2, 2] }, 400, 200);
  assert.deepEqual(camera.visible, { x: 300, y: 150, width: 200, height: 100 });
});
