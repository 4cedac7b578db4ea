// The box in which a guest types. It opens at the tap itself, as iOS needs for its keyboard, and
// the host later says which object that tap found.
import { element } from "./dom.js";
import { grown, overlap } from "./marks.js";
import { boundsOfWords } from "./pending.js";
import { clamp } from "./stage.js";
import { ASK, SUBPIXELS, Writer } from "./wire.js";

/**
 * @typedef {import("./entries.js").Context} Context
 * @typedef {{
 *   began: number, context: Context, pixel: number[], at: number[], size: number,
 *   object: bigint, knowsText: boolean, recorded?: string,
 * }} Session `began` is the number of its first entry.
 */

const DONE = 1, ADDS = 2;
const PAUSE_MS = 200;
const PREVIEW_PIXELS = 20, GAP = 12;
/** Of the screen, until the keyboard has come and says. */
const SHARE_ABOVE_KEYBOARD = 0.55;

export class Typing {
  /**
   * @param {import("./stage.js").Stage} stage
   * @param {import("./journal.js").Journal} journal
   * @param {{context: () => Context, release: () => void, finished: () => void}} guest
   */
  constructor(stage, journal, guest) {
    this.stage = stage;
    this.journal = journal;
    this.guest = guest;
    /** @type {Session | undefined} */
    this.session = undefined;
    /** The view before it made room for the box, and after. */
    this.views = [stage.view, stage.view];
    this.timer = 0;
    this.box = /** @type {HTMLTextAreaElement} */ (element("words"));
    this.box.oninput = () => {
      const pause = PAUSE_MS + this.box.value.length / 10;
      this.timer = this.timer || setTimeout(() => this.record(false), pause);
    };
    element("typing").onsubmit = (event) => {
      event.preventDefault();
      this.finish();
    };
    window.visualViewport?.addEventListener("resize", () => this.keepClear());
  }

  /** @type {(began: number, pixel: number[]) => Session} */
  show(began, pixel) {
    const { stage } = this;
    this.session = {
      began, pixel, context: this.guest.context(), at: stage.toBoard(pixel[0], pixel[1]),
      size: PREVIEW_PIXELS / stage.toolZoom, object: 0n, knowsText: false,
    };
    this.views = [stage.view, stage.view];
    this.box.value = "";
    element("typing").hidden = false;
    this.box.focus({ preventScroll: true });
    return this.session;
  }

  /** @param {number[]} pixel */
  beginAt(pixel) {
    const { journal, stage } = this;
    const at = stage.toBoard(pixel[0], pixel[1]);
    const waiting = journal.entries.filter(({ words, context, wasApplied }) => words?.text &&
      !wasApplied && context.page === String(stage.page?.id) &&
      overlap(grown(boundsOfWords(words), 2 * words.size), [...at, ...at])).pop();
    const session = this.show(journal.lastNumber + 1, pixel);
    if (waiting?.words) {
      // The host has not made anything of these words yet, so they are still being typed.
      Object.assign(session, waiting.words, { context: waiting.context });
      this.box.value = waiting.words.text;
    }
    this.record(false);
    this.keepClear();
  }

  /** @param {boolean} isDone */
  record(isDone) {
    const { session, journal } = this;
    clearTimeout(this.timer);
    this.timer = 0;
    if (!session) {
      return;
    }
    const { began, pixel, at, size, object, knowsText } = session;
    const text = this.box.value;
    if (text === session.recorded && !journal.entries.some(({ words }) => words?.began === began)) {
      // Nothing is left to save, and so nothing can be refused.
      return isDone ? this.guest.release() : undefined;
    }
    session.recorded = text;
    const message = new Writer(ASK.words)
      .unsigned(began, (isDone ? DONE : 0) | (knowsText ? 0 : ADDS))
      .signed(pixel[0] * SUBPIXELS, pixel[1] * SUBPIXELS).text(text);
    journal.remove([...journal.entries.filter(({ wasSent }) => !wasSent), ...journal.refused]
      .filter(({ words }) => words?.began === began));
    const words = { began, text, pixel, at, size, knowsText, hasObject: object > 0n };
    journal.add(session.context, [message], { isKept: true, words });
  }

  /** @param {import("./wire.js").Reader} reader The host has begun typing in an object. */
  readEditing(reader) {
    const [began, isUnasked, object, text] =
      [reader.unsigned(), reader.unsigned(), reader.id(), reader.text()];
    const bounds = this.stage.scene.drawings.get(object)?.bounds;
    let { session } = this;
    if (isUnasked && !session && began === this.journal.lastNumber) {
      const pixel = bounds ? this.stage.toPixel(bounds[0], bounds[3]) : [GAP, GAP];
      session = this.show(began, pixel.map((it, i) => clamp(it, 0, this.stage.size[i])));
    }
    this.journal.entries.forEach(({ words }) => words?.began === began && (words.hasObject = true));
    if (session?.began !== began) {
      return;
    }
    if (!session.knowsText && text) {
      const typed = this.box.value;
      const start = typed && !/[ \n]$/.test(text) ? `${text} ` : text;
      const caret = start.length + this.box.selectionEnd;
      session.recorded = session.recorded === typed ? start + typed : undefined;
      this.box.setRangeText(start, 0, 0);
      this.box.setSelectionRange(caret, caret);
    }
    session.object = object;
    session.knowsText = true;
    this.keepClear();
  }

  /** Moves the view so that what is edited lies between the box and the keyboard. */
  keepClear() {
    const { session, stage } = this;
    if (!session) {
      return;
    }
    const bounds = stage.scene.drawings.get(session.object)?.bounds ||
      grown([...session.at, ...session.at], 5 * session.size);
    const [[, top], [, bottom]] = [0, 2].map((i) => stage.toPixel(bounds[i], bounds[i + 1]));
    const share = matchMedia("(pointer: coarse)").matches ? SHARE_ABOVE_KEYBOARD : 1;
    const from = element("typing").getBoundingClientRect().bottom + GAP;
    const to = Math.min(window.visualViewport?.height ?? Infinity, stage.size[1] * share) - GAP;
    const shift = Math.max(from - top, Math.min(0, to - bottom));
    if (Math.abs(shift) >= 1) {
      stage.look(stage.toBoard(0, 0), [0, shift], stage.view.zoom);
      this.views[1] = stage.view;
    }
  }

  restoreView() {
    const [before, after] = this.views;
    if (after.x === this.stage.view.x && after.y === this.stage.view.y) {
      this.stage.look([before.x, before.y], [0, 0], before.zoom);
    }
  }

  /**
   * @param {boolean} [resumes] False if following the wall is to wait for a contact's end.
   * @param {boolean} [keepsView]
   */
  finish(resumes = true, keepsView = false) {
    if (!this.session) {
      return;
    }
    this.record(true);
    this.session = undefined;
    element("typing").hidden = true;
    this.box.blur();
    if (!keepsView) {
      this.restoreView();
    }
    if (resumes) {
      this.guest.finished();
    }
  }
}
