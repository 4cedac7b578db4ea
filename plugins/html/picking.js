// Finds what a tap means.
import { grown, overlaps } from "./boxes.js";
import { movementOf } from "./lesson.js";

/** @typedef {import("./lesson.js").Version} Version */

/**
 * @param {number[]} discs
 * @param {DOMPoint} point
 */
function distanceToLine(discs, { x, y }) {
    let least = Infinity;
    for (let at = 0; at < discs.length; at += 3) {
        const [fromX, fromY, radius, toX = fromX, toY = fromY] = discs.slice(at, at + 5);
        const [alongX, alongY] = [toX - fromX, toY - fromY];
        const part = ((x - fromX) * alongX + (y - fromY) * alongY) / (alongX ** 2 + alongY ** 2);
        const share = Math.min(Math.max(part || 0, 0), 1);
        const distance = Math.hypot(fromX + alongX * share - x, fromY + alongY * share - y);
        least = Math.min(least, distance - radius);
    }
    return least;
}

/**
 * The nearest line within reach, or else the topmost other object that is there.
 * @param {Version[]} shown
 * @param {number[]} point
 * @param {number} reach
 */
function pickVersion(shown, [x, y], reach) {
    const around = grown([x, y, x, y], reach);
    /** @type {Version | undefined} */
    let picked;
    let least = reach;
    for (const version of shown.filter(({ moment: { box } }) => box && overlaps(box, around))) {
        const point = movementOf(version).inverse().transformPoint({ x, y });
        const distances = (version.drawn.marks || []).flatMap((mark) =>
            mark.kind === "line" ? [distanceToLine(mark.discs, point)] : []
        );
        const distance = distances.reduce((a, b) => Math.min(a, b), distances[0] ?? reach);
        if (distance <= least) {
            [picked, least] = [version, distance];
        }
    }
    return picked;
}

export { pickVersion };
