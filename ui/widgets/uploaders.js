// Finding Streamlit's uploaders, and giving them files.

import { find } from "./dom.js";
import { keyOf } from "./streamlit_page.js";

export const UPLOADER = "[class*=st-key-uploader_]";

/** @param {Element} uploader */
export const slotOf = (uploader) => keyOf(uploader).replace(/^uploader_(\w+)_\d+$/, "$1");

/** @param {string} slot */
export const uploaderOf = (slot) => [...document.querySelectorAll(UPLOADER)].find((each) => slotOf(each) === slot);

/** @param {Element} uploader */
export const hasFailed = (uploader) => Boolean(uploader.querySelector("[data-testid=stFileChipIconError]"));

/** @param {Element} uploader */
export const listsFiles = (uploader) => Boolean(uploader.querySelector("[data-testid=stFileChip]"));

/** The event with which we give an uploader its files, unlike one for the user's choice. */
export class HandOver extends Event {}

/** @param {Element} uploader @param {File[]} files */
export function handOver(uploader, files) {
  const [input, transfer] = [find(uploader, "input", HTMLInputElement), new DataTransfer()];
  files.forEach((file) => transfer.items.add(file));
  input.files = transfer.files;
  input.dispatchEvent(new HandOver("change", { bubbles: true }));
}
