// Uploads that respect the limits, and arrive though the page changes or the connection ends.

import { interruptions, isReady, nextNumber, session, whenReady } from "./connection.js";
import { UPLOAD_DEADLINE_MS, deliver, uploadStatus, wereTaken } from "./delivery.js";
import { copiesOf, endTransfer, keep } from "./kept_files.js";
import { addressHistory } from "./navigation.js";
import { returnToSpot } from "./reloading.js";
import { Toast, dismissFailure } from "./toasts.js";
import { handOver, hasFailed, listsFiles, uploaderOf } from "./uploaders.js";
import { until } from "./waiting.js";

/** @import { SentFile } from "./messages.js" */

const UNCHECKED_BYTES = 20e6; // Up to here, files are sent without first asking how much memory is free.

/** The server is told about one delivery at a time. @type {Promise<unknown>} */
let deliveries = Promise.resolve();

/** @param {number} bytes */
const megabytes = (bytes) => `${(bytes / 1e6).toLocaleString("en", { maximumFractionDigits: 1 })} MB`;

/** Raises an error that says what went wrong. @param {string} slot @param {File[]} chosen */
export async function upload(slot, chosen) {
  const problem = await overLimit(chosen);
  if (problem) throw new Error(`Nothing was uploaded. ${problem}`);
  dismissFailure();
  const what = chosen.length > 1 ? `${chosen.length} files` : chosen[0].name;
  const toast = new Toast(`Uploading ${what}…`, 1000);
  const files = chosen.map(({ name }) => ({ id: String(nextNumber()), slot, name }));
  try {
    for (const [index, file] of chosen.entries()) await keep(file, files[index].id);
    await whenReady();
    if (!(await send(slot, files))) throw new Error("The server did not take it.");
    returnToSpot(slot, chosen[0]);
  } catch (error) {
    const cause = error instanceof Error ? error.message : "";
    throw new Error(`${what} did not arrive. ${cause} Please upload again.`, { cause: error });
  } finally {
    toast.close();
    endTransfer(files);
  }
}

/** @param {File[]} files */
async function overLimit(files) {
  const { mostBytes, mostFileBytes } = session;
  const total = files.reduce((sum, file) => sum + file.size, 0);
  const large = files.find((file) => file.size > mostFileBytes);
  if (large)
    return `${large.name} is ${megabytes(large.size)}, over the limit of ${megabytes(mostFileBytes)} for a file.`;
  if (total > mostBytes) {
    return `That is ${megabytes(total)} in all, over this server's limit of ${megabytes(mostBytes)}. Choose fewer or smaller files.`;
  }
  const status = total > UNCHECKED_BYTES && isReady() && (await uploadStatus(total));
  if (!status || total <= status.free) return null;
  return (
    `The server's memory for uploads is full: this needs ${megabytes(total)}, and ${megabytes(status.free)} is free. ` +
    "Choose fewer or smaller files, or try again in a few minutes."
  );
}

/** False if the files did not arrive, although the user did not cancel. @param {string} slot @param {SentFile[]} files */
async function send(slot, files) {
  const [uploader, { token }] = [uploaderOf(slot), addressHistory.visit];
  const transfer = uploader && !listsFiles(uploader) ? { uploader, interruptions } : undefined;
  if (transfer) {
    let [wasListed, isOver] = [false, false];
    const step = () => {
      // After a link, the server must open the files again: the link has reset the settings.
      if (addressHistory.visit.token !== token || interruptions !== transfer.interruptions) return true;
      const isCancelled = wasListed && transfer.uploader.isConnected && !listsFiles(transfer.uploader);
      wasListed = listsFiles(transfer.uploader);
      isOver = wereTaken(files) || isCancelled;
      return isOver || !transfer.uploader.isConnected || hasFailed(transfer.uploader);
    };
    handOver(transfer.uploader, copiesOf(files));
    if (!(await until(step, UPLOAD_DEADLINE_MS, 50)) || isOver) return isOver;
  }
  const delivered = deliveries.then(() => deliver(files, { transfer }));
  deliveries = delivered;
  return delivered;
}
