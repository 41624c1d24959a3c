// The part of every page that keeps its session: it carries files, and restores a session that was lost.

import "./choosing.js";
import "./clipboard.js";
import { runPage, session, takeMessage } from "./connection.js";
import { deliver } from "./delivery.js";
import "./downloads.js";
import { copyOf, followSession, lastSession } from "./kept_files.js";
import { addressHistory } from "./navigation.js";
import { unpack } from "./packing.js";
import { isIdle } from "./streamlit_page.js";
import { Toast, showFailure } from "./toasts.js";
import { until } from "./waiting.js";

/** @import { SessionMessage } from "./messages.js" */

let restoredSession = "";

async function restore() {
  const [{ held, snapshot }, toast] = [lastSession(), new Toast("Restoring your work…", 1000)];
  const files = held.filter((file) => file.slot && copyOf(file));
  const restoring = (restoredSession = session.session);
  addressHistory.write();
  const delivered = await deliver(files, { snapshot });
  if (!delivered && session.session === restoring) await deliver([], { snapshot });
  toast.close();
  if (session.session !== restoring) return; // This session was lost too, and the next is being restored.

  const lost = held.filter((file) => !session.held.some(({ id }) => id === file.id)).map(({ name }) => name);
  if (lost.length) {
    const names = lost.length > 3 ? `${lost.length} files` : lost.join(", ");
    showFailure(
      `The server lost ${names} while this tab was not connected. Open or upload ${lost[1] ? "them" : "it"} again.`,
    );
  }
  // The first run has drawn the controls. The second takes what the user changed in the meantime.
  await until(isIdle, 5000);
  runPage();
}

/** @param {StreamlitComponent} component */
export default function ({ data, setStateValue }) {
  /** @type {SessionMessage} */
  const message = unpack(data);
  takeMessage(message, setStateValue);
  if (!message.restoring) followSession(message);
  else if (message.session !== restoredSession) restore();
}
