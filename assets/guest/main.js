// The guest's page: its parts, and where the host's records go.
import { showBar } from "./bar.js";
import { element, fill } from "./dom.js";
import { askForCode, askForName, showDoor } from "./door.js";
import { keysOfWork } from "./entries.js";
import { Following } from "./following.js";
import { Journal } from "./journal.js";
import { listenToKeys } from "./keys.js";
import { Link } from "./link.js";
import { Loading } from "./loading.js";
import { NOWHERE, grown } from "./marks.js";
import { closeMenu, setUpMenu } from "./menu.js";
import { Palette } from "./palette.js";
import { paintPending } from "./pending.js";
import { People } from "./people.js";
import { messagesOf } from "./photo.js";
import { Pointers } from "./pointers.js";
import { Question } from "./question.js";
import { Stage } from "./stage.js";
import { explain, notify, saveAsPicture, showStatus } from "./status.js";
import { keep, keysWith, recall, recallJson } from "./storage.js";
import { Typing } from "./typing.js";
import { ASK, TELL, Writer } from "./wire.js";
import { _, sayName, translateMarkup } from "./words.js";

/** @typedef {import("./wire.js").Reader} Reader */

const BAR_PIXELS = 64;
const NEEDS_HOST = _("That needs the connection.");

let isSpaceHeld = false, isShowDue = false;
/** What the controls were last made for, since a stroke changes the journal with each sample. */
let paletteKey = "";

translateMarkup();

const link = new Link(location.hash.slice(1), { hear, lose, end });
const journal = new Journal((message) => link.send(message), showWork);
/** @type {Stage} */
const stage = new Stage(() => link.query, (context) => {
  shadeBeyondWall(context);
  paintPending(context, journal, String(stage.page?.id));
  people.paint(context);
  loading.tellViewSoon();
});
const question = new Question(link);
const people = new People(stage);
const palette = new Palette(journal, {
  command,
  chosen: () => {
    typing.finish();
    if (link.isOnline) {
      command();
    }
  },
  addPhoto: () => element("photo").click(),
});
/** @type {Following} */
const following = new Following(stage, {
  isBusy: () => pointers.holdsView || Boolean(typing.session),
  room,
  leavePage: () => {
    typing.finish(false);
    pointers.finish();
    loading.leavePage();
    people.others = [];
  },
  changed: showSoon,
});
/** @type {Loading} */
const loading = new Loading(stage, link, {
  changed: showSoon,
  loaded: () => {
    following.noteLoaded();
    showSoon();
  },
});
/** @type {Typing} */
const typing = new Typing(stage, journal, {
  context: () => contextNow(palette.typingTool),
  release: () => link.isOnline && command(new Writer(ASK.shortcut).text("Escape")),
  finished: () => following.update(),
});
/** @type {Pointers} */
const pointers = new Pointers(stage, journal, {
  intent,
  context: () => contextNow(),
  nib: (at) => palette.nib(stage.isDarkAt(at)),
  hover: (message) => palette.mayEdit && journal.isSent && loading.tellView() && link.send(message),
  type: (at) => {
    const typist = people.typistAt(stage.toBoard(at[0], at[1]));
    return typist ? notify(_("{} is typing there.", typist)) : typing.beginAt(at);
  },
  closed: () => typing.restoreView(),
  undo: () => palette.undoOrRedo(false) && notify(_("Undone. Redo brings it back.")),
  moved: () => (following.hasOwnView = true),
  lifted: () => following.update(),
});

/** @param {import("./palette.js").Tool} [tool] */
function contextNow(tool) {
  const message = palette.describe(stage.describe(new Writer(ASK.begin)), tool);
  return {
    page: String(stage.page?.id), paper: stage.page?.color || "#fff",
    seen: String(stage.scene.seen), fields: message.bytes.slice(1),
  };
}

/**
 * With no message, it only tells the host of the tool in hand.
 * @param {Writer[]} messages
 */
function command(...messages) {
  if (!link.isOnline) {
    notify(NEEDS_HOST);
  } else if (palette.mayEdit && stage.page) {
    journal.add(contextNow(), messages);
  }
}

/** @param {boolean} isPrimary */
function intent(isPrimary) {
  const wanted = isPrimary ? palette.intent : "changes";
  // A stroke on the note that was just made writes on it, so that must stay where it is.
  const goesOn = Boolean(typing.session) && wanted === "types";
  const onlyCloses = typing.session || !element("menu").hidden;
  typing.finish(false, goesOn);
  closeMenu();
  palette.setTray(false);
  if (!palette.mayEdit || !stage.page || palette.moves || isSpaceHeld) {
    return "moves";
  }
  if (wanted === "changes" && !link.isOnline) {
    notify(NEEDS_HOST);
    return "moves";
  }
  following.noteWork();
  return goesOn ? "closes" : onlyCloses ? "nothing" : wanted;
}

/** @type {(shift: number[], factor: number) => void} */
function move([x, y], factor) {
  const middle = stage.size.map((length) => length / 2);
  pointers.navigate([middle], [[middle[0] + x, middle[1] + y]], factor);
}

/** The pixels that the controls leave free. */
function room() {
  const [width, height] = stage.size;
  const below =
    (palette.mayEdit ? element("tools").offsetHeight + 8 : 0) + element("question").offsetHeight;
  return height > 500 ? [0, BAR_PIXELS, width, height - below] : [0, 0, width, height];
}

/** @param {CanvasRenderingContext2D} context */
function shadeBeyondWall(context) {
  if (stage.page?.id === following.wall.page && stage.page.id !== following.ownPage) {
    const { view, size } = stage;
    const [left, top, right, bottom] = following.wall.visible;
    context.beginPath();
    context.rect(view.x, view.y, size[0] / view.zoom, size[1] / view.zoom);
    context.rect(left, top, right - left, bottom - top);
    context.fillStyle = "#6f7f9a24";
    context.fill("evenodd");
  }
}

/** Refused work whose page is there. */
function retriable() {
  return journal.refused.filter(({ context, isOpen }) =>
    !isOpen && following.pages.some(({ id }) => String(id) === context.page));
}

function showWork() {
  const { state } = palette;
  const key =
    [state, palette.isDark, palette.canUndoOrRedo(false), palette.canUndoOrRedo(true)].join();
  if (key !== paletteKey) {
    paletteKey = key;
    palette.show();
  }
  showStatus(journal, {
    state, hasPage: Boolean(stage.page), isBlank: stage.scene.isBlank, loaded: loading.share,
    mayRetry: palette.mayEdit && retriable().length > 0,
  });
  stage.damage(NOWHERE);
}

/** After all the records of a message, or all that a tap does. */
function showSoon() {
  if (!isShowDue) {
    isShowDue = true;
    queueMicrotask(() => {
      isShowDue = false;
      palette.isDark = Boolean(stage.page?.isDark);
      document.documentElement.classList.toggle("dark", palette.isDark);
      element("board").style.background = stage.page?.color || "";
      element("ink").hidden = element("above").hidden = !stage.page;
      loading.update();
      showBar(following, { name: sayName(link.name), zoom: (factor) => move([0, 0], factor) });
      showWork();
    });
  }
}

function storeAll() {
  if (journal.room && link.isWanted && !link.isReplaced) {
    typing.finish();
    journal.storeOpen();
    keep(`view.${journal.room}`, JSON.stringify([following.stored, palette.stored]));
  }
}

/** @param {Reader} reader */
function readIdentity(reader) {
  const [id, run, done] = [`${link.person}.${reader.id()}`, reader.id(), reader.unsigned()];
  people.ownNumber = reader.unsigned();
  link.name = reader.text();
  keep("name", link.name);
  const stored = id === journal.room ? undefined : recallJson(`view.${id}`);
  if (stored) {
    [following.stored, palette.stored] = stored;
  }
  if (!journal.sender) {
    keep("room", `${link.token} ${id}`);
    journal.openRoom(id);
    journal.connect(done);
    loading.connect(run);
    question.connect(run);
  }
  element("door").hidden = true;
  showSoon();
}

/** @param {Reader} reader */
function readState(reader) {
  palette.state = reader.unsigned();
  if (!palette.mayEdit) {
    typing.finish();
    pointers.finish();
  }
  showSoon();
}

/** @param {Reader} reader */
function readRefusal(reader) {
  const [number, cause] = [reader.unsigned(), reader.unsigned()];
  if (!journal.noteRefused(number, cause)) {
    notify(explain(cause));
  }
}

/** @type {Record<number, (reader: Reader) => unknown>} */
const handlers = {
  ...loading.handlers,
  [TELL.welcome]: (reader) => {
    const title = reader.text();
    document.title = title ? `${title} - Manyhands` : "Manyhands";
    palette.readColors(reader);
    element("recording").hidden = true;
  },
  [TELL.identity]: readIdentity,
  [TELL.state]: readState,
  [TELL.tools]: (reader) => palette.readTools(reader),
  [TELL.pages]: (reader) => following.readPages(reader),
  [TELL.wall]: (reader) => following.readWall(reader),
  [TELL.ownPage]: (reader) => following.noteOwnPage(reader.id()) &&
    notify(_("This page is yours. Other guests cannot see it.")),
  [TELL.turn]: (reader) => {
    const wanted = reader.id();
    following.turnTo(following.pages.find(({ id }) => id === wanted));
  },
  [TELL.stamp]: (reader) => {
    loading.handlers[TELL.stamp](reader);
    following.refitSoon();
    typing.keepClear();
  },
  [TELL.applied]: (reader) => journal.noteApplied(reader.unsigned()),
  [TELL.saved]: (reader) => journal.noteSaved(reader.unsigned()),
  [TELL.refusal]: readRefusal,
  [TELL.cancelled]: (reader) => pointers.cancelled(reader.unsigned()),
  [TELL.editing]: (reader) => typing.readEditing(reader),
  [TELL.actions]: (reader) => palette.readActions(reader),
  [TELL.question]: (reader) => question.read(reader),
  [TELL.recording]: (reader) => (element("recording").hidden = !reader.unsigned()),
  [TELL.undone]: () => notify(_("Undone. Redo brings it back.")),
  [TELL.people]: (reader) => people.readList(reader),
  [TELL.presence]: (reader) => people.readPresence(reader),
};

/** @type {(kind: number, body: Reader) => void} */
function hear(kind, body) {
  handlers[kind]?.(body);
}

function lose() {
  if (pointers.entry && !pointers.entry.isKept) {
    pointers.finish();
  }
  if (journal.disconnect()) {
    notify(_("The connection broke. Check your last erasing, move or undo."));
  }
  fill(element("actions"), []);
  question.update();
  people.others = [];
  element("recording").hidden = true;
  element("explanation").textContent = _("The host does not answer. Trying again…");
}

/** @type {(heading: string, explanation: string, replaced: boolean) => void} */
function end(heading, explanation, replaced) {
  if (!replaced) {
    typing.finish();
    pointers.finish();
  }
  const [token, lastRoom] = recall("room").split(" ");
  if (!journal.room && token === link.token && lastRoom.startsWith(link.person)) {
    journal.openRoom(lastRoom);
  }
  const work = replaced ? [] : [...journal.refused, ...journal.unsaved];
  showDoor({
    heading, button: _("Try again"), submit: () => location.reload(),
    explanation:
      work.length ? `${explanation} ${_("Some of your work was not saved.")}` : explanation,
    save: work.length ? () => saveAsPicture(work) : undefined,
  });
}

/** @param {string} name */
function join(name) {
  showDoor({ heading: _("Join the board"), explanation: _("Joining…") });
  link.join(name);
}

/**
 * On a shared tablet, another name is another person. Work that the last one left waits for them.
 * @param {string} name
 */
function joinAs(name) {
  if (name !== recall("name")) {
    keep(`key.${recall("name")}`, keysOfWork(link.person).length ? link.key : null);
    link.becomeSomeoneElse(recall(`key.${name}`));
    keep(`key.${name}`, null);
  }
  join(name);
}

setUpMenu({
  name: () => sayName(link.name),
  query: () => link.query,
  rename: (name) =>
    (link.isOnline ? link.send(new Writer(ASK.rename).text(name)) : notify(NEEDS_HOST)),
  loss: () => (journal.unsaved.length + journal.refused.length
    ? _("Leave, and lose the work that is not saved")
    : following.ownPage ? _("Leave, and lose your page") : ""),
  leave: () => {
    [...keysOfWork(link.person), ...keysWith(`view.${link.person}.`)]
      .forEach((key) => keep(key, null));
    link.leave();
    location.reload();
  },
});
listenToKeys({
  palette, following, move, command,
  escape: () => {
    if (!typing.session && link.isOnline) {
      command(new Writer(ASK.shortcut).text("Escape"));
    }
    typing.finish();
    closeMenu();
    palette.setTray(false);
  },
  holdSpace: (isHeld) => element("board").classList.toggle("panning", isSpaceHeld = isHeld),
});
element("save").onclick = () => saveAsPicture(journal.refused);
element("retry").onclick = () => journal.retry(retriable());
element("discard").onclick = () => journal.remove(journal.refused);
element("photo").onchange = async ({ target }) => {
  const input = /** @type {HTMLInputElement} */ (target);
  const [context, file] = [contextNow(), input.files?.[0]];
  const photo = grown(stage.area, -0.3 * Math.min(...stage.size) / stage.view.zoom);
  try {
    if (file) {
      journal.add(context, await messagesOf(file), { isKept: true, photo });
    }
  } catch (error) {
    notify(/** @type {Error} */ (error).message);
  }
  input.value = "";
};
addEventListener("pagehide", storeAll);
document.addEventListener("visibilitychange", () => document.hidden && storeAll());
window.onhashchange = () => location.reload();
stage.resize();
new ResizeObserver(() => following.resize()).observe(element("board"));

if (!link.token) {
  askForCode();
} else if (link.pass) {
  join(recall("name"));
} else {
  askForName(recall("name"), joinAs);
}
