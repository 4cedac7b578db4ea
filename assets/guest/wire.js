// The protocol's numbers and how values are spelled; docs/protocols.md has the messages.

export const VERSION = 2;
export const SUBPIXELS = 16;
export const ASK = {
  hello: 1, view: 2, samples: 3, undo: 5, redo: 6, action: 8, begin: 9, end: 10, words: 11,
  photo: 12, seen: 13, openPage: 14, more: 15, ping: 16, rename: 17, leave: 18, shortcut: 19,
  answer: 20,
};
export const TELL = {
  welcome: 1, state: 2, tools: 3, pages: 4, wall: 5, reset: 6, put: 7, drop: 8, loaded: 9,
  cancelled: 11, actions: 14, turn: 16, undone: 17, identity: 18, applied: 19, saved: 20,
  refusal: 21, editing: 22, stamp: 23, resume: 24, progress: 25, pong: 26, people: 27,
  presence: 28, ownPage: 29, question: 30, recording: 31,
};
export const STATE = {
  mayEdit: 1, canUndo: 2, canRedo: 4, paused: 8, mayAddPhotos: 32, notSaving: 64,
};

/** @type {(bytes: Uint8Array) => string} */
export const hex = (bytes) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

/** Used in halves, since Safari before 15 has no getBigUint64 or setBigUint64. */
const scratch = new DataView(new ArrayBuffer(8));
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Reader {
  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.at = 0;
  }

  get more() {
    return this.at < this.bytes.length;
  }

  unsigned() {
    let value = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = this.bytes[this.at++] || 0;
      value += (byte & 127) * weight;
    }
    return value;
  }

  signed() {
    const value = this.unsigned();
    return value % 2 ? -(value + 1) / 2 : value / 2;
  }

  /** For what does not fit a number. */
  id() {
    let value = 0n;
    for (let shift = 0n, byte = 128; byte >= 128; shift += 7n) {
      byte = this.bytes[this.at++] || 0;
      value |= BigInt(byte & 127) << shift;
    }
    return value;
  }

  real() {
    const bits = this.id();
    scratch.setUint32(0, Number(bits & 0xFFFFFFFFn), true);
    scratch.setUint32(4, Number(bits >> 32n), true);
    return scratch.getFloat64(0, false);
  }

  /** @param {number} count */
  reals(count) {
    return Array.from({ length: count }, () => this.real());
  }

  span() {
    const size = this.unsigned();
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }

  rest() {
    return this.bytes.subarray(this.at);
  }

  text() {
    return decoder.decode(this.span());
  }

  color() {
    return `#${this.unsigned().toString(16).padStart(8, "0")}`;
  }

  /**
   * @template T
   * @param {() => T} read
   * @param {number} count Without it, as many as there are.
   */
  list(read, count = Infinity) {
    const items = [];
    while (this.more && items.length < count) {
      items.push(read());
    }
    return items;
  }
}

export class Writer {
  /** @param {number} kind */
  constructor(kind) {
    this.bytes = [kind];
  }

  /** @param {(number | bigint)[]} values */
  unsigned(...values) {
    for (const value of values) {
      let rest = BigInt(value);
      for (; rest >= 128n; rest >>= 7n) {
        this.bytes.push(Number(rest & 127n) | 128);
      }
      this.bytes.push(Number(rest));
    }
    return this;
  }

  /** @param {number[]} values */
  signed(...values) {
    const whole = values.map(Math.round);
    return this.unsigned(...whole.map((value) => (value < 0 ? -2 * value - 1 : 2 * value)));
  }

  /** @param {number[]} values */
  real(...values) {
    for (const value of values) {
      scratch.setFloat64(0, value, false);
      this.unsigned(BigInt(scratch.getUint32(4, true)) << 32n | BigInt(scratch.getUint32(0, true)));
    }
    return this;
  }

  /** @param {Uint8Array} bytes */
  span(bytes) {
    this.unsigned(bytes.length);
    bytes.forEach((byte) => this.bytes.push(byte));
    return this;
  }

  /** @param {string} text */
  text(text) {
    return this.span(new TextEncoder().encode(text.split("\0").join("")));
  }
}
