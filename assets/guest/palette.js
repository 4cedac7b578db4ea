// The guest's tools, which are the host's, and its keyboard for notes and texts.
import { ICONS, button, dot, element, fill, icon } from "./dom.js";
import { ASK, Writer } from "./wire.js";

/**
 * @typedef {import("./wire.js").Reader} Reader
 * @typedef {{label: string, icon: string}} Choice
 * @typedef {Choice & {key: string, flags: number, options: Choice[][]}} Tool
 */

const MOST_IN_A_ROW = 7;
const INK_COLORS = 1, BRIGHT_COLORS = 2, WIDTHS = 4, FOLLOWS_GUIDES = 16;
const MAY_EDIT = 1, CAN_UNDO = 2, CAN_REDO = 4;
const PIXELS = [2, 4, 8, 16];

/** @type {(reader: Reader) => Choice} */
const readChoice = (reader) => ({ label: reader.text(), icon: reader.text() });

export class Palette {
  /** @param {(message: Writer) => void} send */
  constructor(send) {
    this.send = send;
    /** @type {Tool[]} */
    this.tools = [];
    /** @type {{ink: string, onDark: string, bright: string}[]} */
    this.colors = [];
    /** @type {Map<string, number[]>} */
    this.choices = new Map();
    this.key = "";
    this.color = { ink: 0, bright: 0 };
    /** @type {Map<string, number>} Each tool keeps its own. */
    this.widths = new Map();
    this.state = 0;
    this.moves = this.showsTray = this.isDark = false;
    this.typingTimer = 0;
    this.words = /** @type {HTMLTextAreaElement} */ (element("words"));
    this.words.oninput = () => {
      const pause = 100 + this.words.value.length / 10;
      this.typingTimer = this.typingTimer || setTimeout(() => this.sendWords(false), pause);
    };
    element("typing").onsubmit = (event) => {
      event.preventDefault();
      this.finishTyping();
    };
  }

  get mayEdit() {
    return Boolean(this.state & MAY_EDIT);
  }

  /** @returns {Tool | undefined} */
  get tool() {
    return this.tools.find(({ key }) => key === this.key) || this.tools[0];
  }

  get width() {
    return this.widths.get(this.tool?.key || "") ?? 1;
  }

  get colorSet() {
    return (this.tool?.flags || 0) & BRIGHT_COLORS ? "bright" : "ink";
  }

  /** @param {number} index */
  shade(index) {
    return this.colors[index][this.colorSet === "ink" && this.isDark ? "onDark" : this.colorSet];
  }

  /** How a tool that draws along a ruler is taken to draw, until the host sends the line itself. */
  get nib() {
    if (!this.tool || !(this.tool.flags & FOLLOWS_GUIDES)) {
      return null;
    }
    const color = this.shade(this.color[this.colorSet]);
    return this.colorSet === "ink"
      ? { color, width: PIXELS[this.width], thins: true }
      : { color: `${color.slice(0, 7)}70`, width: 12 + 3 * PIXELS[this.width], thins: false };
  }

  /** @param {Reader} reader */
  readColors(reader) {
    const first = reader.unsigned();
    this.color.ink = this.colors.length ? this.color.ink : first;
    this.colors = reader.list(
      () => ({ ink: reader.color(), onDark: reader.color(), bright: reader.color() }), 8);
  }

  /** @param {Reader} reader */
  readTools(reader) {
    const readOption = () => reader.list(() => readChoice(reader), reader.unsigned());
    this.tools = reader.list(() => ({
      key: reader.text(), ...readChoice(reader), flags: reader.unsigned(),
      options: reader.list(readOption, reader.unsigned()),
    }));
    this.choose();
  }

  /** @param {number} state */
  setState(state) {
    const couldEdit = this.mayEdit;
    this.state = state;
    if (couldEdit) {
      this.show();
    } else {
      this.choose();
    }
  }

  /** @param {Reader} reader */
  readActions(reader) {
    const overlay = reader.id();
    fill(element("actions"), reader.list(() => {
      const message = new Writer(ASK.action).unsigned(overlay, reader.unsigned());
      const action = readChoice(reader);
      return button(action.label, icon(action.icon), () => this.send(message));
    }));
  }

  /** @param {string | null} text With null, the typing is over. */
  type(text) {
    clearTimeout(this.typingTimer);
    this.typingTimer = 0;
    element("typing").hidden = text === null;
    if (text === null) {
      this.words.blur();
    } else {
      this.words.value = text;
      this.words.focus();
    }
  }

  /** @param {boolean} isDone */
  sendWords(isDone) {
    this.typingTimer = 0;
    this.send(new Writer(ASK.text).unsigned(+isDone).text(this.words.value));
  }

  finishTyping() {
    if (!element("typing").hidden) {
      this.type(null);
      this.sendWords(true);
    }
  }

  /** @param {Tool} tool */
  chosenFor(tool) {
    const chosen = this.choices.get(tool.key) || [0, 0, 0, 0];
    this.choices.set(tool.key, chosen);
    return chosen;
  }

  /** @param {() => unknown} [change] */
  choose(change) {
    change?.();
    if (this.tool && this.mayEdit) {
      this.send(new Writer(ASK.choose).text(this.tool.key)
        .unsigned(this.color[this.colorSet], this.width, ...this.chosenFor(this.tool)));
    }
    this.show();
  }

  /** @param {boolean} forwards */
  travel(forwards) {
    if (this.state & (forwards ? CAN_REDO : CAN_UNDO) && this.mayEdit) {
      this.send(new Writer(forwards ? ASK.redo : ASK.undo));
    }
  }

  /** @param {boolean} shows */
  setTray(shows) {
    this.showsTray = shows;
    this.show();
  }

  /** @param {Tool} tool */
  trayOf(tool) {
    /** @type {(label: string, face: Element, on: boolean, change: () => unknown) => Element} */
    const choice = (label, face, pressed, change) =>
      button(label, face, () => this.choose(change), { pressed });
    const set = this.colorSet;
    const chosen = this.chosenFor(tool);
    const rows = tool.options.map((option, row) => option.map((it, i) =>
      choice(it.label, icon(it.icon), i === chosen[row], () => (chosen[row] = i))));
    if (tool.flags & WIDTHS) {
      rows.push(PIXELS.map((pixels, i) =>
        choice(`Width ${pixels}`, dot(3 + pixels, ""), i === this.width,
          () => this.widths.set(tool.key, i))));
    }
    if (tool.flags & (INK_COLORS | BRIGHT_COLORS)) {
      rows.push(this.colors.map((_, i) => choice(`Colour ${i + 1}`, dot(26, this.shade(i)),
        i === this.color[set], () => (this.color[set] = i))));
    }
    return rows.map((buttons) => {
      const row = document.createElement("div");
      row.append(...buttons);
      return row;
    });
  }

  /** @param {Tool} tool */
  take(tool) {
    this.showsTray = tool === this.tool && !this.moves ? !this.showsTray : tool.options.length > 0;
    this.key = tool.key;
    this.moves = false;
  }

  show() {
    const { tool } = this;
    element("palette").hidden = !this.mayEdit || !tool;
    element("board").classList.toggle("moves", this.moves || !this.mayEdit);
    if (!tool) {
      return;
    }
    const tray = this.moves ? [] : this.trayOf(tool);
    const color = tool.flags & (INK_COLORS | BRIGHT_COLORS) ? this.color[this.colorSet] : -1;
    fill(element("tray"), this.showsTray ? tray : []);
    fill(element("tools"), [
      ...this.tools.map((it) => button(it.label, icon(it.icon),
        () => this.choose(() => this.take(it)), { pressed: it === tool && !this.moves })),
      button("Move the board", icon(ICONS.move), () => this.choose(() => (this.moves = true)),
        { pressed: this.moves }),
      button("Colour and width", dot(24, color < 0 ? "" : this.shade(color)),
        () => this.setTray(!this.showsTray), { disabled: !tray.length }),
      button("Undo", icon(ICONS.undo), () => this.travel(false),
        { disabled: !(this.state & CAN_UNDO) }),
      button("Redo", icon(ICONS.redo), () => this.travel(true),
        { disabled: !(this.state & CAN_REDO) }),
    ]);
    const { style, childElementCount: count } = element("tools");
    style.setProperty("--columns", String(Math.ceil(count / Math.ceil(count / MOST_IN_A_ROW))));
  }
}
