// The connection to the host, which is made again whenever it is lost or falls silent.
import { CATALOG } from "./catalog.js";
import { keep, recall } from "./storage.js";
import { ASK, Reader, TELL, VERSION, Writer, hex } from "./wire.js";
import { _ } from "./words.js";

const WRONG_TOKEN = 4401, REPLACED = 4409;
const FIRST_RETRY_MS = 300, LAST_RETRY_MS = 2500;
/** Together they notice a dead link within 5 s. */
const PING_MS = 1000, ANSWER_MS = 3500, CHECK_MS = 250;
/** For a page that has just come back into view, whose socket has probably died meanwhile. */
const WAKING_ANSWER_MS = 1500;
const OPENING_MS = 6000;
/** What the host sends can go on arriving while nothing gets through to it. */
const PONG_MS = 20000;

/** @type {Record<number, string[]>} Close codes after which it does not try again by itself. */
const ENDINGS = {
  [WRONG_TOKEN]:
    [_("This link does not work"), _("It is wrong or out of date. Ask for a new one.")],
  4403: [_("You were removed"), _("The host has taken you off this board.")],
  [REPLACED]: [_("Open in another tab"), _("This board carries on there.")],
  4410: [_("Sharing has stopped"), _("The host has closed this board.")],
  4426: [_("This page is out of date"), _("The host has another version of Manyhands.")],
  4503: [_("The board is full"), _("Too many people are on it just now.")],
};

const randomHex = () => hex(crypto.getRandomValues(new Uint8Array(16)));

export class Link {
  /**
   * @param {string} token
   * @param {{
   *   hear: (kind: number, body: Reader) => void,
   *   lose: () => void,
   *   end: (heading: string, explanation: string, isReplaced: boolean) => void,
   * }} listener
   */
  constructor(token, listener) {
    this.token = token;
    this.listener = listener;
    const [passToken, pass] = recall("pass").split(" ");
    /** Lets this guest back in, even once the link has been renewed. */
    this.pass = passToken === token ? pass : "";
    /** Makes this browser the same person by any link and at any gateway. */
    this.key = recall("key") || randomHex();
    this.tab = randomHex();
    this.name = "";
    /** @type {WebSocket | null} */
    this.socket = null;
    /** @type {AbortController | null} */
    this.knocking = null;
    this.isOnline = this.isWanted = false;
    this.retryMs = FIRST_RETRY_MS;
    this.retryTimer = this.pingedAt = 0;
    this.answerDue = this.pongDue = Infinity;
    setInterval(() => this.check(), CHECK_MS);
    for (const event of ["pageshow", "online", "storage"]) {
      addEventListener(event, () => this.wake());
    }
    document.addEventListener("visibilitychange", () => document.hidden || this.wake());
  }

  /** For a URL. */
  get query() {
    return `token=${encodeURIComponent(this.pass || this.token)}`;
  }

  /** Two tabs would number their work alike, so only the last to join goes on. */
  get isReplaced() {
    return ![this.tab, ""].includes(recall("tab"));
  }

  /** What this person's work and views are stored under. */
  get person() {
    return this.key.slice(0, 8);
  }

  /** @param {string} [key] That of someone who has used this browser before. */
  becomeSomeoneElse(key) {
    this.key = key || randomHex();
    this.pass = "";
    ["key", "pass", "name"].forEach((it) => keep(it, null));
  }

  /** @param {string} name */
  join(name) {
    this.name = name;
    this.isWanted = true;
    keep("name", name);
    keep("key", this.key);
    keep("tab", null);
    keep("tab", this.tab);
    this.open();
  }

  leave() {
    this.send(new Writer(ASK.leave));
    this.isWanted = false;
    this.hangUp();
    this.becomeSomeoneElse();
  }

  open() {
    clearTimeout(this.retryTimer);
    const scheme = location.protocol === "https:" ? "wss" : "ws";
    const query = `${this.query}&key=${this.key}&languages=${CATALOG.asked}`;
    const socket = new WebSocket(`${scheme}://${location.host}/guest?${query}`);
    this.socket = socket;
    this.answerDue = performance.now() + OPENING_MS;
    socket.binaryType = "arraybuffer";
    socket.onopen = () => this.send(new Writer(ASK.hello).unsigned(VERSION).text(this.name));
    socket.onmessage = (event) => this.receive(new Reader(new Uint8Array(event.data)));
    socket.onclose = (event) => this.closed(event.code);
  }

  /** Firefox holds a WebSocket back for up to a minute once many have failed, but not a fetch. */
  async knock() {
    clearTimeout(this.retryTimer);
    this.knocking = new AbortController();
    this.answerDue = performance.now() + OPENING_MS;
    const { signal } = this.knocking;
    const answer = await fetch("icon.svg", { cache: "no-store", signal }).catch(() => null);
    if (signal.aborted) {
      return;
    }
    if (answer?.ok) {
      this.open();
    } else {
      this.closed(0);
    }
  }

  /** @param {Reader} message */
  receive(message) {
    this.answerDue = Infinity;
    while (message.more) {
      const kind = message.unsigned();
      const body = new Reader(message.span());
      if (kind === TELL.welcome) {
        this.pass = body.text();
        this.isOnline = true;
        this.retryMs = FIRST_RETRY_MS;
        keep("pass", `${this.token} ${this.pass}`);
      } else if (kind === TELL.pong) {
        this.pongDue = Infinity;
      }
      this.listener.hear(kind, body);
    }
  }

  /** @param {number} patience */
  ping(patience) {
    this.pingedAt = performance.now();
    this.answerDue = Math.min(this.answerDue, this.pingedAt + patience);
    this.pongDue = Math.min(this.pongDue, this.pingedAt + PONG_MS);
    this.send(new Writer(ASK.ping));
  }

  check() {
    const now = performance.now();
    if (now > Math.min(this.answerDue, this.pongDue)) {
      this.closed(0);
    } else if (this.isOnline && now >= this.pingedAt + PING_MS) {
      this.ping(ANSWER_MS);
    }
  }

  wake() {
    if (this.isWanted && this.isReplaced) {
      this.closed(REPLACED);
    } else if (this.isOnline) {
      this.ping(WAKING_ANSWER_MS);
    } else if (this.isWanted && !this.socket && !this.knocking) {
      this[this.retryMs < LAST_RETRY_MS ? "open" : "knock"]();
    }
  }

  /** A dead socket may take minutes to say that it has closed. */
  hangUp() {
    if (this.socket) {
      this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
      this.socket.close();
    }
    clearTimeout(this.retryTimer);
    this.knocking?.abort();
    this.socket = this.knocking = null;
    this.isOnline = false;
    this.answerDue = this.pongDue = Infinity;
  }

  /** @param {number} said */
  closed(said) {
    this.hangUp();
    this.listener.lose();
    // The host says the same when an attempt that this tab gave up arrives after the next.
    const code = this.isReplaced ? REPLACED : said === REPLACED ? 0 : said;
    if (code === WRONG_TOKEN && this.pass) {
      this.pass = "";
      this.open();
    } else if (ENDINGS[code]) {
      this.isWanted = false;
      this.listener.end(ENDINGS[code][0], ENDINGS[code][1], code === REPLACED);
    } else {
      this.retryTimer = setTimeout(() => this.wake(), this.retryMs * (1 + Math.random()));
      this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
    }
  }

  /** @param {{bytes: ArrayLike<number>}} message */
  send({ bytes }) {
    if (this.socket?.readyState === WebSocket.OPEN) {
      this.socket.send(Uint8Array.from(bytes));
    }
  }
}
