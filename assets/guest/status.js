// Telling the guest how their work stands, and why some of it was refused.
import { download, element } from "./dom.js";
import { pictureOf } from "./pending.js";
import { STATE } from "./wire.js";
import { _ } from "./words.js";

/**
 * @typedef {import("./journal.js").Journal} Journal
 * @typedef {{
 *   state: number, hasPage: boolean, isBlank: boolean, loaded: number, mayRetry: boolean,
 * }} Now
 */

const NOTICE_MS = 4000;
const PAUSED = 2;

/** @type {Record<number, string>} */
const CAUSES = {
  1: _("You may only watch just now."),
  [PAUSED]: _("The teacher has paused guests."),
  3: _("The page was deleted."),
  4: _("The teacher has closed that page."),
  5: _("The host no longer has that tool."),
  6: _("The words found no place on the board."),
  7: _("The teacher does not allow photos just now."),
  8: _("The host could not take that photo."),
  9: _("No more photos can be added."),
  10: _("The teacher has locked that."),
  11: _("You may change only your own work."),
  12: _("Someone has just changed that, so it was left alone."),
  13: _("Someone else is typing there."),
};

const STATUSES = {
  offline: _("Offline"), unsaved: _("Unsaved"), sending: _("Sending"), refused: _("Refused"),
  watching: _("Watching"), saved: _("Saved"),
};

let noticeTimer = 0;

/** @param {string} text */
export function notify(text) {
  clearTimeout(noticeTimer);
  element("notice").textContent = text;
  element("notice").hidden = !text;
  noticeTimer = text ? setTimeout(() => notify(""), NOTICE_MS) : 0;
}

/** @param {number} cause */
export const explain = (cause) => CAUSES[cause] || _("The host did not allow that.");

/** @param {import("./entries.js").Entry[]} entries */
export function saveAsPicture(entries) {
  const name = `${_("My work")}.png`;
  pictureOf(entries).toBlob((png) => png && download(URL.createObjectURL(png), name));
}

/** @type {(id: string, text: string) => void} */
export function say(id, text) {
  // A screen reader would read it out again.
  if (element(id).textContent !== text) {
    element(id).textContent = text;
  }
  element(id).hidden = !text;
}

/** @type {(journal: Journal, state: number) => string} */
function explainNotSaving(journal, state) {
  const advice = !(state & STATE.mayEdit) && !journal.unsaved.length ? ""
    : journal.isStoring ? _("This device keeps your work until it can.")
      : _("Keep this page open until it can.");
  return `${_("The host cannot save just now.")} ${advice}`.trim();
}

/**
 * What lasts, as against a notice.
 * @type {(journal: Journal, now: Now) => string}
 */
function conditionOf(journal, { state, hasPage, isBlank }) {
  if (!journal.sender) {
    return isBlank ? _("This page shows once you are online again.")
      : !(state & STATE.mayEdit) ? _("Reconnecting…")
        : journal.isStoring ? _("Keep going. Your work is sent later.")
          : _("Keep this page open, or your work is lost.");
  }
  const isSaid = journal.refused.some(({ refusal }) => refusal === PAUSED);
  const rule = state & STATE.paused && !isSaid ? explain(PAUSED)
    : hasPage ? "" : _("The teacher has not opened a page yet.");
  return state & STATE.notSaving ? `${rule} ${explainNotSaving(journal, state)}`.trim() : rule;
}

/** @type {(journal: Journal, now: Now) => void} */
export function showStatus(journal, now) {
  const watches = !(now.state & (STATE.mayEdit | STATE.paused));
  const status = !journal.sender ? "offline"
    : journal.isSending ? (now.state & STATE.notSaving ? "unsaved" : "sending")
      : journal.refused.length ? "refused" : watches ? "watching" : "saved";
  say("status", STATUSES[status]);
  element("status").className = status;
  say("condition", conditionOf(journal, now));
  element("loading").hidden = now.loaded >= 1;
  /** @type {HTMLProgressElement} */ (element("progress")).value = now.loaded;

  const causes = [...new Set(journal.refused.map(({ refusal }) => refusal || 0))];
  element("refused").hidden = !causes.length;
  say("cause", causes.map(explain).join(" "));
  element("save").hidden = journal.refused.every(({ photo }) => photo);
  element("retry").hidden = !now.mayRetry;
}
