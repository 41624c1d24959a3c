// Telling the server what is visible, so that it sends those pixels.

import { isRunning } from "../streamlit_page.js";
import { covers, exactTile, stepFor } from "./tiles.js";

/** @import { WindowRequest } from "./messages.js" */
/** @import { Viewer } from "./viewer.js" */

const LOOK_AHEAD = 16; // Ask when the view comes this many of a tile's pixels from the tile's border.
const PAUSE_MS = 60;
export const ANSWER_MS = 3000; // After this, a message to the server counts as lost.
const MOST_REMINDERS = 3;

export class WindowRequests {
  /** @type {number | undefined} */
  timer;
  awaited = "";
  retryAt = 0;
  reminders = 0;
  /** @type {number | undefined} */
  overdue;

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
  }

  /** Called after each drawing. @param {boolean} sharp */
  check(sharp) {
    const { camera, boxes, message } = this.viewer;
    const step = stepFor(camera.zoom);
    const lacksValues = camera.zoom >= 1 && boxes.some((box) => !exactTile(box.pane, camera.visible));
    // The server must know the view even if all its pixels are here: the next setting needs new ones.
    const ahead = camera.around(camera.moved ? LOOK_AHEAD * step : 0);
    const known = message.window.step <= step && covers(message.window, ahead);
    const sizeUnknown = !message.request && message.span && !covers(message.window, camera.around(Infinity));
    if (!sharp || lacksValues || !known || sizeUnknown) this.timer ??= setTimeout(() => this.send(), PAUSE_MS);
    clearTimeout(this.overdue);
    if (sharp) this.reminders = 0;
    else this.remindLater();
  }

  /** While pixels are missing and the server is not working, it is asked for all of them. */
  remindLater() {
    this.overdue = setTimeout(() => {
      if (this.reminders === MOST_REMINDERS || !this.viewer.root.isConnected) return;
      this.remindLater();
      if (isRunning()) return;
      this.reminders++;
      this.viewer.server.set("lost", Date.now());
    }, ANSWER_MS);
  }

  send() {
    this.timer = undefined;
    const { camera, layout, shown, panes, message, server, root } = this.viewer;
    const [step, { visible }] = [stepFor(camera.zoom), camera];
    // Flipping should be instant, so hidden panes come too unless that would be a lot to send.
    const pixels = (visible.width * visible.height * panes.length) / step ** 2;
    /** @type {WindowRequest} */
    const request = {
      ...visible,
      step,
      panes: layout === "side" || (layout === "flip" && pixels < 4e6) ? null : shown,
      pane: [camera.paneWidth, camera.paneHeight],
      moved: camera.moved,
      scene: message.scene,
      opening: message.opening,
      size: message.size,
    };
    const [text, answered] = [request, message.request].map((each) => JSON.stringify(each));
    if (text === answered || !root.isConnected) return;
    // One at a time, or answers that are out of date would fill a slow network.
    if (this.awaited === answered || performance.now() >= this.retryAt) {
      [this.awaited, this.retryAt] = [text, performance.now() + ANSWER_MS];
      server.set("window", request);
    } else {
      this.timer = setTimeout(() => this.send(), PAUSE_MS);
    }
  }
}
