// Asks the server about a value that is still being dragged: one request at a time, and always the newest.

const RETRY_MS = 3000; // An answer is lost if a newer run of the page replaces its own.
const MOST_ATTEMPTS = 10;

/** @template {object} Request */
export class PreviewRequests {
  /** @type {(request: Request & { at: number }) => void} */
  #send = () => {};
  /** @type {Request | undefined} */
  #newest;
  /** @type {{ request: Request, at: number, timer: number } | undefined} */
  #awaited;

  /**
   * `send` gets each request, with a time `at` that the server must return with its answer.
   * @param {(request: Request & { at: number }) => void} send
   */
  sendWith(send) {
    this.#send = send;
  }

  /** @param {Request} request */
  ask(request) {
    this.#newest = request;
    if (!this.#awaited) this.#sendNewest();
  }

  #sendNewest(attempt = 1) {
    const [request, at] = [this.#newest, Date.now()];
    this.stop();
    if (!request || attempt > MOST_ATTEMPTS) return;
    this.#awaited = { request, at, timer: setTimeout(() => this.#sendNewest(attempt + 1), RETRY_MS) };
    this.#send({ ...request, at });
  }

  /**
   * Whether this is the awaited answer. If so, and the value has moved since, the next request goes out.
   * @param {number} at
   */
  answered(at) {
    if (at !== this.#awaited?.at) return false;
    if (this.#newest === this.#awaited.request) this.stop();
    else this.#sendNewest();
    return true;
  }

  stop() {
    clearTimeout(this.#awaited?.timer);
    this.#awaited = undefined;
  }
}
