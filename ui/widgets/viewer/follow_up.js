// Hands a viewer its scores, which take longer to compute than its pictures.

import { unpack } from "../packing.js";
import { memoryOf } from "./memory.js";

/** @import { FollowUpMessage } from "./messages.js" */

/** @param {StreamlitComponent} component */
export default function ({ data }) {
  /** @type {FollowUpMessage} */
  const { viewer, scores } = unpack(data);
  const memory = memoryOf(viewer);
  memory.scores = scores;
  memory.viewer?.showScores();
  memory.viewer?.showVerdict();
}
