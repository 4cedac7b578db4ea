// The page's words in the reader's language. The HTML replay uses this too.
import { CATALOG } from "./catalog.js";

/**
 * With "{}" replaced by the value.
 * @type {(english: string, value?: string | number) => string}
 */
const _ = (english, value = "{}") =>
  (CATALOG.words.get(english) || english).replace("{}", () => String(value));

/**
 * A person's name. The host's own for someone who gave none is English.
 * @param {string} stored
 */
const sayName = (stored) => (stored === "Guest" ? _("Guest") : stored);

/** All that the page's markup says. Call it before anything else is in there. */
function translateMarkup() {
  document.documentElement.lang = CATALOG.language.replace("_", "-");
  for (const each of document.body.querySelectorAll(":not(script, style)")) {
    for (const name of ["aria-label", "placeholder"]) {
      const english = each.getAttribute(name);
      if (english) {
        each.setAttribute(name, _(english));
      }
    }
    for (const text of [...each.childNodes].filter((it) => it instanceof Text)) {
      text.nodeValue = (text.nodeValue || "").replace(/\S(.*\S)?/, (english) => _(english));
    }
  }
}

export { _, sayName, translateMarkup };
