// The page's elements, with their types.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function element(id, type) {
    const found = document.getElementById(id);
    if (!(found instanceof type)) {
        throw new Error(`The page lacks #${id}`);
    }
    return found;
}

/** @param {HTMLCanvasElement} canvas */
function penOf(canvas) {
    const pen = canvas.getContext("2d");
    if (!pen) {
        throw new Error("This browser cannot draw");
    }
    return pen;
}

export { element, penOf };
