// Rectangles on the board.

/** @typedef {number[]} Box Left, top, right and bottom. */

/** @type {(a: Box, b: Box) => Box} */
const unionOf = (a, b) => a.map((side, i) => (i < 2 ? Math.min : Math.max)(side, b[i]));

/** @type {(box: Box, margin: number) => Box} */
const grown = (box, margin) => box.map((side, i) => side + (i < 2 ? -margin : margin));

/** @type {(a: Box, b: Box) => boolean} */
const overlaps = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

/** @type {(outer: Box, inner: Box) => boolean} */
const encloses = (outer, inner) =>
    outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];

/** @type {(box: Box) => number[]} */
const middleOf = (box) => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];

export { encloses, grown, middleOf, overlaps, unionOf };
