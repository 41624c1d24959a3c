// Turns the sources that modules.py sends into ES modules, so that there is no build step. Streamlit
// runs this file and module_stub.js by themselves, so neither can import anything.

const IMPORT = /^((?:import|export|\}) (?:.* )?(?:from )?)"(\.{1,2}\/[^"]+\.js)";$/gm;

/**
 * The browser imports each module from an address in its own memory. Relative imports cannot start
 * from there, so they are replaced by such addresses. Modules must therefore not import in a circle.
 * @param {Record<string, string>} sources by their paths under ui/
 * @returns {(path: string) => string} the address of a module
 */
function linked(sources) {
  /** @type {Record<string, string>} */
  const addresses = {};
  /** @param {string} path @returns {string} */
  const addressOf = (path) => {
    if (addresses[path]) return addresses[path];
    const text = sources[path].replace(IMPORT, (_, start, relative) => {
      const imported = new URL(relative, `file:///${path}`).pathname.slice(1);
      return `${start}"${addressOf(imported)}";`;
    });
    const script = new Blob([text, `\n//# sourceURL=ui/${path}`], { type: "text/javascript" });
    return (addresses[path] = URL.createObjectURL(script));
  };
  return addressOf;
}

/** @param {StreamlitComponent} component */
export default function ({ name: version, data }) {
  const previous = window.interpLab;
  if (previous?.version === version) return;
  // A tab that was opened before the server had this loader cannot stop its old scripts.
  if (previous && !previous.lifetime) return location.reload();
  previous?.lifetime.abort();

  const text = new Blob([data]).stream().pipeThrough(new DecompressionStream("deflate"));
  const linker = new Response(text).json().then(linked);
  /** @type {Record<string, Promise<unknown>>} */
  const modules = {};
  window.interpLab = {
    version,
    load: (path) => (modules[path] ??= linker.then((addressOf) => import(addressOf(path)))),
    lifetime: new AbortController(),
    inherited: previous?.inherited ?? new Map(),
  };
  dispatchEvent(new Event("interp-lab-modules"));
}
