import assert from "node:assert/strict";
import { test } from "node:test";

import { divideIntoColumns } from "../../ui/widgets/viewer/layout.js";
import { frequencyIn } from "../../ui/widgets/viewer/stripes.js";

test("stripes keep their period in the scene, unless they are past the Nyquist limit and fold", () => {
  assert.equal(frequencyIn(1 / 16, 0.25, 1), 1 / 4);
  assert.equal(frequencyIn(1 / 4, 1, 0.25), 1 / 16);
  assert.equal(frequencyIn(3 / 16, 0.25, 1), -1 / 4);
  assert.equal(frequencyIn(3 / 16, 0.25, 0.25), 3 / 16);
});

test("a laptop has one row for the original, four methods and four own results, and a phone has pairs", () => {
  assert.equal(divideIntoColumns(9, { width: 1010, em: 15, pixelRatio: 1 }).bands, 1);
  assert.equal(divideIntoColumns(10, { width: 1010, em: 15, pixelRatio: 1 }).columns, 5);
  assert.equal(divideIntoColumns(3, { width: 1098, em: 45, pixelRatio: 3 }).columns, 2);
});
