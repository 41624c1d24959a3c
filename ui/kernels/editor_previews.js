// Carries an unfinished edit to the server, and the answer to the editor, the effects and the viewer.

import { serverOf } from "../widgets/bridge.js";
import { unpack } from "../widgets/packing.js";
import { memoryOf } from "../widgets/viewer/memory.js";
import { editPreviews, previewInEditor } from "./editor.js";
import { previewEffects } from "./effects.js";

/** @import { EditPreviewMessage } from "./messages.js" */

/** @param {StreamlitComponent} component */
export default function (component) {
  /** @type {EditPreviewMessage} */
  const { viewer, answer } = unpack(component.data);
  editPreviews.sendWith((request) => serverOf(component).set("asked", request));
  if (!answer || !editPreviews.answered(answer.at)) return;
  previewInEditor(answer);
  if (answer.effects) previewEffects(answer.effects);
  if (answer.pictures) memoryOf(viewer).viewer?.showPreview(answer.pictures);
}
