// Making and finding elements.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children Strings become text, never markup.
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @type {(className: string, text?: string) => HTMLSpanElement} */
export const span = (className, text = "") => element("span", { className }, text);

/**
 * An element that must exist.
 * @template {Element} [Kind=HTMLElement]
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => Kind} [kind]
 * @returns {Kind}
 */
export function find(parent, selector, kind) {
  const found = parent.querySelector(selector);
  if (!(found instanceof (kind ?? HTMLElement))) throw new Error(`The page has no ${selector}.`);
  return /** @type {Kind} */ (found);
}

/** A copy of the element in a component's <template>. @param {ParentNode} root */
export function fromTemplate(root) {
  return /** @type {HTMLElement} */ (find(find(root, "template", HTMLTemplateElement).content, "*").cloneNode(true));
}

/** The nearest such element around an event's target. @param {Event} event @param {string} selector */
export const around = ({ target }, selector) => (target instanceof Element ? target.closest(selector) : null);

/** Calls `redraw` in the frame after each change of size. @param {Element} target @param {() => void} redraw */
export function onResize(target, redraw) {
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(target);
}

/** A drag that ends where it began has no change event. @param {HTMLElement} slider @param {() => void} handle */
export function onRelease(slider, handle) {
  for (const kind of ["change", "pointerup", "touchend", "blur"]) slider.addEventListener(kind, handle);
}

/** Hands a file to the browser's downloads. @param {Blob} blob @param {string} name */
export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
