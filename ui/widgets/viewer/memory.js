// What each viewer keeps while its page is not shown, or while Streamlit replaces its element.

/** @import { Camera } from "./camera.js" */
/** @import { ScoresMessage } from "./messages.js" */
/** @import { Tile } from "./tiles.js" */
/** @import { Viewer } from "./viewer.js" */

/**
 * @typedef {object} Memory
 * @property {Map<string, Tile>} tiles
 * @property {Record<string, Camera>} cameras one for each scene
 * @property {boolean} map whether the map is wanted
 * @property {string} layout
 * @property {number[]} shown the panes of a swipe or a flip
 * @property {number} split
 * @property {string} [visit]
 * @property {ScoresMessage} [scores]
 * @property {Viewer} [viewer] the latest one, once it has shown something
 */

/** @type {Record<string, Memory>} */
const memories = {};

export const firstLayout = () => ({ layout: "side", shown: [0, 1], split: 0.5 });

/** @param {string} key the viewer's key in Python */
export function memoryOf(key) {
  return (memories[key] ??= { tiles: new Map(), cameras: {}, map: true, ...firstLayout() });
}
