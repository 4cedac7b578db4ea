// The host serves the browser's language in place of this file (app/language/browser.c).
export const CATALOG = {
  language: "en",
  /** What the browser asked for, to tell the host again. */
  asked: "en",
  /** @type {Map<string, string>} */
  words: new Map(),
};
