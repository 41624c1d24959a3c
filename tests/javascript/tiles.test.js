import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";

import { collectTiles, decodeTile, sharpTile, valuesAt } from "../../ui/widgets/viewer/tiles.js";

const packed = (...bytes) => deflateSync(Uint8Array.from(bytes));
const region = (width, height, step = 1) => ({ x: 0, y: 0, width, height, step, exact: step === 1 });

test("a grey tile is the sum of its differences across and down", async () => {
  const tile = await decodeTile({ ...region(3, 2), columns: 3, rows: 2, shades: packed(10, 1, 255, 5, 0, 2) });
  assert.deepEqual([...tile.bytes], [10, 11, 10, 15, 16, 17]);
  assert.deepEqual(valuesAt({ tiles: [tile], showsValues: true }, { x: 2, y: 1 }), ["17"]);
  assert.equal(valuesAt({ tiles: [tile], showsValues: true }, { x: 3, y: 1 }), undefined);
});

test("red and blue are sent as their differences from green", async () => {
  const tile = await decodeTile({ ...region(1, 1), columns: 1, rows: 1, shades: packed(5, 100, 250) });
  assert.deepEqual([...tile.bytes], [105, 100, 94]);
});

test("a heatmap's indices give both its shades and its values", async () => {
  const tables = { shadeTable: Uint8Array.of(0, 200), valueTable: Float32Array.of(-1.5, 3) };
  const tile = await decodeTile({ ...region(2, 1), columns: 2, rows: 1, indices: packed(1, 255), ...tables });
  assert.deepEqual([...tile.bytes], [200, 0]);
  assert.deepEqual(valuesAt({ tiles: [tile], showsValues: true }, { x: 1, y: 0 }), ["−1.5"]);
});

test("a pane keeps its two previous tiles, and other panes' tiles are dropped", () => {
  let held = new Map([["other", { pane: "gone" }]]);
  for (const id of "abcd") {
    held = collectTiles([{ shades: "pane", tileIds: [id] }], held, new Map([[id, region(9, 9)]])).tiles;
  }
  assert.deepEqual([...held.keys()], ["b", "c", "d"]);
});

test("a tile that is neither held nor sent is reported", () => {
  const panes = [{ shades: "pane", tileIds: ["a"] }];
  assert.equal(collectTiles(panes, new Map(), new Map()).complete, false);
  assert.equal(collectTiles(panes, new Map([["a", region(9, 9)]]), new Map()).complete, true);
});

test("a tile is sharp only if it covers the view in enough detail", () => {
  const [coarse, fine] = [region(100, 100, 4), region(50, 50)];
  const sharp = (zoom, width) => sharpTile({ tiles: [fine, coarse] }, { zoom, visible: region(width, 10) });
  assert.deepEqual([sharp(2, 50), sharp(2, 51), sharp(0.25, 100)], [fine, undefined, coarse]);
});
