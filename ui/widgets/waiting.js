// Waiting, always with a deadline.

/** @param {number} milliseconds */
export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Asks until the answer is true, and says whether that happened in time. Only the pauses count
 * towards the deadline, so a device that sleeps does not use it up.
 * @param {() => unknown} isOver It may return a promise.
 * @param {number} deadline in milliseconds
 */
export async function until(isOver, deadline, pause = 100) {
  for (let waited = 0; waited < deadline; waited += pause) {
    if (await isOver()) return true;
    await sleep(pause);
  }
  return false;
}
