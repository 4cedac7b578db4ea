// The canvas. What lies under everything still growing is painted only once for each view.
import { overlaps } from "./boxes.js";
import { boxInView } from "./camera.js";
import { element, penOf } from "./dom.js";
import { lesson } from "./lesson.js";
import { paintVersion } from "./paint.js";
import { forgetOldPictures } from "./pictures.js";

/**
 * @typedef {import("./lesson.js").Version} Version
 * @typedef {import("./camera.js").View} View
 */

/** A page that takes longer to paint is only stretched while the view moves. */
const SLOW_PAINT_MS = 30;

const board = element("board", HTMLCanvasElement);
const settled = {
    canvas: document.createElement("canvas"),
    versions: /** @type {Version[]} */ ([]),
    view: /** @type {View | undefined} */ (undefined),
    cost: 0,
};

/**
 * From the board to the canvas's pixels.
 * @param {View} view
 */
function matrixOf({ x, y, zoom }) {
    const scale = zoom * devicePixelRatio;
    const left = Math.round(board.width / 2 - x * scale);
    return new DOMMatrix([scale, 0, 0, scale, left, Math.round(board.height / 2 - y * scale)]);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Version[]} shown
 * @param {View} view
 * @param {number} time
 */
function paintOnto(canvas, shown, view, time) {
    const [left, top, right, bottom] = lesson.pages[view.page].paper;
    const seen = boxInView(view);
    const pen = penOf(canvas);
    pen.save();
    pen.setTransform(matrixOf(view));
    pen.beginPath();
    pen.rect(left, top, right - left, bottom - top);
    pen.clip();
    pen.lineCap = pen.lineJoin = "round";
    pen.imageSmoothingQuality = "high";
    shown
        .filter(({ moment }) => !moment.box || overlaps(moment.box, seen))
        .forEach((version) => paintVersion(pen, version, time));
    pen.restore();
}

function forgetSettled() {
    settled.view = undefined;
}

/**
 * @param {Version[]} still
 * @param {View} view
 * @param {number} time
 * @param {boolean} isMoving
 * @returns {View} The one that they are painted for.
 */
function settle(still, view, time, isMoving) {
    const isKept = settled.versions.every((version, i) => version === still[i]);
    const mayStretch = isMoving && settled.cost > SLOW_PAINT_MS && settled.view?.page === view.page;
    if (!settled.view || !isKept || (settled.view !== view && !mayStretch)) {
        const start = performance.now();
        forgetOldPictures();
        settled.canvas.width = board.width;
        settled.canvas.height = board.height;
        paintOnto(settled.canvas, still, view, time);
        // A browser puts off the painting until the canvas is used.
        penOf(board).drawImage(settled.canvas, 0, 0, 1, 1);
        settled.cost = performance.now() - start;
        settled.view = view;
    } else {
        paintOnto(settled.canvas, still.slice(settled.versions.length), settled.view, time);
    }
    settled.versions = still;
    return settled.view;
}

/**
 * @param {Version[]} shown
 * @param {View} view
 * @param {number} time
 * @param {boolean} isMoving Whether the view is.
 */
function paintBoard(shown, view, time, isMoving) {
    const [width, height] = [board.clientWidth, board.clientHeight].map((side) =>
        Math.max(1, Math.round(side * devicePixelRatio))
    );
    if (width !== board.width || height !== board.height) {
        [board.width, board.height] = [width, height];
        forgetSettled();
    }
    const growing = shown.findIndex(({ whole }) => whole > time);
    const count = growing < 0 ? shown.length : growing;
    const paintedFor = settle(shown.slice(0, count), view, time, isMoving);
    const pen = penOf(board);
    pen.clearRect(0, 0, width, height);
    if (paintedFor !== view) {
        pen.setTransform(matrixOf(view).multiply(matrixOf(paintedFor).inverse()));
    }
    pen.drawImage(settled.canvas, 0, 0);
    pen.resetTransform();
    paintOnto(board, shown.slice(count), view, time);
}

export { board, forgetSettled, paintBoard };
