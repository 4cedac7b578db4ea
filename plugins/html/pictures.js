// Pictures are decoded when they are first painted, and only the latest are kept.

/** About 100 MB. What the board shows now is kept beyond that. */
const KEPT_PIXELS = 24e6;

/** @type {Map<number, {image: HTMLImageElement, turn: DOMMatrix, round: number}>} Oldest first. */
const pictures = new Map();
const pictureEvents = new EventTarget();
let paintingRound = 0;

/** @param {number} number */
function loadPicture(number) {
    const stored = document.getElementById(`image${number}`);
    const image = new Image();
    if (stored && stored.textContent) {
        image.addEventListener("load", () => pictureEvents.dispatchEvent(new Event("load")));
        image.src = stored.textContent;
    }
    return { image, turn: new DOMMatrix(JSON.parse(stored?.dataset.turn || "[1,0,0,1,0,0]")) };
}

/**
 * Over the unit square. If it is not decoded yet, `pictureEvents` tells when it is.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} number
 */
function paintPicture(pen, number) {
    const { image, turn } = pictures.get(number) || loadPicture(number);
    pictures.delete(number);
    pictures.set(number, { image, turn, round: paintingRound });
    if (image.complete && image.naturalWidth) {
        pen.transform(turn.a, turn.b, turn.c, turn.d, turn.e, turn.f);
        pen.drawImage(image, 0, 0, 1, 1);
    }
}

/** Call it before painting the board afresh. */
function forgetOldPictures() {
    let pixels = 0;
    for (const [number, { image, round }] of [...pictures].reverse()) {
        pixels += image.complete ? image.naturalWidth * image.naturalHeight : KEPT_PIXELS / 8;
        if (pixels > KEPT_PIXELS && round < paintingRound) {
            image.removeAttribute("src");
            pictures.delete(number);
        }
    }
    paintingRound++;
}

export { forgetOldPictures, paintPicture, pictureEvents };
