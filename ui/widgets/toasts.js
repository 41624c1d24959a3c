// Short messages in a corner of the window. They belong to no page, so they outlast a change of page.

import { element } from "./dom.js";
import { replaced } from "./lifetime.js";

const corner = element("div");
// Above the status line, which has the corner itself.
corner.style.cssText = `position: fixed; z-index: 1000100; right: 16px; bottom: 88px; display: grid; gap: 8px;
  max-width: min(400px, 100vw - 32px); font: 14px/1.4 "Source Sans", sans-serif`;
replaced.addEventListener("abort", () => corner.remove());

const BOX = `display: flex; gap: 12px; align-items: start; justify-content: space-between; padding: 10px 14px;
  border-radius: 6px; color: #fff; background: #323c4d; box-shadow: 0 2px 10px #0005; overflow-wrap: anywhere`;

/** @type {Toast | undefined} */
let failure;

export class Toast {
  #words = element("span");
  #box = element("div", { className: "lab-toast", role: "status" }, this.#words);
  #timer;

  /** Work that is over within `delay` milliseconds shows nothing. @param {string} text */
  constructor(text, delay = 0) {
    this.#box.style.cssText = BOX;
    this.say(text);
    this.#timer = setTimeout(() => this.show(), delay);
  }

  show() {
    if (!corner.isConnected) document.body.append(corner);
    if (!this.#box.isConnected) corner.append(this.#box);
  }

  /** @param {string} text */
  say(text) {
    if (this.#words.textContent !== text) this.#words.textContent = text;
  }

  /** It then stays until it is dismissed, or until another failure replaces it. @param {string} text */
  fail(text) {
    dismissFailure();
    failure = this;
    this.say(text);
    this.#box.role = "alert";
    this.#box.style.background = "#a3261f";
    const button = element("button", { ariaLabel: "Dismiss", onclick: () => this.close() }, "✕");
    button.style.cssText = "border: 0; background: none; color: inherit; cursor: pointer; padding: 0 4px";
    this.#box.append(button);
    this.show();
  }

  close() {
    clearTimeout(this.#timer);
    this.#box.remove();
  }
}

/** @param {string} text */
export const showFailure = (text) => new Toast("").fail(text);

export const dismissFailure = () => failure?.close();

/** @param {unknown} error */
export const causeOf = (error) => (error instanceof Error ? error.message : String(error));
