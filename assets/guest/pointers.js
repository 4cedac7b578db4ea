// Fingers, pens and the mouse. Their samples go into the journal, and the host's tools decide what
// they make. Moving the view, undo by two fingers and the tap that begins typing cannot wait.
import { element } from "./dom.js";
import { gripOf, isTap, judge, landedTogether } from "./pairs.js";
import { clamp } from "./stage.js";
import { ASK, SUBPIXELS, Writer } from "./wire.js";

/**
 * @typedef {import("./entries.js").Entry} Entry
 * @typedef {{color: string, width: number, thins: boolean, isGuide: boolean}} Nib
 * @typedef {import("./pairs.js").Finger & {
 *   number: number, type: string, state: "writes" | "moves" | "rests", nib: Nib | null,
 *   line?: import("./entries.js").Line, restTimer: number, last?: PointerEvent, closes: boolean,
 * }} Contact One that `closes` has ended typing, and as a tap does no more.
 */

const HOVER = 0, DOWN = 1, MOVE = 2, UP = 3, CANCEL = 4, LOST = 5;
/** @type {Record<string, number>} */
const KINDS = { touch: 1, pen: 2, mouse: 3 };
/** @type {Record<string, number>} How far a tap may slip. */
const TAP_PIXELS = { touch: 24, pen: 16, mouse: 9 };
const PRIMARY_BUTTON = 1, MIDDLE_BUTTON = 4, ALL_BUTTONS = 63;
const FULL_PRESSURE = 1024, MAX_SAMPLES = 256;
/** A gaming mouse reports far more often than a line needs. */
const CLOSEST_SAMPLES_MS = 3;
const CLOSEST_HOVERS_MS = 30;
/** The host judges a hold by this page's own times, so a contact at rest is reported once more. */
const REST_MS = 620;
/** Fingers so soon after a pen are its hand, and make no gesture. */
const AFTER_PEN_MS = 500;
/** Safari before 15 does not say. */
const TIME_ORIGIN = performance.timeOrigin ?? Date.now() - performance.now();

/**
 * A tap on a Mac's trackpad, and a finger in some Firefoxes, can land with no buttons down.
 * @param {PointerEvent} event
 */
const buttonsOf = ({ type, button, buttons }) =>
  buttons || (type === "pointerdown" && button === 0 ? PRIMARY_BUTTON : 0);

/**
 * @param {number} number
 * @param {number} phase
 * @param {PointerEvent[]} events
 * @param {number} [delay] Added to their times.
 */
function samplesOf(number, phase, events, delay = 0) {
  const message = new Writer(ASK.samples);
  for (const event of events) {
    const pressure = event.pointerType === "pen" ? Math.round(event.pressure * FULL_PRESSURE) : 0;
    const modifiers = +event.shiftKey | +event.ctrlKey << 1 | +event.altKey << 2;
    message
      .unsigned(number, phase, KINDS[event.pointerType] || KINDS.mouse)
      .unsigned(buttonsOf(event) & ALL_BUTTONS, modifiers)
      .signed(event.clientX * SUBPIXELS, event.clientY * SUBPIXELS)
      .unsigned(clamp(pressure, 0, FULL_PRESSURE))
      .signed(event.tiltX || 0, event.tiltY || 0)
      .unsigned(Math.round(TIME_ORIGIN + event.timeStamp + delay));
  }
  return message;
}

export class Pointers {
  /**
   * @param {import("./stage.js").Stage} stage
   * @param {import("./journal.js").Journal} journal
   * @param {{
   *   intent: (isPrimary: boolean) =>
   *     "adds" | "types" | "closes" | "changes" | "moves" | "nothing",
   *   context: () => import("./entries.js").Context, nib: (at: number[]) => Nib | null,
   *   hover: (message: Writer) => void, type: (at: number[]) => void, undo: () => void,
   *   closed: () => void, moved: () => void, lifted: () => void,
   * }} guest
   */
  constructor(stage, journal, guest) {
    this.stage = stage;
    this.journal = journal;
    this.guest = guest;
    /** @type {Map<number, Contact>} Those that are down. */
    this.down = new Map();
    /** @type {Entry | undefined} */
    this.entry = undefined;
    /** @type {Contact[]} All that the entry has had. */
    this.writers = [];
    this.mayBeGesture = false;
    this.seen = "";
    this.lastNumber = this.lastHover = 0;
    this.penAt = -Infinity;
    const board = element("board");
    board.onpointerdown = (event) => this.land(event);
    board.onpointerup = (event) => this.lift(event, UP);
    board.onpointercancel = (event) => this.lift(event, CANCEL);
    board.onpointerleave = (event) => this.hover(event, LOST);
    board.onpointermove = (event) => this.move(event);
    board.oncontextmenu = (event) => event.preventDefault();
    // Else Chromium takes a quick stroke for a fling, and swallows the next tap to stop it; and the
    // mouse events that follow a tap take the focus from the words.
    for (const type of ["touchmove", "touchend"]) {
      board.addEventListener(type, (it) => it.cancelable && it.preventDefault(),
        { passive: false });
    }
    board.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  /** The view must not move under a line. */
  get holdsView() {
    return Boolean(this.entry);
  }

  /** @param {Contact["state"]} wanted */
  thoseThat(wanted) {
    return [...this.down.values()].filter(({ state }) => state === wanted);
  }

  /** Ends the entry where it has got to. Its contacts do no more. */
  finish() {
    this.thoseThat("writes").forEach((contact) => (contact.state = "rests"));
    if (this.entry) {
      this.journal[this.entry.isHeld ? "takeBack" : "close"](this.entry);
    }
    this.entry = undefined;
  }

  /** @type {(contact: Contact, phase: number, events: PointerEvent[]) => void} */
  write(contact, phase, events) {
    const { entry, stage } = this;
    const { nib, line } = contact;
    if (!entry) {
      return;
    }
    if (!entry.isKept && this.seen !== String(stage.scene.seen)) {
      this.seen = String(stage.scene.seen);
      this.journal.append(entry, new Writer(ASK.seen).unsigned(stage.scene.seen));
    }
    for (const event of phase === DOWN || phase === MOVE ? events : []) {
      const isPressed = nib?.thins && event.pointerType === "pen" && event.pressure > 0;
      const width = (nib?.width || 0) * (isPressed ? 0.25 + 1.5 * event.pressure : 1);
      const disc = [...stage.toBoard(event.clientX, event.clientY), width / 2 / stage.toolZoom];
      line?.discs.push(...disc.map((value) => Math.round(value * 100) / 100));
      line?.messages.push(entry.messages.length);
    }
    this.journal.append(entry, samplesOf(contact.number, phase, events));
    if (nib?.isGuide === false) {
      this.watchForRest(contact, entry, events[events.length - 1]);
    }
  }

  /** @type {(contact: Contact, entry: Entry, last: PointerEvent) => void} */
  watchForRest(contact, entry, last) {
    contact.last = last;
    clearTimeout(contact.restTimer);
    // After a frame, with which a busy browser hands over the moves that it has held back.
    contact.restTimer = setTimeout(() => requestAnimationFrame(() => {
      if (contact.last === last && this.thoseThat("writes").includes(contact)) {
        this.journal.append(entry, samplesOf(contact.number, MOVE, [last], REST_MS));
      }
    }), REST_MS + Math.max(0, last.timeStamp - performance.now()));
  }

  /** @type {(contact: Contact, event: PointerEvent, intent: string) => void} */
  beginWriting(contact, event, intent) {
    if (!this.entry) {
      const context = this.guest.context();
      this.seen = context.seen;
      this.writers = [];
      const isHeld = intent === "types" || intent === "closes";
      this.entry = this.journal.open(context, { isKept: intent !== "changes", isHeld });
    }
    // A pen that lands after its hand is no part of a tap that the hand made.
    this.entry.isHeld =
      this.entry.isHeld && this.writers.every(({ type }) => type === contact.type);
    this.writers.push(contact);
    this.mayBeGesture = this.writers.length === 2 && event.timeStamp > this.penAt + AFTER_PEN_MS &&
      this.writers.every(({ type }) => type === "touch") &&
      landedTogether(this.writers[0], contact);
    if (contact.nib) {
      const { color, isGuide } = contact.nib;
      contact.line = { color, isGuide, pointer: contact.number, discs: [], messages: [] };
      this.entry.lines.push(contact.line);
    }
    this.write(contact, DOWN, [event]);
  }

  /** @param {PointerEvent} event */
  land(event) {
    const at = [event.clientX, event.clientY];
    const isPrimary = buttonsOf(event) === PRIMARY_BUTTON;
    const moves = event.buttons & MIDDLE_BUTTON || this.thoseThat("moves").length;
    const intent = moves ? "moves" : this.guest.intent(isPrimary);
    /** @type {Contact} */
    const contact = {
      number: ++this.lastNumber, type: event.pointerType, landing: at, at,
      landedAt: event.timeStamp, restTimer: 0, closes: intent === "closes",
      state: intent === "moves" ? "moves" : intent === "nothing" ? "rests" : "writes",
      nib: isPrimary && intent !== "changes" ? this.guest.nib(at) : null,
    };
    this.hover(event, LOST);
    this.down.set(event.pointerId, contact);
    if (contact.state === "writes") {
      // Ink is always kept, so it cannot share an entry with a pen's eraser end.
      if (this.entry && !this.entry.isKept && intent === "adds") {
        this.finish();
        contact.state = "writes";
      }
      this.beginWriting(contact, event, intent);
    }
    element("board").setPointerCapture(event.pointerId);
  }

  judgePair() {
    const verdict = judge(this.writers);
    this.mayBeGesture = verdict !== "apart";
    const fingers = this.thoseThat("writes");
    if (verdict === "gesture" && fingers.length === 2 && this.entry) {
      this.journal.takeBack(this.entry);
      this.entry = undefined;
      fingers.forEach((finger) => (finger.state = "moves"));
      this.navigate(fingers.map(({ landing }) => landing), fingers.map(({ at }) => at));
    }
  }

  /** @param {PointerEvent} event */
  move(event) {
    const contact = this.down.get(event.pointerId);
    this.penAt = event.pointerType === "pen" ? event.timeStamp : this.penAt;
    if (!contact) {
      this.hover(event, HOVER);
      return;
    }
    const movers = this.thoseThat("moves");
    const before = movers.map(({ at }) => at);
    contact.at = [event.clientX, event.clientY];
    if (contact.state === "moves") {
      this.navigate(before, movers.map(({ at }) => at));
    } else if (contact.state === "writes" && this.entry) {
      const slip = Math.hypot(...contact.at.map((value, i) => value - contact.landing[i]));
      this.entry.isHeld = this.entry.isHeld && slip <= (TAP_PIXELS[contact.type] || 0);
      const events = [event];
      for (const earlier of (event.getCoalescedEvents?.() || []).reverse()) {
        if (events[0].timeStamp - earlier.timeStamp >= CLOSEST_SAMPLES_MS) {
          events.unshift(earlier);
        }
      }
      this.write(contact, MOVE, events.slice(-MAX_SAMPLES));
      if (this.mayBeGesture) {
        this.judgePair();
      }
    }
  }

  /** @type {(event: PointerEvent, phase: number) => void} */
  lift(event, phase) {
    const contact = this.down.get(event.pointerId);
    const { entry } = this;
    if (contact?.state === "writes") {
      this.write(contact, phase, [event]);
    }
    this.down.delete(event.pointerId);
    if (entry && contact?.state === "writes" && !this.thoseThat("writes").length) {
      const undoes = this.mayBeGesture && phase === UP && isTap(this.writers, event.timeStamp);
      const types = entry.isHeld && phase === UP && this.writers.length === 1;
      this.entry = undefined;
      this.journal[undoes || entry.isHeld ? "takeBack" : "close"](entry);
      if (undoes) {
        this.guest.undo();
      } else if (types && contact.closes) {
        this.guest.closed();
      } else if (types) {
        this.guest.type(contact.landing);
      }
    }
    this.guest.lifted();
  }

  /** @type {(event: PointerEvent, phase: number) => void} */
  hover(event, phase) {
    const isDue = phase === LOST ? this.lastHover > 0
      : event.timeStamp - this.lastHover >= CLOSEST_HOVERS_MS;
    if (isDue && event.pointerType !== "touch") {
      this.lastHover = phase === LOST ? 0 : event.timeStamp;
      this.guest.hover(samplesOf(0, phase, [event]));
    }
  }

  /** @type {(from: number[][], to: number[][], factor?: number) => void} */
  navigate(from, to, factor = 1) {
    const [before, after] = [gripOf(from), gripOf(to)];
    const pinch = Math.min(before.spread, after.spread) > 10 ? after.spread / before.spread : 1;
    if (!this.holdsView) {
      const held = this.stage.toBoard(before.center[0], before.center[1]);
      this.stage.look(held, after.center, this.stage.view.zoom * pinch * factor);
      this.guest.moved();
    }
  }

  /** @param {WheelEvent} event */
  wheel(event) {
    event.preventDefault();
    const [x, y] = [event.deltaX, event.deltaY].map((it) => it * (event.deltaMode ? 30 : 1));
    const at = [event.clientX, event.clientY];
    if (event.ctrlKey) {
      this.navigate([at], [at], Math.exp(-clamp(y, -25, 25) / 100));
    } else {
      this.navigate([at], [[at[0] - x, at[1] - y]]);
    }
  }

  /** @param {number} number The host has found this contact to be a resting hand. */
  cancelled(number) {
    const entry =
      this.journal.entries.find(({ lines }) => lines.some((it) => it.pointer === number));
    if (entry && this.writers.some((contact) => contact.number === number)) {
      entry.lines = entry.lines.filter(({ pointer }) => pointer !== number);
    }
  }
}
