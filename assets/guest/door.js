// What is shown in place of the board: asking for a code or a name, and why a visit has ended.
import { element } from "./dom.js";
import { _ } from "./words.js";

const field = /** @type {HTMLInputElement} */ (element("name"));
const codeField = /** @type {HTMLInputElement} */ (element("code"));

/**
 * @param {{
 *   heading: string, explanation: string, asks?: HTMLElement, button?: string,
 *   submit?: () => void, save?: () => void,
 * }} card
 */
export function showDoor({ heading, explanation, asks, button, submit, save }) {
  element("heading").textContent = heading;
  element("explanation").textContent = explanation;
  [field, codeField].forEach((it) => (it.hidden = it !== asks));
  element("join").hidden = !button;
  element("join").textContent = button || "";
  element("rescue").hidden = !save;
  element("rescue").onclick = save || null;
  element("door").hidden = false;
  element("card").onsubmit = (event) => {
    event.preventDefault();
    submit?.();
  };
}

/**
 * @param {string} name The one that was last used.
 * @param {(name: string) => void} join
 */
export function askForName(name, join) {
  field.value = name;
  showDoor({
    heading: _("Join the board"),
    explanation: _("Others will see your name beside what you draw."),
    asks: field, button: _("Join"), submit: () => join(field.value.trim()),
  });
}

async function tryCode() {
  showDoor({ heading: _("Join the board"), explanation: _("Checking the code…"), asks: codeField });
  try {
    const answer = await fetch(`join?code=${encodeURIComponent(codeField.value)}`);
    if (answer.ok) {
      location.hash = await answer.text();
    } else {
      askForCode(_(await answer.text()));
    }
  } catch {
    askForCode(_("The host does not answer. Are you on the same network?"));
  }
}

export function askForCode(explanation = _("Type the code that the wall shows.")) {
  showDoor({
    heading: _("Join the board"), explanation, asks: codeField, button: _("Next"), submit: tryCode,
  });
}
