// The pixels that the browser holds, and the window it should ask for next.

/** Keeps the tiles that a message names. Returns false if one of them never arrived. */
function keepTiles(memory, message) {
  const kept = new Map();
  let complete = true;
  for (const pane of message.panes) {
    pane.tiles = pane.tiles.flatMap((id) => {
      const tile = kept.get(id) ?? memory.tiles.get(id) ?? message.tiles[id];
      if (!tile) {
        complete = false;
        return [];
      }
      tile.canvas ??= toCanvas(tile.bytes, tile.columns, tile.rows, pane.palette);
      kept.set(id, tile);
      return [tile];
    });
  }
  memory.tiles = kept;
  return complete;
}

function covers(tile, { x, y, width = 1, height = 1 }) {
  return x >= tile.x && y >= tile.y && x + width <= tile.x + tile.width && y + height <= tile.y + tile.height;
}

const stepFor = (zoom) => Math.max(Math.round(1 / zoom), 1);

/** A tile that holds all that is visible, in as much detail as the screen can show. */
function sharpTile(pane, camera) {
  const { visible } = camera;
  return pane.tiles.find((tile) => !tile.draft && tile.step <= stepFor(camera.zoom) && covers(tile, visible));
}

/** What is visible, and a margin so that small moves need no new request. */
function windowFor(camera) {
  const step = stepFor(camera.zoom);
  const margin = 96 * step;
  const seen = camera.visible;
  const x = Math.max(Math.floor((seen.x - margin) / step) * step, 0);
  const y = Math.max(Math.floor((seen.y - margin) / step) * step, 0);
  const extent = (start, end, limit) => Math.min(Math.ceil((end + margin - start) / step) * step, limit - start);
  const width = extent(x, seen.x + seen.width, camera.width);
  const height = extent(y, seen.y + seen.height, camera.height);
  return { x, y, width, height, step };
}

const exactTile = (pane, pixel) => pane.tiles.find((tile) => tile.exact && covers(tile, pixel));

function channelsAt(tile, array, pixel) {
  const channels = array.length / (tile.columns * tile.rows);
  const start = ((pixel.y - tile.y) * tile.columns + pixel.x - tile.x) * channels;
  return array.subarray(start, start + channels);
}

/** A pixel's stored values as text, one per channel, unless no tile holds them. */
function valuesAt(pane, pixel) {
  const tile = exactTile(pane, pixel);
  return tile && Array.from(channelsAt(tile, tile.values ?? tile.bytes, pixel), shortNumber);
}

function shortNumber(value) {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(4))).replace("-", "−");
}
