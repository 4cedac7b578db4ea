// The view, and painting what changed. The lower canvas holds the page; the upper one overlays and
// this guest's ink that the host has yet to send back.
import { element } from "./dom.js";
import { NOWHERE, grown, overlap, union } from "./marks.js";
import { paintPaper } from "./paper.js";
import { Scene } from "./scene.js";
import { isDarkAround } from "./underlay.js";

/**
 * @typedef {import("./marks.js").Box} Box
 * @typedef {CanvasRenderingContext2D} Context
 * @typedef {{x: number, y: number, zoom: number}} View The board's point at the top left.
 * @typedef {import("./paper.js").Page} Page
 */

const LEAST_ZOOM = 0.01, MAX_ZOOM = 32, FARTHEST = 1e8;
const MAX_AREAS = 64;
/** A page that takes longer is painted over several frames, and only slides while it is moved. */
const SLICE_MS = 14;
const SETTLE_MS = 120;
const UNDERLAY_REACH = 12;

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(area: Box, room: Box) => number} */
export const zoomToFit = (area, room) =>
  Math.min(...[0, 1].map((i) => (room[i + 2] - room[i]) / (area[i + 2] - area[i])));

/** @type {(id: string) => Context} */
const contextOf = (id) =>
  /** @type {Context} */ (/** @type {HTMLCanvasElement} */ (element(id)).getContext("2d"));

export class Stage {
  /**
   * @param {() => string} query What lets this guest fetch a picture.
   * @param {(context: Context) => void} paintAbove
   */
  constructor(query, paintAbove) {
    this.scene = new Scene((area) => this.damage(area), query);
    this.paintAbove = paintAbove;
    this.ink = contextOf("ink");
    this.above = contextOf("above");
    /** @type {Page | undefined} */
    this.page = undefined;
    /** @type {View} */
    this.view = { x: 0, y: 0, zoom: 1 };
    /** What the lower canvas shows. */
    this.painted = this.view;
    this.size = [1, 1];
    this.movedAt = 0;
    this.isSlow = this.isScheduled = false;
    /** @type {Box[]} */
    this.areas = [];
    /** @type {{drawings: import("./scene.js").Drawing[], next: number} | null} */
    this.unfinished = null;
  }

  resize() {
    const { clientWidth, clientHeight } = element("board");
    this.size = [Math.max(clientWidth, 1), Math.max(clientHeight, 1)];
    for (const { canvas } of [this.ink, this.above]) {
      canvas.width = Math.round(this.size[0] * devicePixelRatio);
      canvas.height = Math.round(this.size[1] * devicePixelRatio);
    }
    this.repaint();
  }

  repaint() {
    this.isSlow = false;
    this.view = { ...this.view };
    this.damage(NOWHERE);
  }

  /** A phone sees the wall very small, and what it adds there should not be huge. */
  get toolZoom() {
    return clamp(1, this.view.zoom, 3 * this.view.zoom);
  }

  /**
   * Whether ink that lands on that pixel is to be light.
   * @param {number[]} at
   */
  isDarkAt(at) {
    const reach = UNDERLAY_REACH / this.view.zoom;
    return Boolean(
      this.page && isDarkAround(this.scene.stack, this.page, this.toBoard(at[0], at[1]), reach));
  }

  /** The part of the board that is in view. */
  get area() {
    return [...this.toBoard(0, 0), ...this.toBoard(this.size[0], this.size[1])];
  }

  /** @type {(x: number, y: number) => number[]} */
  toPixel(x, y) {
    return [(x - this.view.x) * this.view.zoom, (y - this.view.y) * this.view.zoom];
  }

  /**
   * As the protocol has a view.
   * @param {import("./wire.js").Writer} message
   */
  describe(message) {
    const { x, y, zoom } = this.view;
    return message.unsigned(this.page?.id || 0).real(x, y, zoom, this.toolZoom, ...this.size);
  }

  /** @type {(x: number, y: number) => number[]} */
  toBoard(x, y) {
    return [this.view.x + x / this.view.zoom, this.view.y + y / this.view.zoom];
  }

  /**
   * @param {number[]} point On the board.
   * @param {number[]} pixel Where that is to be.
   * @param {number} wanted The zoom.
   */
  look(point, pixel, wanted) {
    const zoom = clamp(wanted, LEAST_ZOOM, MAX_ZOOM);
    const [x, y] = point.map((value, i) => clamp(value - pixel[i] / zoom, -FARTHEST, FARTHEST));
    if (x !== this.view.x || y !== this.view.y || zoom !== this.view.zoom) {
      this.view = { x, y, zoom };
      this.movedAt = performance.now();
      this.damage(NOWHERE);
    }
  }

  /**
   * @param {Box} area
   * @param {Box} room The pixels that it is to fit in.
   * @param {number} [most] The zoom that is enough.
   */
  fit(area, room, most = MAX_ZOOM) {
    const zoom = Math.min(zoomToFit(area, room), most);
    /** @type {(box: Box) => number[]} */
    const middle = (box) => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    this.look(middle(area), middle(room), zoom);
  }

  /** @param {Box} area With NOWHERE, only the upper canvas is painted again. */
  damage(area) {
    if (area[0] <= area[2]) {
      this.areas.push(area);
    }
    if (this.areas.length > MAX_AREAS) {
      this.areas = [this.areas.reduce(union)];
    }
    if (!this.isScheduled) {
      this.isScheduled = true;
      requestAnimationFrame(() => this.frame());
    }
  }

  /** @type {(context: Context, view: View) => void} */
  aim(context, view) {
    const scale = view.zoom * context.canvas.width / this.size[0];
    context.setTransform(scale, 0, 0, scale, -view.x * scale, -view.y * scale);
    context.lineCap = context.lineJoin = "round";
  }

  /**
   * Clips the lower canvas to the whole pixels around the areas, and lays the paper there.
   * @type {(page: Page, areas: Box[]) => void}
   */
  begin(page, areas) {
    const { ink, painted } = this;
    const [width, height] = [ink.canvas.width, ink.canvas.height];
    const scale = painted.zoom * width / this.size[0];
    const screen = [painted.x, painted.y, painted.x + width / scale, painted.y + height / scale];
    const reaches = areas.filter((it) => overlap(it, screen)).map((it) => grown(it, 4 / scale));
    ink.restore();
    ink.save();
    ink.resetTransform();
    ink.beginPath();
    for (const area of reaches) {
      const [left, top, right, bottom] = grown(area, -2 / scale).map((edge, i) =>
        clamp(Math.round((edge - screen[i % 2]) * scale), 0, i % 2 ? height : width));
      ink.rect(left, top, right - left, bottom - top);
    }
    ink.clip();
    this.aim(ink, painted);
    paintPaper(ink, page, grown(screen, 2 / scale), painted.zoom);
    const drawings = this.scene.stack.filter(({ bounds }) =>
      overlap(bounds, screen) && reaches.some((area) => overlap(area, bounds)));
    this.unfinished = { drawings, next: 0 };
  }

  /** @param {Page} page */
  paintInk(page) {
    const start = performance.now();
    const hasMoved = this.view !== this.painted;
    if (hasMoved && this.isSlow && start - this.movedAt < SETTLE_MS) {
      return;
    }
    if (hasMoved || (this.areas.length && !this.unfinished)) {
      this.painted = this.view;
      this.begin(page, hasMoved ? [[-Infinity, -Infinity, Infinity, Infinity]] : this.areas);
      this.areas = [];
    }
    const work = this.unfinished;
    while (work && work.next < work.drawings.length) {
      work.drawings[work.next++].marks.forEach((mark) => mark.paint(this.ink));
      if (work.next % 64 === 0 && performance.now() - start > SLICE_MS) {
        break;
      }
    }
    this.unfinished = work && work.next < work.drawings.length ? work : null;
    this.isSlow = hasMoved ? this.unfinished !== null : this.isSlow;
  }

  frame() {
    this.isScheduled = false;
    if (!this.page) {
      return;
    }
    this.paintInk(this.page);
    const { above, painted, view } = this;
    const shift = `${(painted.x - view.x) * view.zoom}px, ${(painted.y - view.y) * view.zoom}px`;
    this.ink.canvas.style.transform = `translate(${shift}) scale(${view.zoom / painted.zoom})`;
    above.resetTransform();
    above.clearRect(0, 0, above.canvas.width, above.canvas.height);
    this.aim(above, view);
    this.scene.overlays?.marks.forEach((mark) => mark.paint(above));
    this.paintAbove(above);
    if (this.unfinished || this.areas.length || view !== painted) {
      this.damage(NOWHERE);
    }
  }
}
