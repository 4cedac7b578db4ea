// Lines of varying width as paths. Discs are an x, a y and a radius for each. The replay that
// plugins/html exports includes this file up to its last line.

/**
 * Whether the line can be stroked along its spine. Browsers leave out one that has no length.
 * @param {number[]} discs
 */
function isEven(discs) {
  return discs.some((value, i) => i % 3 < 2 && value !== discs[i % 3]) &&
    discs.every((value, i) => i % 3 < 2 || value === discs[2]);
}

/** @param {number[]} discs */
function spineOf(discs) {
  const path = new Path2D();
  for (let i = 0; i < discs.length; i += 3) {
    path.lineTo(discs[i], discs[i + 1]);
  }
  return path;
}

/**
 * All parts wind the same way, so that one fill paints no pixel twice.
 * @param {number[]} discs
 */
function outlineOf(discs) {
  const path = new Path2D();
  for (let i = 0; i < discs.length; i += 3) {
    const x = discs[i], y = discs[i + 1], radius = discs[i + 2];
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
    const nextX = discs[i + 3], nextY = discs[i + 4], nextRadius = discs[i + 5];
    const length = Math.hypot(nextX - x, nextY - y);
    if (length > 0) {
      const acrossX = (nextY - y) / length, acrossY = (x - nextX) / length;
      path.moveTo(x + acrossX * radius, y + acrossY * radius);
      path.lineTo(nextX + acrossX * nextRadius, nextY + acrossY * nextRadius);
      path.lineTo(nextX - acrossX * nextRadius, nextY - acrossY * nextRadius);
      path.lineTo(x - acrossX * radius, y - acrossY * radius);
    }
  }
  return path;
}

export { isEven, outlineOf, spineOf };
