// Plays the session that html.c wrote into this page. It opens on the finished board, or at the
// moment that the address names as "#t=MILLISECONDS".
import { isEven, outlineOf, spineOf } from "../../assets/guest/lines.js";
import { _, translateMarkup } from "../../assets/guest/words.js";

/**
 * @typedef {[number, number, number, number, number, number]} Matrix
 *
 * A glyph's outline and an image's source come only with their first use.
 * @typedef {{kind: "line", color: string, discs: number[]}} Line x, y and radius in turn.
 * @typedef {{kind: "path", color: string, width: number, path: string}} Figure No width: filled.
 * @typedef {[string, number, number, string?]} Glyph Its name, x, y and outline.
 * @typedef {{kind: "text", color: string, place: Matrix, scale: number, glyphs: Glyph[]}} Words
 * @typedef {{kind: "image", place: Matrix, image: number, source: string}} Picture
 * @typedef {Line | Figure | Words | Picture} Mark
 */

/**
 * With no marks, the object has moved to `place`; with neither, it is gone.
 * @typedef {object} Moment
 * @property {number} time
 * @property {string} id
 * @property {number} page
 * @property {Mark[]} [marks]
 * @property {Matrix} [place]
 * @property {string} [order] Paper has none.
 * @property {number[]} [growth] A time and the share of the length drawn by then, in turn.
 * @property {string} [text]
 */

/**
 * How an object looks from one moment until its next.
 * @typedef {object} Version
 * @property {Moment} moment
 * @property {Moment} drawn The moment that gave it its marks.
 * @property {number} whole When it has stopped growing.
 * @property {number} until
 */

/** Playing jumps over the rest of a longer pause. */
const LONGEST_PAUSE_MS = 1500;
const MARGIN_PIXELS = 16;
// A tall page scrolls if it would otherwise be smaller than the least scale.
const TALL_RATIO = 3;
const LEAST_SCALE = 0.5;
const GREATEST_SCROLLING_SCALE = 2;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function element(id, type) {
    const found = document.getElementById(id);
    if (!(found instanceof type)) {
        throw new Error(`The page lacks #${id}`);
    }
    return found;
}

/** @param {HTMLCanvasElement} canvas */
function penOf(canvas) {
    const pen = canvas.getContext("2d");
    if (!pen) {
        throw new Error("This browser cannot draw");
    }
    return pen;
}

/** @type {{pages: [number, number, number, number][], moments: Moment[]}} */
const session = JSON.parse(element("session", HTMLScriptElement).text);
const board = element("board", HTMLCanvasElement);
const words = element("words", HTMLUListElement);
const scroller = element("scroller", HTMLDivElement);
const scrollLength = element("length", HTMLDivElement);
const playButton = element("play", HTMLButtonElement);
const position = element("position", HTMLInputElement);
const clock = element("clock", HTMLSpanElement);
const speed = element("speed", HTMLSelectElement);
const pageList = element("page", HTMLSelectElement);

/** @type {Map<string, Path2D>} */
const glyphs = new Map();
/** @type {Map<number, HTMLImageElement>} */
const images = new Map();
/** The versions that lie under everything still growing are painted here only once. */
const settled = {
    canvas: document.createElement("canvas"),
    versions: /** @type {Version[]} */ ([]),
};
const player = { time: 0, playing: false, lastFrame: 0, frame: 0 };

/** @param {Mark} mark */
function loadResources(mark) {
    if (mark.kind === "text") {
        for (const [name, , , outline] of mark.glyphs) {
            if (outline) {
                glyphs.set(name, new Path2D(outline));
            }
        }
    } else if (mark.kind === "image" && mark.source) {
        const image = new Image();
        image.addEventListener("load", repaint);
        image.src = mark.source;
        images.set(mark.image, image);
    }
}

/** @returns {Version[]} By time. */
function readVersions() {
    /** @type {Map<string, Version>} */
    const latest = new Map();
    const all = [];
    for (const moment of session.moments) {
        const before = latest.get(moment.id);
        if (before) {
            before.until = Math.min(before.until, moment.time);
        }
        const drawn = moment.marks ? moment : moment.place && before && before.drawn;
        if (drawn) {
            const whole = moment.growth ? moment.growth[moment.growth.length - 2] : moment.time;
            const version = { moment, drawn, whole, until: Infinity };
            latest.set(moment.id, version);
            all.push(version);
        }
        (moment.marks || []).forEach(loadResources);
    }
    return all.sort((a, b) => a.moment.time - b.moment.time);
}

/**
 * @param {Version} a
 * @param {Version} b
 */
function backToFront(a, b) {
    const [first, second] = [a, b].map(({ moment }) => `${moment.order || ""} ${moment.id}`);
    return first < second ? -1 : Number(first > second);
}

const versions = readVersions();
/** @type {Version[][]} */
const stacks = session.pages.map(() => []);
versions.forEach((version) => stacks[version.moment.page].push(version));
stacks.forEach((stack) => stack.sort(backToFront));
/** When something happens, and on which page. */
const activity = versions
    .map(({ moment, whole }) => ({ from: moment.time, to: whole, page: moment.page }))
    .concat(
        versions
            .filter(({ until }) => until < Infinity)
            .map(({ moment, until }) => ({ from: until, to: until, page: moment.page }))
    )
    .sort((a, b) => a.from - b.from);
const duration = activity.reduce((longest, { to }) => Math.max(longest, to), 0);

/**
 * @param {number[]} discs
 * @param {number} at
 */
function stepLength(discs, at) {
    return Math.hypot(discs[at] - discs[at - 3], discs[at + 1] - discs[at - 2]);
}

/** @param {Mark} mark */
function lengthOf(mark) {
    let length = 0;
    for (let at = 3; mark.kind === "line" && at < mark.discs.length; at += 3) {
        length += stepLength(mark.discs, at);
    }
    return length;
}

/**
 * The start of a line, up to a length.
 * @param {number[]} discs
 * @param {number} length
 */
function startOf(discs, length) {
    let left = length;
    for (let at = 3; at < discs.length; at += 3) {
        const step = stepLength(discs, at);
        if (step > left) {
            const last = discs.slice(at - 3, at);
            const end = last.map((from, i) => from + ((discs[at + i] - from) * left) / step);
            return discs.slice(0, at).concat(end);
        }
        left -= step;
    }
    return discs;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number[]} discs
 */
function paintLine(pen, discs) {
    if (!isEven(discs)) {
        pen.fill(outlineOf(discs));
    } else if (discs[2] > 0) {
        pen.lineWidth = 2 * discs[2];
        pen.stroke(spineOf(discs));
    }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Words} mark
 */
function paintWords(pen, mark) {
    const run = new Path2D();
    for (const [name, x, y] of mark.glyphs) {
        const outline = glyphs.get(name);
        if (outline) {
            run.addPath(outline, new DOMMatrix([mark.scale, 0, 0, mark.scale, x, y]));
        }
    }
    pen.transform(...mark.place);
    pen.fill(run);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Mark} mark
 * @param {number} length How much of a line to paint.
 */
function paintMark(pen, mark, length) {
    pen.save();
    if (mark.kind === "image") {
        const image = images.get(mark.image);
        pen.transform(...mark.place);
        if (image && image.complete && image.naturalWidth) {
            pen.drawImage(image, 0, 0, 1, 1);
        }
    } else {
        pen.fillStyle = pen.strokeStyle = mark.color;
        if (mark.kind === "line") {
            paintLine(pen, length < Infinity ? startOf(mark.discs, length) : mark.discs);
        } else if (mark.kind === "text") {
            paintWords(pen, mark);
        } else if (mark.width > 0) {
            pen.lineWidth = mark.width;
            pen.stroke(new Path2D(`${mark.path}h${mark.width / 100}`));
        } else {
            pen.fill(new Path2D(mark.path), "evenodd");
        }
    }
    pen.restore();
}

/**
 * How much of its length a stroke has by now.
 * @param {number[]} growth
 */
function shareGrown(growth) {
    const next = growth.findIndex((time, i) => i % 2 === 0 && time > player.time);
    if (next <= 0) {
        return next === 0 ? 0 : 1;
    }
    const part = (player.time - growth[next - 2]) / (growth[next] - growth[next - 2]);
    return growth[next - 1] + (growth[next + 1] - growth[next - 1]) * part;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Version} version
 */
function paintVersion(pen, { moment, drawn, whole }) {
    const marks = moment.growth && player.time < moment.growth[0] ? [] : drawn.marks || [];
    pen.save();
    if (drawn !== moment) {
        const move = new DOMMatrix(moment.place).multiply(new DOMMatrix(drawn.place).inverse());
        pen.transform(move.a, move.b, move.c, move.d, move.e, move.f);
    }
    let left = Infinity;
    if (moment.growth && player.time < whole) {
        left = shareGrown(moment.growth) * marks.reduce((sum, mark) => sum + lengthOf(mark), 0);
    }
    for (const mark of marks) {
        if (left === Infinity || (left >= 0 && mark.kind === "line")) {
            paintMark(pen, mark, left);
            left -= left < Infinity ? lengthOf(mark) : 0;
        }
    }
    pen.restore();
}

/** Screen pixels to the unit for a page that scrolls, or 0 if it is shown whole. */
function scrollingScale() {
    const [, , width, height] = session.pages[pageList.selectedIndex];
    const whole = (board.clientHeight - 2 * MARGIN_PIXELS) / height;
    const across = (board.clientWidth - 4 * MARGIN_PIXELS) / width;
    const scrolls = height > TALL_RATIO * width && whole < Math.min(LEAST_SCALE, across);
    return scrolls ? Math.min(across, GREATEST_SCROLLING_SCALE) : 0;
}

function fitScroller() {
    const length = scrollingScale() * session.pages[pageList.selectedIndex][3];
    scroller.hidden = length === 0;
    scrollLength.style.height = `${length + 2 * MARGIN_PIXELS}px`;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Version[]} shown
 */
function paintOnto(canvas, shown) {
    const [left, top, width, height] = session.pages[pageList.selectedIndex];
    const margins = 2 * MARGIN_PIXELS * devicePixelRatio;
    const scrolling = scrollingScale() * devicePixelRatio;
    const scale =
        scrolling || Math.min((canvas.width - margins) / width, (canvas.height - margins) / height);
    const x = Math.round((canvas.width - width * scale) / 2);
    const y = Math.round(
        scrolling
            ? (MARGIN_PIXELS - scroller.scrollTop) * devicePixelRatio
            : (canvas.height - height * scale) / 2
    );
    const pen = penOf(canvas);
    pen.save();
    pen.beginPath();
    pen.rect(x, y, Math.floor(width * scale), Math.floor(height * scale));
    pen.clip();
    pen.setTransform(scale, 0, 0, scale, x - left * scale, y - top * scale);
    pen.lineCap = pen.lineJoin = "round";
    pen.imageSmoothingQuality = "high";
    shown.forEach((version) => paintVersion(pen, version));
    pen.restore();
}

/** @param {Version[]} shown */
function paintBoard(shown) {
    if (settled.versions.length === 0 || settled.versions.some((it, i) => it !== shown[i])) {
        settled.versions = [];
        fitScroller();
        settled.canvas.width = board.width = Math.max(1, board.clientWidth * devicePixelRatio);
        settled.canvas.height = board.height = Math.max(1, board.clientHeight * devicePixelRatio);
    }
    const growing = shown.findIndex(({ whole }) => whole > player.time);
    const count = Math.max(0, growing < 0 ? shown.length : growing);
    if (count < settled.versions.length) {
        repaint();
        return;
    }
    paintOnto(settled.canvas, shown.slice(settled.versions.length, count));
    settled.versions = shown.slice(0, count);
    penOf(board).clearRect(0, 0, board.width, board.height);
    penOf(board).drawImage(settled.canvas, 0, 0);
    paintOnto(board, shown.slice(count));
}

/**
 * For screen readers and for searching.
 * @param {Version[]} shown
 */
function listWords(shown) {
    const texts = shown.map(({ moment }) => moment.text || "").filter((text) => text);
    if (texts.join("") !== words.textContent) {
        words.textContent = "";
        for (const text of texts) {
            words.appendChild(document.createElement("li")).textContent = text;
        }
    }
}

/** @param {number} ms */
function minutesAndSeconds(ms) {
    const seconds = Math.round(ms / 1000);
    return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

function show() {
    const shown = stacks[pageList.selectedIndex].filter(
        ({ moment, until }) => moment.time <= player.time && player.time < until
    );
    paintBoard(shown);
    listWords(shown);
    position.valueAsNumber = player.time;
    clock.textContent = `${minutesAndSeconds(player.time)} / ${minutesAndSeconds(duration)}`;
    playButton.textContent = player.playing ? _("Pause") : _("Play");
}

function repaint() {
    settled.versions = [];
    show();
}

/**
 * Shows that moment, on the page where something last happened if anything has since the present.
 * @param {number} time
 */
function seek(time) {
    const since = time > player.time ? player.time : 0;
    player.time = Math.min(Math.max(time, 0), duration);
    const last = activity.filter(({ from }) => from > since && from <= player.time).pop();
    if (last) {
        pageList.selectedIndex = last.page;
    }
    show();
}

/** @param {number} now */
function advance(now) {
    const next = activity.find(({ to }) => to > player.time - LONGEST_PAUSE_MS);
    const elapsed = Math.max(0, now - player.lastFrame) * Number(speed.value);
    const time = Math.max(player.time + elapsed, next ? next.from : 0);
    player.lastFrame = now;
    player.playing = time < duration;
    seek(time);
    if (player.playing) {
        player.frame = requestAnimationFrame(advance);
    }
}

function playOrPause() {
    cancelAnimationFrame(player.frame);
    player.playing = !player.playing;
    if (player.playing) {
        player.time = player.time < duration ? player.time : 0;
        player.lastFrame = performance.now();
        player.frame = requestAnimationFrame(advance);
    }
    show();
}

function followAddress() {
    const named = /^#t=(\d+)$/.exec(location.hash);
    if (named) {
        seek(Number(named[1]));
    }
}

function start() {
    translateMarkup();
    session.pages.forEach((page, index) => pageList.add(new Option(_("Page {}", index + 1))));
    pageList.hidden = session.pages.length === 1;
    position.max = String(duration);
    playButton.disabled = position.disabled = duration === 0;
    playButton.addEventListener("click", playOrPause);
    position.addEventListener("input", () => seek(position.valueAsNumber));
    pageList.addEventListener("change", () => {
        scroller.scrollTop = 0;
        repaint();
    });
    scroller.addEventListener("scroll", repaint);
    addEventListener("resize", repaint);
    addEventListener("hashchange", followAddress);
    player.time = duration;
    show();
    scroller.focus();
    followAddress();
}

start();
