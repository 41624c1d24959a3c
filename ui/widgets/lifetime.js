// An update replaces every module in an open page. Whatever would outlast its module goes through here.

const { lifetime, inherited } = window.interpLab;

/** Aborted when newer scripts have taken over. */
export const replaced = lifetime.signal;

/**
 * Gets an event anywhere in the page, before Streamlit's own elements do.
 * @template {keyof WindowEventMap} Name
 * @param {Name} name
 * @param {(event: WindowEventMap[Name]) => void} handle
 */
export function listenEverywhere(name, handle) {
  addEventListener(name, handle, { capture: true, signal: replaced });
}

/**
 * A value that the scripts of the next update get too. Its shape must therefore stay the same.
 * @template Value
 * @param {string} name
 * @param {Value} initial
 * @returns {Value}
 */
export function keptThroughUpdates(name, initial) {
  if (!inherited.has(name)) inherited.set(name, initial);
  return inherited.get(name);
}
