// A photo from the camera or a file. Painting it afresh makes it upright and small, and leaves its
// metadata behind.
import { ASK, Writer } from "./wire.js";
import { _ } from "./words.js";

const LONGEST_SIDE = 1600, QUALITY = 0.85;
const MAX_FILE_BYTES = 50 << 20, PIECE_BYTES = 16384;

/**
 * @param {File} file
 * @returns {Promise<Writer[]>} It fails with a message for the guest.
 */
export async function messagesOf(file) {
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(_("That file is over 50 MB."));
  }
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  await image.decode()
    .catch(() =>
      Promise.reject(new Error(_("That file is no picture that this browser can read."))))
    .finally(() => URL.revokeObjectURL(image.src));
  // An SVG may give itself no size, and stays sharp however much it is enlarged.
  const width = image.naturalWidth || LONGEST_SIDE, height = image.naturalHeight || LONGEST_SIDE;
  const largest = file.type === "image/svg+xml" ? Infinity : 1;
  const scale = Math.min(largest, LONGEST_SIDE / Math.max(width, height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(width * scale));
  canvas.height = Math.max(1, Math.round(height * scale));
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  /** @type {Blob | null} */
  const jpeg = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", QUALITY));
  if (!jpeg) {
    throw new Error(_("This browser could not prepare that picture."));
  }
  const bytes = new Uint8Array(await jpeg.arrayBuffer());
  const count = Math.ceil(bytes.length / PIECE_BYTES);
  return Array.from({ length: count }, (each, i) =>
    new Writer(ASK.photo).unsigned(+(i === count - 1))
    .span(bytes.subarray(i * PIECE_BYTES, (i + 1) * PIECE_BYTES)));
}
