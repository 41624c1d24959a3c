// Carries the value of a held slider to the server, and the pictures for it to the viewer.

import { serverOf } from "../widgets/bridge.js";
import { unpack } from "../widgets/packing.js";
import { parameterPreviews } from "../widgets/viewer/kernel_panels.js";
import { memoryOf } from "../widgets/viewer/memory.js";

/** @import { PreviewMessage } from "./messages.js" */

/** @param {StreamlitComponent} component */
export default function (component) {
  /** @type {PreviewMessage} */
  const { viewer, answer } = unpack(component.data);
  parameterPreviews.sendWith((request) => serverOf(component).set("asked", request));
  if (answer && parameterPreviews.answered(answer.at)) memoryOf(viewer).viewer?.showPreview(answer.message);
}
