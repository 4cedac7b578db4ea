// The guest's page: joining, which page is in view, and where the host's records go.
import { ICONS, button, element, fill, icon } from "./dom.js";
import { Link, remember } from "./link.js";
import { NOWHERE, grown, union } from "./marks.js";
import { Palette } from "./palette.js";
import { Pointers } from "./pointers.js";
import { Stage } from "./stage.js";
import { ASK, TELL, Writer } from "./wire.js";

/**
 * @typedef {import("./stage.js").Page} Page
 * @typedef {import("./wire.js").Reader} Reader
 */

const NOTICE_MS = 3500;
/** The host limits how often a guest may ask for a whole page. */
const TURN_PAUSE_MS = 150;

/** @type {Page[]} */
let pages = [];
/** Its page is 0 if the host has no display. */
let wall = { page: 0n, visible: [0, 0, 1920, 1080] };
let follows = true;
let isOnline = false;
let fitsWhenLoaded = false;
/** The page that the host's drawings are of, and the view that it last heard of. */
let fedPage = 0n;
/** @type {{page?: bigint, view?: object}} */
let told = {};
let noticeTimer = 0, turnTimer = 0;

/** @type {(message: Writer) => void} */
const send = (message) => link.send(message);
const link = new Link(location.hash.slice(1), { hear, lose, end });
const palette = new Palette(send);
/** @type {Stage} */
const stage = new Stage(() => link.query, (context) => {
  shadeBeyondWall(context);
  pointers.paintEcho(context);
});
const pointers = new Pointers(stage, {
  send,
  writes: () => isOnline && palette.mayEdit && !palette.moves,
  nib: () => palette.nib,
  beforeSamples: tellView,
  moved: stopFollowing,
  lifted: followWall,
});

/**
 * @param {string} text
 * @param {boolean} lasts
 */
function notify(text, lasts = false) {
  clearTimeout(noticeTimer);
  element("status").textContent = text;
  element("status").hidden = !text;
  noticeTimer = lasts || !text ? 0 : setTimeout(() => notify(""), NOTICE_MS);
}

/** @param {CanvasRenderingContext2D} context */
function shadeBeyondWall(context) {
  if (stage.page?.id === wall.page) {
    const { view, size } = stage;
    const [left, top, right, bottom] = wall.visible;
    context.beginPath();
    context.rect(view.x, view.y, size[0] / view.zoom, size[1] / view.zoom);
    context.rect(left, top, right - left, bottom - top);
    context.fillStyle = "#6f7f9a24";
    context.fill("evenodd");
  }
}

function tellView() {
  const { page, view, size } = stage;
  if (page && isOnline && (told.page !== page.id || told.view !== view)) {
    told = { page: page.id, view };
    send(new Writer(ASK.view).unsigned(page.id)
      .real(view.x, view.y, view.zoom, stage.toolZoom, ...size));
  }
}

/** The pixels that the controls leave free. */
function room() {
  const [width, height] = stage.size;
  const below = palette.mayEdit ? element("tools").offsetHeight + 8 : 0;
  return height > width ? [0, 64, width, height - below] : [0, 0, width, height];
}

function fit() {
  const sheet = stage.page?.sheet || [0, 0];
  const ink = stage.scene.bounds;
  const all = sheet[0] > 0 && sheet[1] > 0 ? union(ink, [0, 0, ...sheet]) : ink;
  if (all[0] <= all[2]) {
    stage.fit(grown(all, 40), room());
  } else {
    stage.look([0, 0], [0, 0], 1);
  }
}

/** @param {Page} page */
function show(page) {
  if (page.id !== stage.page?.id) {
    palette.finishTyping();
    pointers.forget();
    stage.scene.clear();
    fedPage = 0n;
    fitsWhenLoaded = !follows || !wall.page;
  }
  stage.page = page;
  stage.repaint();
  palette.isDark = page.isDark;
  document.documentElement.classList.toggle("dark", page.isDark);
  element("board").style.background = page.color;
  clearTimeout(turnTimer);
  turnTimer = setTimeout(tellView, told.page ? TURN_PAUSE_MS : 0);
  palette.show();
  showBar();
}

/** @param {Page | undefined} page */
function turnTo(page) {
  if (page) {
    stopFollowing();
    show(page);
  }
}

function stopFollowing() {
  fitsWhenLoaded = false;
  if (follows) {
    follows = false;
    showBar();
  }
}

function followWall() {
  const page = pages.find(({ id }) => id === wall.page);
  if (follows && page && !pointers.holdsView && element("typing").hidden) {
    if (page !== stage.page) {
      show(page);
    }
    stage.fit(wall.visible, room());
  }
}

function toggleFollowing() {
  follows = !follows;
  followWall();
  showBar();
  notify(follows ? "Following the wall" : "");
}

function download() {
  const anchor = document.createElement("a");
  anchor.href = `board.pdf?${link.query}`;
  anchor.download = "board.pdf";
  anchor.click();
}

function showBar() {
  const index = pages.findIndex((page) => page === stage.page);
  const counter = document.createElement("span");
  counter.textContent = `${index + 1} / ${pages.length}`;
  /** @type {(label: string, face: string, page: Page | undefined) => HTMLElement} */
  const turner = (label, face, page) =>
    button(label, icon(face), () => turnTo(page), { disabled: !page });
  fill(element("pages"), [
    turner("Previous page", ICONS.previous, pages[index - 1]),
    counter,
    turner("Next page", ICONS.next, pages[index + 1]),
  ]);
  const follow =
    button("Follow the wall", icon(ICONS.follow), toggleFollowing, { pressed: follows });
  fill(element("views"), [
    ...(wall.page ? [follow] : []),
    button("Show everything", icon(ICONS.fit), () => {
      stopFollowing();
      fit();
    }),
    button("Download as PDF", icon(ICONS.download), download),
  ]);
  element("bar").hidden = false;
}

/** @param {Reader} reader */
function readPages(reader) {
  const index = Math.max(0, pages.findIndex((page) => page === stage.page));
  pages = reader.list(() => ({
    id: reader.id(), color: reader.color(), isDark: reader.unsigned() > 0,
    pattern: reader.unsigned(), spacing: reader.real(), sheet: reader.reals(2),
    margin: reader.reals(2),
  }));
  if (pages.length) {
    show(pages.find(({ id }) => id === stage.page?.id) || pages[Math.min(index, pages.length - 1)]);
  }
}

/** @param {Reader} reader */
function readWall(reader) {
  wall = { page: reader.id(), visible: reader.reals(4) };
  fitsWhenLoaded = fitsWhenLoaded && !(follows && wall.page);
  stage.damage(NOWHERE);
  followWall();
  showBar();
}

/** @param {Reader} reader */
function welcome(reader) {
  const title = reader.text();
  document.title = title ? `${title} - Manyhands` : "Manyhands";
  palette.readColors(reader);
  palette.state = pointers.samples = pointers.samplesHeard = 0;
  told = {};
  isOnline = element("door").hidden = true;
  notify("");
}

/** @param {number} state */
function setState(state) {
  const couldEdit = palette.mayEdit;
  palette.setState(state);
  if (!palette.mayEdit) {
    pointers.forget();
    notify("You are watching");
  } else if (!couldEdit) {
    notify("");
  }
}

/** @type {Record<number, (reader: Reader) => unknown>} */
const handlers = {
  [TELL.welcome]: welcome,
  [TELL.state]: (reader) => setState(reader.unsigned()),
  [TELL.tools]: (reader) => palette.readTools(reader),
  [TELL.pages]: readPages,
  [TELL.wall]: readWall,
  [TELL.reset]: (reader) => {
    fedPage = reader.id();
    stage.scene.clear();
    stage.repaint();
  },
  [TELL.put]: (reader) =>
    fedPage === stage.page?.id && stage.scene.put(reader.id(), reader.unsigned(), reader.rest()),
  [TELL.drop]: (reader) => stage.scene.drop(reader.id()),
  [TELL.loaded]: () => {
    if (fitsWhenLoaded && fedPage === stage.page?.id && !pointers.holdsView) {
      fitsWhenLoaded = false;
      fit();
    }
  },
  [TELL.heard]: (reader) => pointers.heard(reader.unsigned()),
  [TELL.cancelled]: (reader) => pointers.cancelled(reader.unsigned()),
  [TELL.gesture]: () => pointers.gesture(),
  [TELL.typing]: (reader) => palette.type(reader.unsigned() ? reader.text() : null),
  [TELL.actions]: (reader) => palette.readActions(reader),
  [TELL.undone]: () => notify("Undone. Redo brings it back."),
  [TELL.turn]: (reader) => {
    const wanted = reader.id();
    turnTo(pages.find(({ id }) => id === wanted));
  },
};

/** @type {(kind: number, body: Reader) => void} */
function hear(kind, body) {
  handlers[kind]?.(body);
}

function lose() {
  isOnline = false;
  pointers.forget();
  palette.type(null);
  fill(element("actions"), []);
  notify("Reconnecting…", true);
  element("explanation").textContent = "The host does not answer. Trying again…";
}

/** @type {(heading: string, explanation: string) => void} */
function end(heading, explanation) {
  notify("");
  element("heading").textContent = heading;
  element("explanation").textContent = explanation;
  element("name").hidden = true;
  element("door").hidden = element("join").hidden = false;
  element("join").textContent = "Try again";
  element("card").onsubmit = (event) => {
    event.preventDefault();
    location.reload();
  };
}

function join() {
  const { value } = /** @type {HTMLInputElement} */ (element("name"));
  element("name").hidden = element("join").hidden = true;
  element("explanation").textContent = "Joining…";
  link.open(remember("name", value));
}

element("name").setAttribute("value", remember("name"));
element("card").onsubmit = (event) => {
  event.preventDefault();
  join();
};
element("board").addEventListener("pointerdown", () => {
  palette.finishTyping();
  palette.setTray(false);
}, { capture: true });
document.onkeydown = (event) => {
  const key = event.key?.toLowerCase();
  const isShortcut = (event.ctrlKey || event.metaKey) && event.target !== palette.words;
  if (isShortcut && (key === "z" || key === "y") && !event.repeat) {
    palette.travel(key === "y" || event.shiftKey);
  } else if (key === "escape") {
    palette.finishTyping();
  }
};
window.onhashchange = () => location.reload();
new ResizeObserver(() => {
  stage.resize();
  followWall();
}).observe(element("board"));

if (!link.token) {
  end("This link is not whole", "The part after the # is missing. Scan the code on the wall.");
} else if (link.pass) {
  join();
}
