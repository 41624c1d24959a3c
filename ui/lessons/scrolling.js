// Scrolls to a lesson's question when it opens, and to its answer when that does.

import { around } from "../widgets/dom.js";
import { keptThroughUpdates, listenEverywhere } from "../widgets/lifetime.js";
import { unpack } from "../widgets/packing.js";

/** @import { LessonMessage } from "../widgets/messages.js" */

const shown = keptThroughUpdates("lesson", { name: "" });

// The answer usually opens below the edge of the window. Its box takes half a second to grow.
listenEverywhere("click", (event) => {
  const answer = around(event, "[class*=st-key-answer_] summary")?.closest("details");
  if (answer) setTimeout(() => answer.open && answer.scrollIntoView({ block: "nearest", behavior: "smooth" }), 600);
});

/** Streamlit keeps the scroll position between runs. @param {StreamlitComponent} component */
export default function ({ data }) {
  /** @type {LessonMessage} */
  const { lesson } = unpack(data);
  if (lesson !== shown.name) document.querySelector(".lab-tabs")?.scrollIntoView({ block: "end" });
  shown.name = lesson;
}
