// The ways of choosing files: an uploader's button, dropping and pasting. All of them end in `upload`.

import { around, find } from "./dom.js";
import { listenEverywhere } from "./lifetime.js";
import { Toast, causeOf, showFailure } from "./toasts.js";
import { HandOver, UPLOADER, slotOf, uploaderOf } from "./uploaders.js";
import { upload } from "./uploads.js";

const MAIN_SLOTS = ["image", "originals", "result"];
const MOST_FOLDER_FILES = 10_000;

/** @type {Toast | null} */
let hint = null;
let hintTimer = 0;
let pastes = 0;
/** @type {EventTarget | null} */
let lastPressed = null;

/** The uploader that this is part of, or the one in the same panel. @param {EventTarget | null} target */
function uploaderAt(target) {
  if (!(target instanceof Element)) return null;
  return target.closest(UPLOADER) ?? target.closest("[data-testid=stExpander] details[open]")?.querySelector(UPLOADER);
}

/** The uploader at the first of these places that has one, or else the page's main one. @param {...(EventTarget | null)} places */
const uploaderFor = (...places) => [...places.map(uploaderAt), ...MAIN_SLOTS.map(uploaderOf)].find(Boolean);

/** @param {Element | null | undefined} uploader @param {File[] | Promise<File[]>} chosen */
async function send(uploader, chosen) {
  if (!uploader) return showFailure("This page takes no image. Open Compare, and try again there.");
  const [slot, { multiple }] = [slotOf(uploader), find(uploader, "input", HTMLInputElement)];
  try {
    await upload(slot, (await chosen).slice(0, multiple ? Infinity : 1));
  } catch (error) {
    showFailure(causeOf(error));
  }
}

/** @param {Event} event */
function followChoice(event) {
  const [input, uploader] = [event.target, around(event, UPLOADER)];
  if (event instanceof HandOver || !uploader || !(input instanceof HTMLInputElement) || !input.files?.length) return;
  event.stopImmediatePropagation();
  const files = [...input.files];
  input.value = "";
  send(uploader, files);
}

listenEverywhere("change", followChoice);
// A run may replace the uploader while the system's dialog is open. Its event then stays out of the page.
listenEverywhere("click", (event) => around(event, `${UPLOADER} input`)?.addEventListener("change", followChoice));

listenEverywhere("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault(); // Otherwise a drop would make the browser leave the app to show the file.
  if (!uploaderFor(event.target)) return;
  const label = uploaderAt(event.target)?.querySelector("[data-testid=stWidgetLabel]")?.textContent;
  const text = label ? `Drop here for “${label}”.` : "Drop the image anywhere to open it.";
  (hint ??= new Toast(text)).say(text);
  clearTimeout(hintTimer);
  hintTimer = setTimeout(() => {
    hint?.close();
    hint = null;
  }, 400);
});

listenEverywhere("drop", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  event.target?.dispatchEvent(new DragEvent("dragleave", { bubbles: true })); // A drop zone stops highlighting.
  const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  const hasFolder = entries.some((entry) => entry.isDirectory);
  send(uploaderFor(event.target), hasFolder ? filesIn(entries) : [...event.dataTransfer.files]);
});

listenEverywhere("pointerdown", (event) => (lastPressed = event.target));

listenEverywhere("paste", (event) => {
  const files = [...(event.clipboardData?.files ?? [])];
  const [target] = event.composedPath();
  const typing = target instanceof Element && target.matches("input:not([type=file]), textarea");
  if (!files.length || (typing && event.clipboardData?.types.includes("text/plain"))) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  // A panel cannot have the focus, so the pointer says which one is meant.
  const hovered = [...document.querySelectorAll(":hover")].at(-1) ?? null;
  send(uploaderFor(event.target, hovered, lastPressed), files.map(withOwnName));
});

/** Browsers give every pasted picture one name, and a file replaces one of the same name. @param {File} file */
function withOwnName(file) {
  return file.name === "image.png" && ++pastes > 1 ? new File([file], `image ${pastes}.png`) : file;
}

/** All files in and under these entries, each named by its path. @param {FileSystemEntry[]} entries */
async function filesIn(entries) {
  const files = [];
  for (const entry of entries) {
    if (entries.length > MOST_FOLDER_FILES) throw new Error("Nothing was uploaded. That folder has too many files.");
    if (entry.name.startsWith(".")) continue;
    if (entry.isFile) {
      /** @type {File} */
      const file = await new Promise((...ends) => /** @type {FileSystemFileEntry} */ (entry).file(...ends));
      files.push(new File([file], entry.fullPath.slice(1)));
    } else {
      const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
      for (let some; (some = await new Promise((...ends) => reader.readEntries(...ends))).length;)
        entries.push(...some);
    }
  }
  if (!files.length) throw new Error("Nothing was uploaded. That folder has no files.");
  return files.sort((one, other) => one.name.localeCompare(other.name));
}
