// Measurements that have to be made inside the page.

/** @param {Node} node @param {string} selector */
const beside = (node, selector) =>
  /** @type {HTMLElement[]} */ ([.../** @type {ShadowRoot} */ (node.getRootNode()).querySelectorAll(selector)]);

/** What a viewer's canvas shows. @param {HTMLElement} canvas */
function viewOf(canvas) {
  /** @type {{ sharp: boolean, panes: { id: string }[] }} */
  const { sharp, panes } = JSON.parse(canvas.dataset.view ?? "");
  return { sharp, panes: panes.map((pane) => pane.id).join() };
}

/** Calls `look` in every frame until it gives a result. @template Result @param {() => Result | false} look @returns {Promise<Result>} */
async function everyFrame(look) {
  for (;;) {
    const result = look();
    if (result !== false) return result;
    await new Promise(requestAnimationFrame);
  }
}

/** Sets `timed` to the ms from the next key press until the canvas, and then every PSNR, is new. @param {HTMLElement} canvas */
function watchForChange(canvas) {
  const scored = () =>
    beside(canvas, ".caption")
      .slice(1)
      .every((caption) => caption.textContent);
  const before = viewOf(canvas).panes;
  let [start, pictures] = [0, 0];
  addEventListener("keydown", (event) => (start = event.timeStamp), { once: true, capture: true });
  const timed = everyFrame(() => {
    if (viewOf(canvas).panes !== before && viewOf(canvas).sharp) pictures ||= performance.now() - start;
    return pictures > 0 && scored() && [pictures, performance.now() - start];
  });
  Object.assign(window, { timed });
}

/** Looks in every frame: Playwright's own waiting backs off, and would add up to half a second. @param {string} selector */
function appeared(selector) {
  const hosts = () => [...document.querySelectorAll(".stBidiComponent, .stBidiComponent *")];
  return everyFrame(() =>
    [document, ...hosts().map((host) => host.shadowRoot)].some((root) => root?.querySelector(selector)),
  );
}

/** Makes one move in every animation frame for two seconds, and counts the frames. @param {HTMLInputElement} target @param {string} kind */
function frameRate(target, kind) {
  const box = target.getBoundingClientRect();
  const stage = target.closest(".stage");
  /** @param {number} n */
  const at = (n) => ({ clientX: box.x + box.width / 2 + 60 * Math.sin(n / 9), clientY: box.y + box.height / 4 });
  /** @type {Record<string, (n: number) => void>} */
  const moves = {
    drag: (n) => stage?.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, ...at(n) })),
    zoom: (n) =>
      stage?.dispatchEvent(new WheelEvent("wheel", { ctrlKey: true, deltaY: n % 8 < 4 ? -100 : 100, ...at(0) })),
    slide: (n) => {
      target.valueAsNumber = -1 + 2 * Math.sin(n / 9);
      target.dispatchEvent(new Event("input"));
    },
  };
  const start = performance.now();
  let frames = -1;
  return everyFrame(() => {
    const seconds = (performance.now() - start) / 1000;
    moves[kind](++frames);
    return seconds >= 2 && frames / seconds;
  });
}

/** Holds a slider and moves it for three seconds. Counts the sharp pictures that come with a new score. @param {HTMLInputElement} slider */
function previewRate(slider) {
  const [canvas] = beside(slider, "canvas[data-view]");
  const scored = () => beside(slider, ".caption").every((caption) => caption.textContent);
  const [start, seen, low, high] = [performance.now(), new Set(), Number(slider.min), Number(slider.max)];
  return everyFrame(() => {
    const seconds = (performance.now() - start) / 1000;
    if (viewOf(canvas).sharp && scored()) seen.add(viewOf(canvas).panes);
    slider.valueAsNumber = low + (seconds / 3) * (high - low);
    slider.dispatchEvent(new Event(seconds < 3 ? "input" : "change"));
    return seconds >= 3 && (seen.size - 1) / seconds;
  });
}

Object.assign(window, { watchForChange, appeared, frameRate, previewRate });
