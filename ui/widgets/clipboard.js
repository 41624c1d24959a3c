// Browsers offer `navigator.clipboard` only over HTTPS, and Streamlit's copy buttons need it.

import { element } from "./dom.js";

/** @param {string} text */
async function writeText(text) {
  const [box, focused] = [element("textarea", { value: text, readOnly: true }), document.activeElement];
  box.style.cssText = "position: fixed; top: 0; opacity: 0";
  document.body.append(box);
  box.select();
  const copied = document.execCommand("copy");
  box.remove();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  if (!copied) throw new Error("The browser did not allow copying.");
}

if (!navigator.clipboard) Object.defineProperty(navigator, "clipboard", { value: { writeText }, configurable: true });
