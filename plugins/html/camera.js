// What the replay looks at: a page whole, or where the action is if that would be too small to
// read. The figures are those of the wall's, in app/board/replay_camera.c.
import { encloses, grown, middleOf, overlaps, unionOf } from "./boxes.js";
import { element } from "./dom.js";
import { actions, lesson } from "./lesson.js";
import { lastUpTo } from "./spans.js";

/**
 * @typedef {import("./boxes.js").Box} Box
 * @typedef {import("./lesson.js").Version} Version
 *
 * The point in the middle, and CSS pixels to the unit. A view is replaced, never changed.
 * @typedef {{page: number, x: number, y: number, zoom: number}} View
 */

/** The view must show the work from so long ago to so long ahead, */
const JUST_DONE_MS = 1000;
const ABOUT_TO_BE_DONE_MS = 400;
/** and when it has to move, it takes in as much of this longer stretch as can be read. */
const PAST_MS = 2500;
const FUTURE_MS = 10000;
/** A small screen cannot show all hands. It stays for one that goes on so soon, and for so long. */
const STEADY_MS = 1500;
const GLIDE_MS = 160;
const ACTION_MARGIN = 140;
/** It closes in only when that gains this much, and not so soon after another move. */
const CLOSER = 1.7;
const SHORTEST_HOLD_MS = 5000;
const LEGIBLE_ZOOM = 0.4;
const MAX_ACTIONS = 2048;
const MARGIN_PIXELS = 16;
const GREATEST_ZOOM = 8;
/** A page of this shape is read from the top down, at up to that zoom. */
const TALL_RATIO = 3;
const GREATEST_TALL_ZOOM = 2;

const glass = element("board", HTMLCanvasElement);
const lessMotion = matchMedia("(prefers-reduced-motion: reduce)");
const camera = {
    now: { page: -1, x: 0, y: 0, zoom: 1 },
    goal: { page: -1, x: 0, y: 0, zoom: 1 },
    isByHand: false,
    /** Aims afresh, though the action may be in view. */
    isEager: true,
    aimedAt: 0,
};

/** @param {View} view */
function boxInView({ x, y, zoom }) {
    const [across, down] = [glass.clientWidth / 2 / zoom, glass.clientHeight / 2 / zoom];
    return [x - across, y - down, x + across, y + down];
}

/** @type {(view: View, pixel: number[]) => number[]} */
const pointAt = ({ x, y, zoom }, [left, top]) => [
    x + (left - glass.clientWidth / 2) / zoom,
    y + (top - glass.clientHeight / 2) / zoom,
];

/** @type {(pixels: number, units: number) => number} */
const zoomToFit = (pixels, units) => Math.max(1, pixels - 2 * MARGIN_PIXELS) / Math.max(1, units);

/** @type {(page: number, box: Box) => View} */
function fitting(page, box) {
    const [x, y] = middleOf(box);
    const across = zoomToFit(glass.clientWidth, box[2] - box[0]);
    return { page, x, y, zoom: Math.min(across, zoomToFit(glass.clientHeight, box[3] - box[1])) };
}

/**
 * Moved so that it shows as little as it can beside the paper.
 * @param {View} view
 */
function onPaper(view) {
    const paper = grown(lesson.pages[view.page].paper, MARGIN_PIXELS / view.zoom);
    const seen = boxInView(view);
    const [x, y] = [view.x, view.y].map((middle, axis) => {
        const half = middle - seen[axis];
        const limits = [paper[axis] + half, paper[axis + 2] - half];
        return limits[0] > limits[1]
            ? (limits[0] + limits[1]) / 2
            : Math.min(Math.max(middle, limits[0]), limits[1]);
    });
    return { ...view, x, y };
}

/**
 * What is erased later counts only while it is there.
 * @param {number} page
 * @param {Version[]} shown
 */
function overview(page, shown) {
    const { frame, paper } = lesson.pages[page];
    let all = frame;
    for (const { moment, until } of shown) {
        if (until < Infinity && moment.box && overlaps(moment.box, paper)) {
            const middle = middleOf(moment.box);
            all = encloses(frame, [...middle, ...middle]) ? all : unionOf(all, moment.box);
        }
    }
    return fitting(page, all);
}

/** @param {number} page */
function isTall(page) {
    const [left, top, right, bottom] = lesson.pages[page].frame;
    return bottom - top > TALL_RATIO * (right - left);
}

/** @param {number} page */
function topOfTall(page) {
    const { frame } = lesson.pages[page];
    const across = zoomToFit(glass.clientWidth - 2 * MARGIN_PIXELS, frame[2] - frame[0]);
    const zoom = Math.min(across, GREATEST_TALL_ZOOM);
    const y = frame[1] + (glass.clientHeight / 2 - MARGIN_PIXELS) / zoom;
    return { page, x: middleOf(frame)[0], y, zoom };
}

/** @type {(page: number, box: Box) => View} */
function closeUp(page, box) {
    const { x, y, zoom } = fitting(page, grown(box, ACTION_MARGIN));
    const tight = Math.min(fitting(page, box).zoom, LEGIBLE_ZOOM);
    return onPaper({ page, x, y, zoom: Math.min(Math.max(zoom, tight), 1) });
}

/**
 * The first box, with each of the others that can be read along with it.
 * @param {number} page
 * @param {Box[]} boxes
 */
function legibleUnion(page, boxes) {
    return boxes.reduce((all, box) => {
        const more = unionOf(all, box);
        return fitting(page, grown(more, ACTION_MARGIN / 2)).zoom >= LEGIBLE_ZOOM ? more : all;
    });
}

/**
 * Whether the latest work, or else the first, is in view; and that with the work around it. Of
 * writers who are too far apart to be read together, it stays with the one in view.
 * @param {number} page
 * @param {number} time
 */
function findAction(page, time) {
    /** @param {number} ahead */
    const countUntil = (ahead) => lastUpTo(actions[page], time + ahead, ({ from }) => from) + 1;
    const count = countUntil(ABOUT_TO_BE_DONE_MS) || 1;
    const begun = actions[page].slice(Math.max(0, count - MAX_ACTIONS), count).reverse();
    const coming = actions[page].slice(count, Math.min(count + MAX_ACTIONS, countUntil(FUTURE_MS)));
    const latest = begun.reduce((end, { to }) => Math.max(end, Math.min(to, time)), 0);
    /** @param {number} ago */
    const since = (ago) => begun.filter(({ to }) => to >= latest - ago).map(({ box }) => box);
    const near = grown(boxInView(camera.goal), ACTION_MARGIN);
    /** @param {Box} box */
    const isNear = (box) => !camera.isEager && overlaps(box, near);
    const goesOn = coming.some(({ box }) => isNear(box));
    const first = since(goesOn ? FUTURE_MS : 0).find(isNear) || since(0)[0];
    if (!first) {
        return undefined;
    }
    const present = legibleUnion(page, [first, ...since(JUST_DONE_MS)]);
    const around = [present, ...coming.map(({ box }) => box), ...since(PAST_MS)];
    const seen = boxInView(camera.goal);
    const isBusyInView = [...begun, ...coming].some(
        ({ from, to, box }) => to >= time && from <= time + STEADY_MS && encloses(seen, box)
    );
    const isInView = isBusyInView || encloses(seen, present);
    return { isInView, around: legibleUnion(page, around) };
}

/**
 * @param {number} page
 * @param {number} time
 * @param {Version[]} shown
 */
function chooseView(page, time, shown) {
    const whole = overview(page, shown);
    if (whole.zoom >= LEGIBLE_ZOOM) {
        return whole;
    }
    const action = findAction(page, time);
    const close = action && closeUp(page, action.around);
    if (!action || !close || close.zoom <= whole.zoom) {
        return isTall(page) ? topOfTall(page) : whole;
    }
    const held = Math.abs(time - camera.aimedAt);
    const closesIn = held > SHORTEST_HOLD_MS && close.zoom > CLOSER * camera.goal.zoom;
    const stays = !camera.isEager && (action.isInView || held < STEADY_MS) && !closesIn;
    camera.aimedAt = stays ? camera.aimedAt : time;
    return stays ? camera.goal : close;
}

/** @type {(a: View, b: View) => boolean} */
const looksAlike = (a, b) =>
    Math.hypot(a.x - b.x, a.y - b.y) * b.zoom < 0.5 && Math.abs(a.zoom / b.zoom - 1) < 1e-3;

/**
 * Returns whether it is still gliding.
 * @param {number} page
 * @param {number} time
 * @param {Version[]} shown
 * @param {number} elapsed Infinity to cut.
 */
function updateCamera(page, time, shown, elapsed) {
    const isTurned = page !== camera.goal.page;
    if (isTurned) {
        camera.isByHand = false;
        camera.isEager = true;
    }
    const chosen = camera.isByHand ? camera.goal : chooseView(page, time, shown);
    camera.goal = isTurned || !looksAlike(chosen, camera.goal) ? chosen : camera.goal;
    camera.isEager = false;
    const { now, goal } = camera;
    const share = isTurned || lessMotion.matches ? 1 : 1 - Math.exp(-elapsed / GLIDE_MS);
    // Mixing the breadth of the view, not the zoom, keeps every point on a straight path.
    const zoom = 1 / ((1 - share) / now.zoom + share / goal.zoom);
    const [x, y] = [now.x + (goal.x - now.x) * share, now.y + (goal.y - now.y) * share];
    camera.now = looksAlike({ page, x, y, zoom }, goal) ? goal : { page, x, y, zoom };
    return camera.now !== goal;
}

/**
 * Glides to a view, and stays there until the page turns.
 * @param {View} view
 */
function holdView(view) {
    camera.goal = view;
    camera.isByHand = true;
}

/**
 * What showed at one pixel shows at the other, so many times as large.
 * @param {View} view
 * @param {number[]} from
 * @param {number[]} to
 * @param {number} factor
 */
function movedView(view, from, to, factor) {
    const least = Math.min(fitting(view.page, lesson.pages[view.page].paper).zoom, view.zoom);
    const zoom = Math.max(least, Math.min(view.zoom * factor, Math.max(GREATEST_ZOOM, least)));
    const [held, there] = [pointAt(view, from), pointAt({ ...view, zoom }, to)];
    const [x, y] = [view.x + held[0] - there[0], view.y + held[1] - there[1]];
    return onPaper({ page: view.page, x, y, zoom });
}

export { boxInView, camera, holdView, isTall, movedView, overview, pointAt, updateCamera };
