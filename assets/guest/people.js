// The others: who is here, and their names where they point or type.
import { dot, element, fill, textElement } from "./dom.js";
import { NOWHERE } from "./marks.js";
import { _, sayName } from "./words.js";

/**
 * @typedef {import("./wire.js").Reader} Reader
 * @typedef {{number: number, name: string, color: string}} Person
 */

const TAG_HEIGHT = 20, TAG_OFFSET = 6, WIDEST_TEXT = 160;

/** @type {(reader: Reader) => Person} */
const readPerson = (reader) => ({
  number: reader.unsigned(), name: sayName(reader.text()) || _("Someone"), color: reader.color(),
});

export class People {
  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.ownNumber = 0;
    /** @type {(Person & {object: bigint, at: number[]})[]} */
    this.others = [];
  }

  /** @param {Reader} reader */
  readList(reader) {
    const others =
      reader.list(() => readPerson(reader)).filter(({ number }) => number !== this.ownNumber);
    element("company").textContent =
      others.length ? _("Also here") : _("No other guests are here");
    fill(element("people"), others.map(({ name, color }) => {
      const item = textElement("li", name);
      item.prepend(dot(10, color));
      return item;
    }));
  }

  /** @param {Reader} reader */
  readPresence(reader) {
    this.others = reader.list(() => {
      const person = readPerson(reader);
      const object = reader.id();
      return { ...person, object, at: object ? [] : [reader.signed(), reader.signed()] };
    }).filter(({ number }) => number !== this.ownNumber);
    this.stage.damage(NOWHERE);
  }

  /**
   * @param {number[]} point On the board.
   * @returns {string | undefined} The name of whoever is typing there.
   */
  typistAt([x, y]) {
    return this.others.find(({ object }) => {
      const box = this.stage.scene.drawings.get(object)?.bounds || NOWHERE;
      return x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3];
    })?.name;
  }

  /** @param {CanvasRenderingContext2D} context */
  paint(context) {
    const { stage } = this;
    const typists = this.others.filter(({ object }) => object).map(({ number }) => number);
    const scale = context.canvas.width / stage.size[0];
    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.font = "600 12px system-ui, sans-serif";
    for (const { number, name, color, object, at } of this.others) {
      const place = object ? stage.scene.drawings.get(object)?.bounds : at;
      if (place && (object || !typists.includes(number))) {
        const text = object ? _("{} is typing…", name) : name;
        const [x, y] = stage.toPixel(place[0], place[1]);
        const [left, top] = object ? [x, y - TAG_HEIGHT] : [x + TAG_OFFSET, y + TAG_OFFSET];
        const width = Math.min(context.measureText(text).width, WIDEST_TEXT);
        context.strokeStyle = color;
        context.lineWidth = TAG_HEIGHT;
        context.setLineDash([]);
        context.stroke(new Path2D(`M${left + TAG_HEIGHT / 2} ${top + TAG_HEIGHT / 2}h${width}`));
        context.fillStyle = "#fff";
        context.fillText(text, left + TAG_HEIGHT / 2, top + 14, WIDEST_TEXT);
      }
    }
  }
}
