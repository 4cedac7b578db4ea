// Paints an object's marks.
import { isEven, outlineOf, spineOf } from "../../assets/guest/lines.js";
import { glyphOutlines, movementOf } from "./lesson.js";
import { paintPicture } from "./pictures.js";

/**
 * @typedef {import("./lesson.js").Mark} Mark
 * @typedef {import("./lesson.js").Version} Version
 * @typedef {import("./lesson.js").Words} Words
 */

/** @type {Map<string, Path2D>} */
const glyphs = new Map();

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
        const outline = glyphs.get(name) || new Path2D(glyphOutlines.get(name));
        glyphs.set(name, outline);
        run.addPath(outline, new DOMMatrix([mark.scale, 0, 0, mark.scale, x, y]));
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
        pen.transform(...mark.place);
        paintPicture(pen, mark.image);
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
 * @param {number} now
 */
function shareGrown(growth, now) {
    const next = growth.findIndex((time, i) => i % 2 === 0 && time > now);
    if (next <= 0) {
        return next === 0 ? 0 : 1;
    }
    const part = (now - growth[next - 2]) / (growth[next] - growth[next - 2]);
    return growth[next - 1] + (growth[next + 1] - growth[next - 1]) * part;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Version} version
 * @param {number} now
 */
function paintVersion(pen, version, now) {
    const { moment, drawn, whole } = version;
    const marks = moment.growth && now < moment.growth[0] ? [] : drawn.marks || [];
    pen.save();
    if (drawn !== moment) {
        const move = movementOf(version);
        pen.transform(move.a, move.b, move.c, move.d, move.e, move.f);
    }
    let left = Infinity;
    if (moment.growth && now < whole) {
        left = shareGrown(moment.growth, now) * marks.reduce((sum, it) => sum + lengthOf(it), 0);
    }
    for (const mark of marks) {
        if (left === Infinity || (left >= 0 && mark.kind === "line")) {
            paintMark(pen, mark, left);
            left -= left < Infinity ? lengthOf(mark) : 0;
        }
    }
    pen.restore();
}

export { paintVersion };
