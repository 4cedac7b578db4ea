// Fingers, the mouse and its wheel on the board. Places are CSS pixels from its top left.

/**
 * @typedef {object} GestureHandlers
 * @property {(from: number[], to: number[], factor: number) => void} move
 * @property {(at: number[]) => void} tap
 * @property {(at: number[]) => void} doubleTap
 * @property {() => boolean} wheelScrolls Otherwise it zooms.
 */

const TAP_SLOP_PIXELS = 10;
const DOUBLE_TAP_PIXELS = 40;
const DOUBLE_TAP_MS = 300;
const WHEEL_LINE_PIXELS = 33;
/** So much of the wheel doubles the zoom. A touchpad's pinch comes as a wheel with Control. */
const WHEEL_DOUBLING_PIXELS = 300;
const PINCH_DOUBLING_PIXELS = 70;

/** @type {(a: number[], b: number[]) => number} */
const distanceOf = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param {Map<number, number[]>} pointers */
function gripOf(pointers) {
    const [a, b = a] = pointers.values();
    return { middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread: distanceOf(a, b) || 1 };
}

/**
 * @param {HTMLElement} target
 * @param {GestureHandlers} handlers
 */
function watchPointers(target, handlers) {
    /** @type {Map<number, number[]>} */
    const pointers = new Map();
    let isTap = false;
    let lastTap = { at: [0, 0], time: -Infinity, timer: 0 };

    target.addEventListener("pointerdown", (event) => {
        if (event.button < 2) {
            target.setPointerCapture(event.pointerId);
            pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
            isTap = pointers.size === 1;
            clearTimeout(lastTap.timer);
        }
    });
    target.addEventListener("pointermove", (event) => {
        const [last, at] = [pointers.get(event.pointerId), [event.offsetX, event.offsetY]];
        if (last && !(isTap && distanceOf(last, at) < TAP_SLOP_PIXELS)) {
            const before = gripOf(pointers);
            const after = gripOf(pointers.set(event.pointerId, at));
            isTap = false;
            handlers.move(before.middle, after.middle, after.spread / before.spread);
        }
    });
    target.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
    target.addEventListener("pointerup", (event) => {
        const at = pointers.get(event.pointerId);
        pointers.delete(event.pointerId);
        if (!at || !isTap) {
            return;
        }
        const isSoon = event.timeStamp - lastTap.time < 1.5 * DOUBLE_TAP_MS;
        if (isSoon && distanceOf(at, lastTap.at) < DOUBLE_TAP_PIXELS) {
            lastTap.time = -Infinity;
            handlers.doubleTap(at);
        } else {
            const timer = setTimeout(() => handlers.tap(at), DOUBLE_TAP_MS);
            lastTap = { at, time: event.timeStamp, timer };
        }
    });
}

/**
 * @param {WheelEvent} event
 * @param {GestureHandlers} handlers
 */
function turnWheel(event, handlers) {
    event.preventDefault();
    const at = [event.offsetX, event.offsetY];
    const unit = event.deltaMode ? WHEEL_LINE_PIXELS : 1;
    const [across, down] = [event.deltaX * unit, event.deltaY * unit];
    if (!event.ctrlKey && (across || event.shiftKey || handlers.wheelScrolls())) {
        handlers.move(at, [at[0] - across, at[1] - down], 1);
    } else {
        const isPinch = event.ctrlKey && Math.abs(down) < WHEEL_LINE_PIXELS;
        const doubling = isPinch ? PINCH_DOUBLING_PIXELS : WHEEL_DOUBLING_PIXELS;
        handlers.move(at, at, 2 ** (-down / doubling));
    }
}

/**
 * @param {HTMLElement} target
 * @param {GestureHandlers} handlers
 */
function watchGestures(target, handlers) {
    watchPointers(target, handlers);
    target.addEventListener("wheel", (event) => turnWheel(event, handlers), { passive: false });
}

export { watchGestures };
