// Tells the server when this placeholder has become visible.

import { serverOf } from "./bridge.js";

const PAUSE_MS = 100;

// One at a time: of two fragments that ask for a run together, Streamlit runs only one.
let reports = Promise.resolve();

/** @param {StreamlitComponent} component */
export default function (component) {
  const report = async () => {
    serverOf(component).set("seen", true);
    await new Promise((done) => setTimeout(done, PAUSE_MS));
  };
  const observer = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) reports = reports.then(report);
  });
  observer.observe(component.parentElement.host);
  return () => observer.disconnect();
}
