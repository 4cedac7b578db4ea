// The guest's tools, which are the host's.
import { ICONS, button, columnsFor, dot, element, fill, icon } from "./dom.js";
import { ASK, STATE, Writer } from "./wire.js";
import { _ } from "./words.js";

/**
 * @typedef {import("./wire.js").Reader} Reader
 * @typedef {{label: string, icon: string}} Choice
 * @typedef {Choice & {key: string, flags: number, options: Choice[][]}} Tool
 */

const MAX_IN_A_ROW = 7;
const INK_COLORS = 1, BRIGHT_COLORS = 2, WIDTHS = 4, FOLLOWS_GUIDES = 16;
const ERASES = 32, SELECTS = 64, TYPES = 256, POINTS = 512;
const PIXELS = [2, 4, 8, 16];

/** @type {(reader: Reader) => Choice} */
const readChoice = (reader) => ({ label: reader.text(), icon: reader.text() });

export class Palette {
  /**
   * @param {import("./journal.js").Journal} journal
   * @param {{
   *   command: (...messages: Writer[]) => void, chosen: () => void, addPhoto: () => void,
   * }} guest
   */
  constructor(journal, guest) {
    this.journal = journal;
    this.guest = guest;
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
  }

  get mayEdit() {
    return Boolean(this.state & STATE.mayEdit);
  }

  /** What outlasts a reload. */
  get stored() {
    const { key, color, moves } = this;
    return { key, color, moves, widths: [...this.widths], choices: [...this.choices] };
  }

  set stored({ key, color, moves, widths, choices }) {
    Object.assign(this, { key, color, moves, widths: new Map(widths), choices: new Map(choices) });
  }

  /** What a contact with the tool in hand does. */
  get intent() {
    const flags = this.tool?.flags || 0;
    return flags & (ERASES | SELECTS | POINTS) ? "changes" : flags & TYPES ? "types" : "adds";
  }

  /** Words that have lost their place get a new one from this tool. */
  get typingTool() {
    return this.intent === "types" ? this.tool : this.tools.find(({ flags }) => flags & TYPES);
  }

  /**
   * As the protocol has a choice.
   * @param {Writer} message
   * @param {Tool | undefined} tool
   */
  describe(message, tool = this.tool) {
    const color = this.color[(tool?.flags || 0) & BRIGHT_COLORS ? "bright" : "ink"];
    const key = tool?.key || "";
    return message.text(key).unsigned(color, this.widths.get(key) ?? 1, ...this.chosenFor(key));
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
  shade(index, isOnDark = this.isDark) {
    return this.colors[index][this.colorSet === "ink" && isOnDark ? "onDark" : this.colorSet];
  }

  /**
   * Until the host has drawn it, a tool that draws along a ruler is taken for a pen, and any other
   * shows the way that the pointer went.
   * @param {boolean} isOnDark
   */
  nib(isOnDark) {
    const color = this.shade(this.color[this.colorSet], isOnDark);
    if (!((this.tool?.flags || 0) & FOLLOWS_GUIDES)) {
      return { color, width: 2, thins: false, isGuide: true };
    }
    const width = PIXELS[this.width];
    return this.colorSet === "ink"
      ? { color, width, thins: true, isGuide: false }
      : { color: `${color.slice(0, 7)}70`, width: 12 + 3 * width, thins: false, isGuide: false };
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
    this.show();
  }

  /** @param {Reader} reader */
  readActions(reader) {
    const overlay = reader.id();
    fill(element("actions"), reader.list(() => {
      const message = new Writer(ASK.action).unsigned(overlay, reader.unsigned());
      const action = readChoice(reader);
      return button(action.label, icon(action.icon), () => this.guest.command(message));
    }));
  }

  /** @param {string} key A tool's. */
  chosenFor(key) {
    const chosen = this.choices.get(key) || [0, 0, 0, 0];
    this.choices.set(key, chosen);
    return chosen;
  }

  /** @param {() => unknown} change */
  choose(change) {
    change();
    this.guest.chosen();
    this.show();
  }

  /** @param {boolean} forwards */
  canUndoOrRedo(forwards) {
    const { journal } = this;
    const hostCan = this.state & (forwards ? STATE.canRedo : STATE.canUndo) ||
      (!forwards && journal.unsaved.length);
    return this.mayEdit &&
      Boolean((forwards ? journal.redoable : journal.undoable) || (journal.sender && hostCan));
  }

  /**
   * @param {boolean} forwards
   * @returns {boolean} Whether there was anything to do.
   */
  undoOrRedo(forwards) {
    const can = this.canUndoOrRedo(forwards);
    if (can && !this.journal.undoOrRedo(forwards)) {
      this.guest.command(new Writer(forwards ? ASK.redo : ASK.undo));
    }
    return can;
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
    const chosen = this.chosenFor(tool.key);
    const rows = tool.options.map((option, row) => option.map((it, i) =>
      choice(it.label, icon(it.icon), i === chosen[row], () => (chosen[row] = i))));
    if (tool.flags & WIDTHS) {
      rows.push(PIXELS.map((pixels, i) =>
        choice(_("Width {}", pixels), dot(3 + pixels, ""), i === this.width,
          () => this.widths.set(tool.key, i))));
    }
    if (tool.flags & (INK_COLORS | BRIGHT_COLORS)) {
      rows.push(this.colors.map((color, i) => choice(_("Colour {}", i + 1), dot(26, this.shade(i)),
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
      button(_("Move the board"), icon(ICONS.move), () => this.choose(() => (this.moves = true)),
        { pressed: this.moves }),
      button(_("Colour and width"), dot(24, color < 0 ? "" : this.shade(color)),
        () => this.setTray(!this.showsTray), { disabled: !tray.length }),
      ...(this.state & STATE.mayAddPhotos
        ? [button(_("Add a photo"), icon(ICONS.photo), this.guest.addPhoto)] : []),
      button(_("Undo"), icon(ICONS.undo), () => this.undoOrRedo(false),
        { disabled: !this.canUndoOrRedo(false) }),
      button(_("Redo"), icon(ICONS.redo), () => this.undoOrRedo(true),
        { disabled: !this.canUndoOrRedo(true) }),
    ]);
    const { style, childElementCount: count } = element("tools");
    style.setProperty("--columns", columnsFor(count, MAX_IN_A_ROW));
  }
}
