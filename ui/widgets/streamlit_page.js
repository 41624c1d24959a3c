// What can be read from Streamlit's own elements.

import { find } from "./dom.js";

export const app = find(document, "[data-testid=stApp]");

export const isConnected = () => app.dataset.testConnectionState === "CONNECTED";
export const isIdle = () => app.dataset.testScriptState === "notRunning";
export const isRunning = () => app.dataset.testScriptState === "running";

/** The key that Python gave to the widget that contains this element. @param {Element} element */
export const keyOf = (element) => element.closest("[class*=st-key-]")?.className.match(/st-key-(\S+)/)?.[1] ?? "";

/** @param {string} key */
export const widgetWith = (key) => document.getElementsByClassName(`st-key-${key}`).item(0);
