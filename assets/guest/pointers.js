// Fingers, pens and the mouse. Their samples go to the host, whose router decides what they mean.
// Only moving the view, and the newest stretch of a line, cannot wait for its answer.
import { element } from "./dom.js";
import { outlineOf } from "./lines.js";
import { NOWHERE } from "./marks.js";
import { clamp } from "./stage.js";
import { ASK, Writer } from "./wire.js";

/**
 * @typedef {{color: string, width: number, thins: boolean}} Nib
 * @typedef {{
 *   number: number, nib: Nib | null, landing: number[], at: number[],
 *   state: "sent" | "cancelled" | "moves", echo: {sample: number, disc: number[]}[],
 *   restTimer: number,
 * }} Contact
 */

const HOVER = 0, DOWN = 1, MOVE = 2, UP = 3, CANCEL = 4, LOST = 5;
/** @type {Record<string, number>} */
const KINDS = { touch: 1, pen: 2, mouse: 3 };
const PRIMARY_BUTTON = 1, MIDDLE_BUTTON = 4, ALL_BUTTONS = 63;
const SUBPIXELS = 16, FULL_PRESSURE = 1024, MOST_SAMPLES = 256;
/** A gaming mouse reports far more often than a line needs. */
const CLOSEST_SAMPLES_MS = 3;
const CLOSEST_HOVERS_MS = 30;
/** The host judges a hold by this page's own times, so a contact at rest is reported once more. */
const REST_MS = 620;

/** @param {number[][]} points */
function gripOf(points) {
  const center = [0, 1].map((i) => points.reduce((sum, it) => sum + it[i], 0) / points.length);
  const spread = points.reduce((sum, [x, y]) => sum + Math.hypot(x - center[0], y - center[1]), 0);
  return { center, spread };
}

export class Pointers {
  /**
   * @param {import("./stage.js").Stage} stage
   * @param {{
   *   send: (message: Writer) => void, writes: () => boolean, nib: () => Nib | null,
   *   beforeSamples: () => void, moved: () => void, lifted: () => void,
   * }} guest
   */
  constructor(stage, guest) {
    this.stage = stage;
    this.guest = guest;
    /** @type {Map<number, Contact>} Those that are down. */
    this.down = new Map();
    /** @type {Set<Contact>} */
    this.echoing = new Set();
    this.lastNumber = this.samples = this.samplesHeard = this.lastHover = 0;
    const board = element("board");
    board.onpointerdown = (event) => this.land(event);
    board.onpointermove = (event) => this.move(event);
    board.onpointerup = (event) => this.lift(event, UP);
    board.onpointercancel = (event) => this.lift(event, CANCEL);
    board.onpointerleave = (event) => this.hover(event, LOST);
    board.oncontextmenu = (event) => event.preventDefault();
    // Else Chromium takes a quick stroke for a fling, and swallows the next tap to stop it.
    board.addEventListener("touchmove", (event) => event.preventDefault(), { passive: false });
    board.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  /** The view must not move under a line. */
  get holdsView() {
    return [...this.down.values()].some(({ state }) => state === "sent");
  }

  /** For when the host has let go of everything. */
  forget() {
    this.down.clear();
    this.echoing.clear();
    this.stage.damage(NOWHERE);
  }

  /**
   * @param {number} number
   * @param {number} phase
   * @param {PointerEvent[]} events
   * @param {number} [delay] Added to their times.
   */
  report(number, phase, events, delay = 0) {
    const message = new Writer(ASK.samples);
    for (const event of events) {
      const pressure = event.pointerType === "pen" ? Math.round(event.pressure * FULL_PRESSURE) : 0;
      const modifiers = +event.shiftKey | +event.ctrlKey << 1 | +event.altKey << 2;
      message
        .unsigned(number, phase, KINDS[event.pointerType] || KINDS.mouse)
        .unsigned(event.buttons & ALL_BUTTONS, modifiers)
        .signed(event.clientX * SUBPIXELS, event.clientY * SUBPIXELS)
        .unsigned(clamp(pressure, 0, FULL_PRESSURE))
        .signed(event.tiltX || 0, event.tiltY || 0)
        .unsigned(Math.max(0, Math.round(event.timeStamp + delay)));
    }
    this.guest.beforeSamples();
    this.guest.send(message);
    this.samples += events.length;
  }

  /** @type {(contact: Contact, phase: number, events: PointerEvent[]) => void} */
  draw(contact, phase, events) {
    const { nib } = contact;
    this.report(contact.number, phase, events);
    this.watchForRest(contact, events.slice(-1));
    events.forEach((event, i) => {
      const isPressed = nib?.thins && event.pointerType === "pen" && event.pressure > 0;
      const width = (nib?.width || 0) * (isPressed ? 0.25 + 1.5 * event.pressure : 1);
      const [x, y] = this.stage.toBoard(event.clientX, event.clientY);
      contact.echo.push({
        sample: this.samples - events.length + i + 1,
        disc: [x, y, width / 2 / this.stage.toolZoom],
      });
    });
    this.stage.damage(NOWHERE);
  }

  /** @type {(contact: Contact, last: PointerEvent[]) => void} */
  watchForRest(contact, last) {
    clearTimeout(contact.restTimer);
    contact.restTimer = setTimeout(() => {
      if (contact.nib && contact.state === "sent" && [...this.down.values()].includes(contact)) {
        this.report(contact.number, MOVE, last, REST_MS);
      }
    }, REST_MS);
  }

  /** @param {PointerEvent} event */
  land(event) {
    const at = [event.clientX, event.clientY];
    const othersMove = [...this.down.values()].some(({ state }) => state === "moves");
    const moves = !this.guest.writes() || event.buttons & MIDDLE_BUTTON || othersMove;
    /** @type {Contact} */
    const contact = {
      number: ++this.lastNumber, landing: at, at, echo: [], state: moves ? "moves" : "sent",
      restTimer: 0,
      nib: event.buttons === PRIMARY_BUTTON ? this.guest.nib() : null,
    };
    this.hover(event, LOST);
    element("board").setPointerCapture(event.pointerId);
    this.down.set(event.pointerId, contact);
    if (!moves) {
      this.echoing.add(contact);
      this.draw(contact, DOWN, [event]);
    }
  }

  /** @param {PointerEvent} event */
  move(event) {
    const contact = this.down.get(event.pointerId);
    if (!contact) {
      this.hover(event, HOVER);
      return;
    }
    const movers = [...this.down.values()].filter(({ state }) => state === "moves");
    const before = movers.map(({ at }) => at);
    contact.at = [event.clientX, event.clientY];
    if (contact.state === "moves") {
      this.navigate(before, movers.map(({ at }) => at));
      return;
    }
    const events = [event];
    for (const earlier of (event.getCoalescedEvents?.() || []).reverse()) {
      if (events[0].timeStamp - earlier.timeStamp >= CLOSEST_SAMPLES_MS) {
        events.unshift(earlier);
      }
    }
    this.draw(contact, MOVE, events.slice(-MOST_SAMPLES));
  }

  /** @type {(event: PointerEvent, phase: number) => void} */
  lift(event, phase) {
    const contact = this.down.get(event.pointerId);
    this.down.delete(event.pointerId);
    if (contact?.echo.length) {
      this.report(contact.number, phase, [event]);
    }
    this.guest.lifted();
  }

  /** @type {(event: PointerEvent, phase: number) => void} */
  hover(event, phase) {
    const isDue = phase === LOST ? this.lastHover > 0
      : event.timeStamp - this.lastHover >= CLOSEST_HOVERS_MS && this.guest.writes();
    if (isDue && event.pointerType !== "touch") {
      this.lastHover = phase === LOST ? 0 : event.timeStamp;
      this.report(0, phase, [event]);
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

  /** @param {number} number The host has taken this contact back. */
  cancelled(number) {
    for (const contact of this.echoing) {
      if (contact.number === number) {
        contact.state = "cancelled";
        this.echoing.delete(contact);
      }
    }
    this.stage.damage(NOWHERE);
  }

  /** The contacts that the host has taken back are moving the view. */
  gesture() {
    const fingers = [...this.down.values()].filter(({ state }) => state === "cancelled");
    fingers.forEach((finger) => (finger.state = "moves"));
    if (fingers.length) {
      this.navigate(fingers.map(({ landing }) => landing), fingers.map(({ at }) => at));
    }
  }

  /** @param {number} count The scene shows what so many samples did. */
  heard(count) {
    const live = [...this.down.values()];
    for (const contact of this.echoing) {
      const waiting = contact.echo.findIndex(({ sample }) => sample > count);
      contact.echo.splice(0, Math.max(0, (waiting < 0 ? contact.echo.length : waiting) - 1));
      if (waiting < 0 && !live.includes(contact)) {
        this.echoing.delete(contact);
      }
    }
    this.samplesHeard = count;
    this.stage.damage(NOWHERE);
  }

  /** @param {CanvasRenderingContext2D} context */
  paintEcho(context) {
    for (const { nib, echo } of this.echoing) {
      if (nib && echo[echo.length - 1].sample > this.samplesHeard) {
        context.fillStyle = nib.color;
        context.fill(outlineOf(echo.flatMap(({ disc }) => disc)));
      }
    }
  }
}
