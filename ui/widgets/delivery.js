// Gets files to the server without their own uploader: through a hidden one that it shows on request.

import { interruptions, isReady, nextNumber, session, tell } from "./connection.js";
import { askForJson } from "./http.js";
import { copiesOf } from "./kept_files.js";
import { replaced } from "./lifetime.js";
import { addressHistory } from "./navigation.js";
import { isConnected, widgetWith } from "./streamlit_page.js";
import { handOver, hasFailed } from "./uploaders.js";
import { until } from "./waiting.js";

/** @import { SentFile, UploadStatus } from "./messages.js" */
/** @typedef {{ uploader: Element, interruptions: number }} Transfer Files that an uploader was given. */

export const UPLOAD_DEADLINE_MS = 600_000;
const MOST_FAILURES = 3;

/**
 * Null where the host does not pass our requests on.
 * @param {number} bytesToSend The server makes room for them.
 * @returns {Promise<UploadStatus | null>}
 */
export const uploadStatus = async (bytesToSend = 0) =>
  session.secret ? askForJson(["uploads", bytesToSend], 1).catch(() => null) : null;

/** @param {SentFile[]} files */
export const wereTaken = (files) => files.some(({ id }) => session.taken.includes(id));

/**
 * Sends files as often as it takes, and says whether the server has them.
 * @param {SentFile[]} files
 * @param {{ transfer?: Transfer, snapshot?: string }} options `transfer` may still be under way.
 *   With the `snapshot` of a lost session, the delivery restores that session.
 */
export async function deliver(files, { transfer, snapshot }) {
  const [number, restoring, { session: first }] = [nextNumber(), snapshot !== undefined, session];
  let [attempt, failures] = [0, 0];

  const step = async () => {
    if (session.delivered === number || replaced.aborted) return true;
    if (restoring && (session.session !== first || !session.restoring)) return true;
    if (restoring ? !isConnected() : !(isReady() && addressHistory.visit.answered)) return false;
    const request = { session: session.session, number, attempt, files };
    const ask = () => tell("delivery", restoring ? { ...request, snapshot, query: location.search.slice(1) } : request);

    const spare = widgetWith(`spare_uploader_${number}_${attempt}`);
    if (!transfer && spare?.querySelector("input:enabled")) {
      transfer = { uploader: spare, interruptions };
      handOver(spare, copiesOf(files));
    } else if (!transfer || wereTaken(files)) {
      ask();
    } else if (hasFailed(transfer.uploader) || transfer.interruptions !== interruptions) {
      if (transfer.interruptions === interruptions) failures++;
      [transfer, attempt] = [undefined, attempt + 1];
    } else if (transfer.uploader !== spare) {
      // Its uploader no longer starts a run when the files have arrived.
      const arrived = (await uploadStatus())?.arrived;
      if (!arrived) [transfer, attempt] = [undefined, attempt + 1];
      else if (files.every(({ id }) => arrived.includes(id))) ask();
    }
    return failures === MOST_FAILURES;
  };
  await until(step, UPLOAD_DEADLINE_MS);
  return session.delivered === number;
}
