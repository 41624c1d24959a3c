// Connects a component to its Python side, `component` in bridge.py.

import { find } from "./dom.js";
import { addressHistory } from "./navigation.js";
import { unpack } from "./packing.js";

/**
 * How a component talks to the server. `Values` has the type of each value that it can send, by name.
 * @template Values
 * @typedef {object} Server
 * @property {<Name extends keyof Values & string>(name: Name, value: Values[Name]) => void} set
 *   Sets a state, which Python reads with `component_state`.
 * @property {<Name extends keyof Values & string>(name: Name, value: Values[Name]) => void} announce
 *   Reports what the user did to a handler in Python.
 */

/** @type {WeakMap<HTMLElement, { update(message: any, server: Server<any>): void }>} */
const instances = new WeakMap();

/** @param {StreamlitComponent} component @returns {Server<any>} */
export function serverOf({ setStateValue }) {
  /** @type {(name: string, value: unknown) => void} */
  const set = (name, value) => {
    // A message from a page that is being left would make Streamlit run that page again.
    if (!addressHistory.visit.leaving) setStateValue(name, value);
  };
  // The time tells a new action from an old one with the same value.
  return { set, announce: (name, value) => set(name, { value, at: performance.now() }) };
}

/**
 * The default export of a component that has HTML. It keeps one instance of the class for each
 * mounted element, and hands it each new message.
 * @param {new (root: HTMLElement) => { update(message: any, server: Server<any>): void }} Component
 * @returns {(component: StreamlitComponent) => void}
 */
export function mounted(Component) {
  return (component) => {
    const root = find(component.parentElement, ".root");
    const instance = instances.get(root) ?? new Component(root);
    instances.set(root, instance);
    instance.update(unpack(component.data), serverOf(component));
  };
}
