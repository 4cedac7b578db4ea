// A page's paper, as app/display_list/paper.c and rulings.c draw it.

/**
 * @typedef {import("./marks.js").Box} Box
 * @typedef {{
 *   id: bigint, color: string, isDark: boolean, pattern: number, spacing: number,
 *   sheet: number[], margin: number[],
 * }} Page
 */

const GRID = 1, RULED = 2, DOTTED = 3, AXES = 4, MILLIMETRE = 5, ISOMETRIC = 6, ISOMETRIC_DOTS = 7;
const STAVES = 8, HANDWRITING = 9;
/** In pixels. */
const CLOSEST_SQUARES = 14, CLOSEST_FINE_LINES = 2.5, REACH = 8;
const TAN_30 = Math.tan(Math.PI / 6);

/** Places are on the board, and the widths of lines in pixels. */
class Paper {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Page} page
   * @param {Box} shown
   * @param {number} zoom
   */
  constructor(context, page, shown, zoom) {
    this.context = context;
    this.page = page;
    this.shown = shown;
    this.zoom = zoom;
    this.spacing = page.spacing >= 1 ? page.spacing : 40;
    this.origin = page.pattern === GRID || page.pattern === DOTTED ? [0, 0] : page.margin;
    this.step = this.spacing;
    while (this.step * zoom < CLOSEST_SQUARES) {
      this.step *= 2;
    }
    this.width = this.step * zoom > 72 ? 2 : 1;
  }

  /** @param {number} share Of the lines' colour in the paper's. */
  tint(share) {
    const ink = this.page.isDark ? "#b8c8e0" : "#2f5588";
    const mixed = [1, 3, 5].map((at) => {
      const [from, to] = [this.page.color, ink].map((hex) => parseInt(hex.slice(at, at + 2), 16));
      return Math.round(from + (to - from) * share);
    });
    this.context.fillStyle = this.context.strokeStyle = `rgb(${mixed.join()})`;
  }

  /** @param {Box} box */
  block(box) {
    this.context.fillRect(box[0], box[1], box[2] - box[0], box[3] - box[1]);
  }

  /** @type {(origin: number, step: number, from: number, to: number) => number[]} */
  series(origin, step, from, to) {
    const reach = REACH / this.zoom;
    const first = origin + Math.ceil((from - reach - origin) / step) * step;
    return Array.from({ length: (to + reach - first) / step + 1 }, (_, i) => first + i * step);
  }

  /** @param {number} step */
  columns(step) {
    return this.series(this.origin[0], step, this.shown[0], this.shown[2]);
  }

  /** @param {number} step */
  rows(step, origin = this.origin[1]) {
    return this.series(origin, step, this.shown[1], this.shown[3]);
  }

  /** @type {(y: number, width: number, within?: Box) => void} */
  level(y, width, within = this.shown) {
    this.block([within[0], y - width / 2 / this.zoom, within[2], y + width / 2 / this.zoom]);
  }

  /** @type {(x: number, width: number, within?: Box) => void} */
  upright(x, width, within = this.shown) {
    this.block([x - width / 2 / this.zoom, within[1], x + width / 2 / this.zoom, within[3]]);
  }

  /** @type {(x: number, y: number) => void} */
  dot(x, y) {
    const half = Math.min(Math.max(this.step * this.zoom / 30, 1), 2.5) / this.zoom;
    this.block([x - half, y - half, x + half, y + half]);
  }

  /** @type {(side: number, width: number, tint: number) => void} */
  squares(side, width, tint) {
    this.tint(tint);
    this.columns(side).forEach((x) => this.upright(x, width));
    this.rows(side).forEach((y) => this.level(y, width));
  }
}

/** @param {Paper} on */
function ruled(on) {
  const [left, top] = on.origin;
  on.tint(0.16);
  on.rows(on.step).filter((y) => top <= 0 || y > top - on.step / 2)
    .forEach((y) => on.level(y, on.width));
  if (left > 0) {
    on.context.fillStyle = "#e0407a99";
    on.upright(left, on.width);
  }
}

/** @param {Paper} on */
function dotted(on) {
  const rows = on.rows(on.step);
  on.tint(0.36);
  on.columns(on.step).forEach((x) => rows.forEach((y) => on.dot(x, y)));
}

/** @param {Paper} on */
function axes(on) {
  const [x, y] = on.origin, tick = 5 * on.width / on.zoom;
  on.squares(on.step, on.width, 0.16);
  on.tint(0.8);
  on.level(y, 2 * on.width);
  on.upright(x, 2 * on.width);
  on.columns(on.step).forEach((at) => on.upright(at, on.width, [0, y - tick, 0, y + tick]));
  on.rows(on.step).forEach((at) => on.level(at, on.width, [x - tick, 0, x + tick, 0]));
}

/** @param {Paper} on */
function millimetre(on) {
  let fine = on.spacing;
  while (10 * fine * on.zoom < CLOSEST_SQUARES) {
    fine *= 10;
  }
  const pixels = fine * on.zoom;
  if (pixels >= CLOSEST_FINE_LINES) {
    on.squares(fine, 1, Math.min(Math.max(pixels / 40, 0.08), 0.14));
  }
  on.squares(5 * fine, pixels > 6 ? 1.5 : 1, 0.22);
  on.squares(10 * fine, pixels > 6 ? 2.2 : 1.2, 0.38);
}

/** @param {Paper} on */
function isometric(on) {
  const [left, top, right, bottom] = on.shown, { context } = on;
  const slack = REACH / on.zoom;
  on.tint(0.2);
  on.columns(1.5 * TAN_30 * on.step).forEach((x) => on.upright(x, on.width));
  context.lineWidth = on.width / on.zoom;
  for (const slope of [TAN_30, -TAN_30]) {
    const rise = slope * (right - left), first = on.origin[1] + slope * (left - on.origin[0]);
    const [from, to] = [top - Math.max(rise, 0), bottom - Math.min(rise, 0)];
    for (const y of on.series(first, on.step, from, to)) {
      context.beginPath();
      context.moveTo(left - slack, y - slope * slack);
      context.lineTo(right + slack, y + rise + slope * slack);
      context.stroke();
    }
  }
}

/** @param {Paper} on */
function isometricDots(on) {
  on.tint(0.42);
  for (const x of on.columns(1.5 * TAN_30 * on.step)) {
    on.rows(on.step, on.origin[1] + TAN_30 * (x - on.origin[0])).forEach((y) => on.dot(x, y));
  }
}

/** @type {(on: Paper, pitch: number, lines: number, paintRow: (row: Box) => void) => void} */
function paintRows(on, pitch, lines, paintRow) {
  const height = lines * on.spacing, slack = REACH / on.zoom;
  const [marginX, marginY] = on.origin, [wide, high] = on.page.sheet;
  const [left, first, right, last] = wide > 0 && high > 0
    ? [marginX, marginY - 0.01, wide - marginX, high - Math.max(height, 0.75 * marginY)]
    : [on.shown[0] - slack, -Infinity, on.shown[2] + slack, Infinity];
  if (pitch * on.spacing * on.zoom < 2 * CLOSEST_FINE_LINES) {
    return;
  }
  const tops = on.series(marginY, pitch * on.spacing, on.shown[1] - height, on.shown[3]);
  for (const top of tops.filter((y) => y >= first && y <= last)) {
    if (on.spacing * on.zoom < CLOSEST_FINE_LINES) {
      on.tint(0.16);
      on.block([left, top, right, top + height]);
    } else {
      paintRow([left, top, right, top + height]);
    }
  }
}

/** @param {Paper} on */
function staves(on) {
  const width = Math.min(Math.max(on.spacing * on.zoom / 12, 0.8), 3);
  paintRows(on, 12.5, 4, (row) => {
    on.tint(0.62);
    [0, 1, 2, 3, 4].forEach((line) => on.level(row[1] + line * on.spacing, width, row));
    [row[0], row[2]].forEach((x) => on.upright(x, width, row));
  });
}

/** @param {Paper} on */
function handwriting(on) {
  const width = on.spacing * on.zoom > 72 ? 2 : 1;
  paintRows(on, 4, 3, (row) => {
    const middle = row[1] + on.spacing, base = middle + on.spacing;
    on.tint(0.06);
    on.block([row[0], middle, row[2], base]);
    on.tint(0.26);
    [row[1], middle, row[3]].forEach((y) => on.level(y, width, row));
    on.tint(0.62);
    on.level(base, 1.6 * width, row);
  });
}

/** @type {Record<number, ((on: Paper) => void) | undefined>} */
const PAINTERS = {
  [GRID]: (on) => on.squares(on.step, on.width, 0.16),
  [RULED]: ruled,
  [DOTTED]: dotted,
  [AXES]: axes,
  [MILLIMETRE]: millimetre,
  [ISOMETRIC]: isometric,
  [ISOMETRIC_DOTS]: isometricDots,
  [STAVES]: staves,
  [HANDWRITING]: handwriting,
};

/** @type {(context: CanvasRenderingContext2D, page: Page, area: Box, zoom: number) => void} */
export function paintPaper(context, page, area, zoom) {
  const [wide, high] = page.sheet, isSheet = wide > 0 && high > 0;
  /** @type {Box} */
  const shown = isSheet
    ? [Math.max(area[0], 0), Math.max(area[1], 0), Math.min(area[2], wide), Math.min(area[3], high)]
    : area;
  const on = new Paper(context, page, shown, zoom);
  context.save();
  on.tint(isSheet ? 0.1 : 0);
  on.block(area);
  if (shown[0] < shown[2] && shown[1] < shown[3]) {
    if (isSheet) {
      on.tint(0);
      on.block(shown);
      context.beginPath();
      context.rect(0, 0, wide, high);
      context.clip();
    }
    PAINTERS[page.pattern]?.(on);
  }
  context.restore();
}
