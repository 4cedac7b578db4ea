// What html.c wrote into this page. Times are milliseconds from the start of the exported stretch.
import { overlaps } from "./boxes.js";
import { element } from "./dom.js";
import { Spans, lastUpTo } from "./spans.js";

/**
 * @typedef {[number, number, number, number, number, number]} Matrix
 *
 * A glyph's outline comes only with its first use.
 * @typedef {{kind: "line", color: string, discs: number[]}} Line x, y and radius in turn.
 * @typedef {{kind: "path", color: string, width: number, path: string}} Figure No width: filled.
 * @typedef {[string, number, number, string?]} Glyph Its name, x, y and outline.
 * @typedef {{kind: "text", color: string, place: Matrix, scale: number, glyphs: Glyph[]}} Words
 * @typedef {{kind: "image", place: Matrix, image: number}} Picture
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
 * @property {number[]} [box] Paper has none.
 * @property {string} [order] Paper has none.
 * @property {number[]} [growth] A time and the share of the length drawn by then, in turn.
 * @property {number} [written] When a stroke began, if that was before `time`.
 * @property {string} [text]
 */

/**
 * How an object looks from one moment until its next.
 * @typedef {object} Version
 * @property {Moment} moment
 * @property {Moment} drawn The moment that gave it its marks.
 * @property {number[]} written When the object was made or came back, the most telling first.
 * @property {number} whole When it has stopped growing.
 * @property {number} until
 */

/**
 * As the SDK's mh_period. Only scenes and chapters have a page, and only bookmarks a name.
 * @typedef {object} Period
 * @property {"covered" | "active" | "scene" | "chapter" | "voice"} kind
 * @property {number} start
 * @property {number} end
 * @property {number} page
 * @property {string} [name]
 */

/**
 * @typedef {object} Lesson
 * @property {{frame: number[], paper: number[]}[]} pages The frame holds what is there in the end,
 *     and the paper also what was erased.
 * @property {Period[]} periods
 * @property {boolean} skipsSilences
 */

/** @typedef {{from: number, to: number, box: number[]}} Action */

/** A skipped pause keeps this much at either end, which comes to the wall's 0.7 s. */
const PAUSE_EDGE_MS = 350;

/** @type {Lesson} */
const lesson = JSON.parse(element("session", HTMLScriptElement).text);
/** @type {Map<string, string>} */
const glyphOutlines = new Map();

/** @returns {Moment[]} */
function takeMoments() {
    return [...document.querySelectorAll("script.moments")].flatMap((script) => {
        script.remove();
        return JSON.parse(script.textContent || "[]");
    });
}

/** @param {Mark} mark */
function noteGlyphs(mark) {
    for (const [name, , , outline] of mark.kind === "text" ? mark.glyphs : []) {
        if (outline) {
            glyphOutlines.set(name, outline);
        }
    }
}

/**
 * Prepared work is explained when it is presented, and only that grows as it comes back.
 * @param {Moment} moment
 * @param {Version | undefined} before
 */
function timesOfWriting({ time, written, growth }, before) {
    if (!before || before.until === time) {
        return before ? before.written : [written ?? time];
    }
    return growth ? [time, ...before.written] : [...before.written, time];
}

function readVersions() {
    /** @type {Map<string, Version>} */
    const latest = new Map();
    const all = [];
    for (const moment of takeMoments()) {
        const before = latest.get(moment.id);
        if (before) {
            before.until = Math.min(before.until, moment.time);
        } else if (!moment.box) {
            moment.time = 0; // A chosen page has its paper before it was added, too.
        }
        const drawn = moment.marks ? moment : moment.place && before && before.drawn;
        if (drawn) {
            const whole = moment.growth ? moment.growth[moment.growth.length - 2] : moment.time;
            const written = timesOfWriting(moment, before);
            const version = { moment, drawn, written, whole, until: Infinity };
            latest.set(moment.id, version);
            all.push(version);
        }
        (moment.marks || []).forEach(noteGlyphs);
    }
    return all;
}

/**
 * @param {Version} a
 * @param {Version} b
 */
function backToFront(a, b) {
    const [first, second] = [a, b].map(({ moment }) => `${moment.order || ""} ${moment.id}`);
    return first < second ? -1 : Number(first > second);
}

/** @type {Version[][]} For each page. */
const stacks = lesson.pages.map(() => []);
readVersions().forEach((version) => stacks[version.moment.page].push(version));
stacks.forEach((stack) => stack.sort(backToFront));

/** @type {Action[][]} For each page, by their start. What lies off the paper is never seen. */
const actions = stacks.map((stack, page) =>
    stack
        .flatMap(({ moment: { time, box = lesson.pages[page].frame }, whole, until }) => [
            { from: time, to: whole, box },
            { from: until, to: until, box },
        ])
        .filter(({ to, box }) => to > 0 && to < Infinity && overlaps(box, lesson.pages[page].paper))
        .sort((a, b) => a.from - b.from)
);

/** @param {Period["kind"]} kind */
const periodsOf = (kind) => lesson.periods.filter((period) => period.kind === kind);
const scenes = periodsOf("scene");
const chapters = periodsOf("chapter");
const duration = stacks
    .flat()
    .flatMap(({ whole, until }) => (until < Infinity ? [whole, until] : [whole]))
    .reduce((a, b) => Math.max(a, b), periodsOf("covered").pop()?.end || 0);

/**
 * The times that are played.
 * @param {boolean} skipsSilences
 */
function playedSpans(skipsSilences) {
    const edge = skipsSilences ? PAUSE_EDGE_MS : 0;
    const last = { start: duration, end: duration };
    return new Spans(
        [...periodsOf(skipsSilences ? "active" : "covered"), last].map(({ start, end }) => ({
            start: Math.max(0, start - edge),
            end: Math.max(0, Math.min(duration, end + edge)),
        }))
    );
}

/** @param {number} time */
function sceneAt(time) {
    const index = lastUpTo(scenes, time, ({ start }) => start);
    return scenes[Math.max(0, index)] || { start: 0, page: 0 };
}

/**
 * From back to front.
 * @param {number} page
 * @param {number} time
 */
function versionsAt(page, time) {
    return stacks[page].filter(({ moment, until }) => moment.time <= time && time < until);
}

/**
 * From where its marks were drawn to where it lies.
 * @param {Version} version
 */
function movementOf({ moment, drawn }) {
    return new DOMMatrix(moment.place).multiply(new DOMMatrix(drawn.place).inverse());
}

export { actions, chapters, duration, glyphOutlines, lesson, movementOf };
export { periodsOf, playedSpans, sceneAt, versionsAt };
