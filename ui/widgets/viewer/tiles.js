// The pixels that the browser holds.

import { shortNumber } from "../numbers.js";
import { ARRAYS } from "../packing.js";

/** @import { Point, View } from "./camera.js" */
/** @import { PaneMessage, Rectangle, RegionMessage, TileMessage } from "./messages.js" */

/**
 * @typedef {object} Pixels
 * @property {Uint8Array} bytes what the screen shows
 * @property {Uint8Array | Uint16Array | Float32Array} values what the image holds
 * @property {HTMLCanvasElement} [canvas] made when it is first painted
 * @property {string} [pane] the `shades` of the pane that it belongs to
 */
/** @typedef {RegionMessage & Pick<TileMessage, "rows" | "columns" | "exact"> & Pixels} Tile */
/** @typedef {PaneMessage & { tiles: Tile[] }} Pane */

const OLDER_TILES = 2; // for each pane, so that going back to a view is instant

/**
 * Undoes `compressed` in interp/viewing/compression.py.
 * @param {Uint8Array<ArrayBuffer>} packed
 * @param {number} columns
 * @param {number} rows
 */
async function decompress(packed, columns, rows) {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const size = columns * rows;
  const depth = planes.length / size;
  const bytes = new Uint8Array(planes.length);
  for (let plane = 0, from = 0; plane < depth; plane++) {
    for (let row = 0, to = plane; row < rows; row++) {
      for (let column = 0, sum = 0; column < columns; column++, to += depth) {
        sum += planes[from++];
        bytes[to] = row ? sum + bytes[to - columns * depth] : sum;
      }
    }
  }
  for (let red = 0; depth >= 3 && red < bytes.length; red += depth) {
    bytes[red] += bytes[red + 1];
    bytes[red + 2] += bytes[red + 1];
  }
  return bytes;
}

/** @param {TileMessage} message @returns {Promise<Tile>} */
export async function decodeTile({ shades, values, type = "uint8", indices, shadeTable, valueTable, ...region }) {
  /** @param {Uint8Array<ArrayBuffer>} packed */
  const unpacked = (packed) => decompress(packed, region.columns, region.rows);
  if (indices && shadeTable && valueTable) {
    const places = await unpacked(indices);
    const bytes = places.map((index) => shadeTable[index]);
    return { ...region, bytes, values: new Float32Array(places).map((index) => valueTable[index]) };
  }
  if (!shades) throw new Error("A tile has no pixels.");
  const Values = ARRAYS[/** @type {"uint8" | "uint16" | "float32"} */ (type)];
  const bytes = await unpacked(shades);
  return { ...region, bytes, values: values ? new Values((await unpacked(values)).buffer) : bytes };
}

/** @param {Record<string, TileMessage>} messages */
export async function decodeTiles(messages) {
  const tiles = await Promise.all(Object.values(messages).map(decodeTile));
  return new Map(Object.keys(messages).map((id, index) => [id, tiles[index]]));
}

/**
 * Gives each pane its tiles, oldest first. Also returns the tiles to hold, and whether none was missing.
 * @param {PaneMessage[]} described
 * @param {Map<string, Tile>} held
 * @param {Map<string, Tile>} arrived
 */
export function collectTiles(described, held, arrived) {
  /** @type {Map<string, Tile>} */
  const tiles = new Map();
  let complete = true;
  /** @type {Pane[]} */
  const panes = described.map((pane) => {
    const older = [...held].filter(([id, tile]) => tile.pane === pane.shades && !pane.tileIds.includes(id));
    const own = [...older.slice(-OLDER_TILES).map(([id]) => id), ...pane.tileIds].flatMap((id) => {
      const tile = held.get(id) ?? arrived.get(id);
      complete &&= Boolean(tile);
      if (!tile) return [];
      tile.pane = pane.shades;
      tiles.set(id, tile);
      return [tile];
    });
    return { ...pane, tiles: own };
  });
  return { panes, tiles, complete };
}

/** @param {Rectangle} tile @param {Point & Partial<Rectangle>} part a pixel or a rectangle */
export function covers(tile, { x, y, width = 1, height = 1 }) {
  return x >= tile.x && y >= tile.y && x + width <= tile.x + tile.width && y + height <= tile.y + tile.height;
}

/** @param {number} zoom */
export const stepFor = (zoom) => Math.max(Math.round(1 / zoom), 1);

/** @param {Pane} pane */
export const coarsestFirst = (pane) => [...pane.tiles].sort((one, other) => other.step - one.step);

/** A tile that holds all that is visible, in as much detail as the screen can show. @param {Pane} pane @param {View} view */
export function sharpTile(pane, { visible, zoom }) {
  return coarsestFirst(pane).find((tile) => tile.step <= stepFor(zoom) && covers(tile, visible));
}

/** @param {Pane} pane @param {Point} pixel */
export const exactTile = (pane, pixel) => pane.tiles.find((tile) => tile.exact && covers(tile, pixel));

/** @param {Tile} tile @param {Tile["values"]} array its bytes or its values @param {Point} pixel */
export function channelsAt(tile, array, pixel) {
  const channels = array.length / (tile.columns * tile.rows);
  const start = ((pixel.y - tile.y) * tile.columns + pixel.x - tile.x) * channels;
  return array.subarray(start, start + channels);
}

/** A pixel's stored values as text, one per channel, unless no tile holds them. @param {Pane} pane @param {Point} pixel */
export function valuesAt(pane, pixel) {
  const tile = pane.showsValues ? exactTile(pane, pixel) : undefined;
  return tile && Array.from(channelsAt(tile, tile.values, pixel), shortNumber);
}
