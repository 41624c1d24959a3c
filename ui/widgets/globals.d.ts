// What Streamlit and module_loader.js provide to every script.

/** What Streamlit passes to a component's default export, whenever it has a new message. */
interface StreamlitComponent {
  name: string;
  data: Uint8Array<ArrayBuffer>;
  parentElement: ShadowRoot;
  setStateValue(name: string, value: unknown): void;
}

/** One version of the app's scripts. An update replaces it without a reload of the page. */
interface LoadedModules {
  version: string;
  /** Imports a script by its path under ui/. */
  load(path: string): Promise<any>;
  /** Aborted when a newer version takes over. */
  lifetime: AbortController;
  /** Values that the next version inherits, by name. */
  inherited: Map<string, any>;
}

interface WindowEventMap {
  visibilitychange: Event; // It bubbles up from the document.
}

interface Window {
  interpLab: LoadedModules;
  Plotly: { toImage(figure: object, options: object): Promise<string> };
}
