// This tab's copies of the files that the server holds for it, and of those that are on their way.

import { keptThroughUpdates } from "./lifetime.js";

/** @import { SentFile, SessionMessage } from "./messages.js" */

// The one property of a file that reaches the server besides its name. `ReceivedFile` in Python reads it.
const TYPE = "application/x.interp-lab.";

const kept = keptThroughUpdates("kept files", {
  /** By id. @type {Map<string, File>} */
  files: new Map(),
  /** The ids of those that the server has not taken yet. @type {Set<string>} */
  onTheirWay: new Set(),
  /** What a new session needs. @type {Pick<SessionMessage, "held" | "snapshot">} */
  lastSession: { held: [], snapshot: "{}" },
});

/**
 * Reads a file into memory. The original may change, and a phone's may become unreadable.
 * @param {File} file
 * @param {string} id
 */
export async function keep(file, id) {
  const content = await file.arrayBuffer().catch(() => {
    throw new Error(`The browser cannot read ${file.name}.`);
  });
  kept.onTheirWay.add(id);
  kept.files.set(id, new File([content], file.name, { type: TYPE + id }));
}

/** They are now kept only if the server holds them. @param {SentFile[]} files */
export function endTransfer(files) {
  files.forEach(({ id }) => kept.onTheirWay.delete(id));
  followSession(kept.lastSession);
}

/** Forgets every file that the server has removed, replaced or refused. @param {typeof kept.lastSession} message */
export function followSession({ held, snapshot }) {
  kept.lastSession = { held, snapshot };
  const wanted = new Set([...held.map(({ id }) => id), ...kept.onTheirWay]);
  for (const id of kept.files.keys()) if (!wanted.has(id)) kept.files.delete(id);
}

export const lastSession = () => kept.lastSession;

/** @param {SentFile} file */
export const copyOf = ({ id }) => kept.files.get(id);

/** @param {SentFile[]} files */
export const copiesOf = (files) => files.flatMap((file) => copyOf(file) ?? []);

export const keptCount = () => kept.files.size;
