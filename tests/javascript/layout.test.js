import assert from "node:assert/strict";
import { test } from "node:test";

import { layOut, layOutColumns } from "../../ui/widgets/viewer/layout.js";

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function assertApartWithin(boxes, width, height) {
  boxes.forEach((box, index) => {
    assert.ok(box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height);
    assert.ok(!boxes.slice(index + 1).some((other) => overlap(box, other)));
  });
}

test("two panes share the width, with a gap of half an em and a label above each", () => {
  const { boxes, spare } = layOut(2, false, 1010, 400, 20);
  const places = boxes.map(({ x, y, width, height }) => [x, y, width, height]);
  assert.deepEqual(
    [places, spare],
    [
      [
        [0, 38, 500, 362],
        [510, 38, 500, 362],
      ],
      null,
    ],
  );
});

test("the panes of a swipe lie on top of each other", () => {
  const [left, right] = layOut(2, true, 1000, 400, 20).boxes;
  assert.deepEqual([left.x, left.width, right.x, right.width, right.label.x], [0, 1000, 0, 1000, 500]);
});

test("no number of panes overlaps or leaves the stage", () => {
  for (let count = 1; count <= 16; count++) {
    for (const [width, height] of [
      [360, 600],
      [1000, 450],
      [1600, 800],
    ]) {
      const { boxes, spare } = layOut(count, false, width, height, 14);
      assertApartWithin(spare ? [...boxes, spare] : boxes, width, height);

      const room = { width, height, panelHeight: 90, em: 14, pixelRatio: 1 };
      const { boxAt, panelAt, height: taken } = layOutColumns(count, true, room);
      const columns = Array.from({ length: count }, (_, index) => [boxAt(index, 0), boxAt(index, 1), panelAt(index)]);
      assertApartWithin(columns.flat(), width, taken);
    }
  }
});

test("five columns fit a laptop's window, and wrap in pairs on a phone", () => {
  const room = { height: 560, panelHeight: 90, em: 14, pixelRatio: 1 };
  assert.ok(layOutColumns(5, true, { ...room, width: 1000 }).height <= 560);
  const { boxAt } = layOutColumns(5, true, { ...room, width: 360 });
  assert.deepEqual(
    [0, 1, 2].map((index) => boxAt(index, 0).x > 0),
    [false, true, false],
  );
});
