// The page that the guest looks at, as the host has drawn it.
import { NOWHERE, boundsOfDiscs, readDrawing, union } from "./marks.js";

/**
 * @typedef {import("./marks.js").Box} Box
 * @typedef {ReturnType<typeof readDrawing> & {
 *   id: bigint, bytes: Uint8Array, isStale: boolean,
 * }} Drawing A stale one stays on show until the host has sent it again, or the whole page.
 * @typedef {{
 *   image: HTMLImageElement, hash: string, users: Set<bigint>, tries: number, retryTimer: number,
 * }} Picture
 */

const OVERLAYS = 0n;
const PAGES_KEPT = 3;
const FIRST_RETRY_MS = 1000, LAST_RETRY_MS = 15000;

/** @type {(a: Drawing, b: Drawing) => number} */
const backToFront = (a, b) => ((a.order === b.order ? a.id < b.id : a.order < b.order) ? -1 : 1);

/**
 * All that looks different. For a line that only grew, that is its end.
 * @param {Drawing} old
 * @param {Drawing} fresh
 * @param {number} kept How many of their bytes are the same.
 */
function difference(old, fresh, kept) {
  const [before, after] = [old, fresh].map(({ marks }) => marks.length === 1 && marks[0].discs);
  const beforeDiscs = 8 + old.order.length / 2;
  if (!before || !after || kept < beforeDiscs) {
    return union(old.bounds, fresh.bounds);
  }
  let same = 0;
  while (same < before.length && before[same] === after[same]) {
    same++;
  }
  const from = Math.max(0, same - (same % 3) - 3);
  return union(boundsOfDiscs(before, from), boundsOfDiscs(after, from));
}

/** @param {HTMLImageElement} image */
const hasLoaded = (image) => image.complete && image.naturalWidth > 0;

export class Scene {
  /**
   * @param {(area: Box) => void} damage
   * @param {() => string} query What lets this guest fetch a picture.
   */
  constructor(damage, query) {
    this.damage = damage;
    this.query = query;
    /** @type {Map<bigint, Drawing>} */
    this.drawings = new Map();
    /** @type {Drawing[] | null} */
    this.sorted = null;
    /** @type {Drawing | undefined} */
    this.overlays = undefined;
    /** @type {Map<string, Picture>} */
    this.images = new Map();
    /** The host's stamp up to which the drawings that are not stale are right. */
    this.stamp = 0n;
    /** The same, as it last was while the page was whole. */
    this.seen = 0n;
    this.isWhole = this.wasWhole = false;
    this.page = 0n;
    /** @type {Map<bigint, Pick<Scene, "drawings" | "images" | "wasWhole">>} */
    this.earlier = new Map();
  }

  /** Whether nothing of the page has come. */
  get isBlank() {
    return !this.drawings.size && !this.stamp && !this.wasWhole;
  }

  /**
   * The last few pages are kept, so that one can turn back while offline.
   * @param {bigint} page
   */
  turnTo(page) {
    const { earlier, drawings, images, wasWhole } = this;
    const kept = earlier.get(page);
    earlier.delete(page);
    earlier.set(this.page, { drawings, images, wasWhole });
    [...earlier.keys()].slice(0, -PAGES_KEPT).forEach((it) => earlier.delete(it));
    this.page = page;
    this.drawings = kept?.drawings || new Map();
    this.images = kept?.images || new Map();
    this.wasWhole = Boolean(kept?.wasWhole);
    this.outdate(this.drawings.keys());
    this.fetchMissingPictures();
    this.sorted = null;
    this.stamp = this.seen = 0n;
  }

  /** @param {Iterable<bigint>} ids */
  outdate(ids) {
    for (const id of ids) {
      const drawing = this.drawings.get(id);
      if (drawing) {
        drawing.isStale = true;
      }
    }
    this.overlays = undefined;
    this.isWhole = false;
  }

  /** @param {bigint} stamp */
  noteStamp(stamp) {
    this.stamp = stamp;
    this.seen = this.isWhole ? stamp : this.seen;
  }

  noteLoaded() {
    [...this.drawings.values()].filter(({ isStale }) => isStale).forEach(({ id }) => this.drop(id));
    this.isWhole = this.wasWhole = true;
    this.seen = this.stamp;
  }

  get stack() {
    this.sorted = this.sorted || [...this.drawings.values()].sort(backToFront);
    return this.sorted;
  }

  get bounds() {
    return this.stack.reduce((box, drawing) => union(box, drawing.bounds), NOWHERE);
  }

  /**
   * @param {bigint} id
   * @param {number} kept How many bytes of its last drawing come before `rest`.
   * @param {Uint8Array} rest
   */
  put(id, kept, rest) {
    const old = id === OVERLAYS ? this.overlays : this.drawings.get(id);
    if (kept && (!old || old.isStale)) {
      return; // The whole of it is still to come.
    }
    const bytes = new Uint8Array(kept + rest.length);
    bytes.set(old ? old.bytes.subarray(0, kept) : []);
    bytes.set(rest, kept);
    const drawing = readDrawing(bytes, (hash, page) => this.image(id, hash, page));
    const fresh = { id, bytes, isStale: false, ...drawing };
    if (id === OVERLAYS) {
      this.overlays = fresh;
      // Painting them says again which pictures they still use.
      this.images.forEach(({ users }) => users.delete(OVERLAYS));
      this.damage(NOWHERE);
    } else if (old) {
      this.damage(difference(old, fresh, kept));
      this.sorted = old.order === fresh.order ? this.sorted : null;
      Object.assign(old, fresh);
    } else {
      this.add(fresh);
    }
  }

  /** @param {Drawing} drawing */
  add(drawing) {
    const top = this.sorted?.[this.sorted.length - 1];
    if (top && backToFront(top, drawing) < 0) {
      this.sorted?.push(drawing);
    } else {
      this.sorted = null;
    }
    this.drawings.set(drawing.id, drawing);
    this.damage(drawing.bounds);
  }

  /** @param {bigint} id */
  drop(id) {
    const old = this.drawings.get(id);
    if (old) {
      this.drawings.delete(id);
      this.sorted = null;
      this.damage(old.bounds);
    }
  }

  /** @type {(key: string, picture: Picture) => void} */
  fetchPicture(key, picture) {
    const user = [...picture.users].find((id) =>
      id === OVERLAYS ? this.overlays : this.drawings.has(id));
    clearTimeout(picture.retryTimer);
    if (this.images.get(key) !== picture) {
      return;
    }
    if (user !== undefined) {
      // Another address each time, or the browser would go on waiting for the last request.
      const query = `object=${user}&${this.query()}&try=${picture.tries++}`;
      picture.image.src = `asset/${picture.hash}?${query}`;
    } else {
      this.images.delete(key);
    }
  }

  /** For when the link is back: a request that was under way on the old one may never end. */
  fetchMissingPictures() {
    for (const [key, picture] of this.images) {
      if (!hasLoaded(picture.image)) {
        this.fetchPicture(key, picture);
      }
    }
  }

  /**
   * @param {bigint} id
   * @param {string} hash
   * @param {number} page
   */
  image(id, hash, page) {
    const key = `${hash} ${page}`;
    const picture = this.images.get(key) ||
      { image: new Image(), hash, users: new Set(), tries: 0, retryTimer: 0 };
    picture.users.add(id);
    if (!this.images.has(key)) {
      this.images.set(key, picture);
      picture.image.onload = () =>
        picture.users.forEach((user) => this.damage(this.drawings.get(user)?.bounds || NOWHERE));
      picture.image.onerror = () => {
        const pause = Math.min(FIRST_RETRY_MS * picture.tries, LAST_RETRY_MS);
        picture.retryTimer = setTimeout(() => this.fetchPicture(key, picture), pause);
      };
      this.fetchPicture(key, picture);
    }
    return this.standIn(id, picture);
  }

  /**
   * An image is another picture each time that a cover on it is lifted or moved. Until that has
   * come the last one shows, which is then let go.
   * @type {(id: bigint, picture: Picture) => HTMLImageElement}
   */
  standIn(id, picture) {
    let shown = picture.image;
    for (const [key, other] of id === OVERLAYS ? [] : this.images) {
      if (other === picture || !other.users.has(id)) {
        continue;
      }
      if (!hasLoaded(picture.image) && hasLoaded(other.image)) {
        shown = other.image;
      } else if (other.users.delete(id) && !other.users.size) {
        this.images.delete(key);
      }
    }
    return shown;
  }
}
