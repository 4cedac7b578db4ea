// Stretches of the lesson's time, laid end to end: those that are played, or those with voice.

/**
 * @typedef {object} Span
 * @property {number} start
 * @property {number} end
 * @property {number} at Its start, once the gaps before it are closed.
 */

/**
 * The index of the last item whose key is at most `value`, or -1.
 * @template T
 * @param {T[]} sorted
 * @param {number} value
 * @param {(item: T) => number} keyOf
 */
function lastUpTo(sorted, value, keyOf) {
    let [low, high] = [-1, sorted.length];
    while (high - low > 1) {
        const middle = (low + high) >> 1;
        [low, high] = keyOf(sorted[middle]) <= value ? [middle, high] : [low, middle];
    }
    return low;
}

class Spans {
    /** @param {{start: number, end: number}[]} periods In order. Those that touch are joined. */
    constructor(periods) {
        /** @type {Span[]} */
        this.all = [];
        this.length = 0;
        for (const { start, end } of periods) {
            if (this.all.length === 0 || start > this.all[this.all.length - 1].end) {
                this.all.push({ start, end, at: this.length });
            }
            const last = this.all[this.all.length - 1];
            last.end = Math.max(last.end, end);
            this.length = last.at + last.end - last.start;
        }
    }

    /**
     * The span that holds a time, or else the next.
     * @param {number} time
     * @returns {Span | undefined}
     */
    from(time) {
        return this.all[lastUpTo(this.all, time, ({ end }) => end) + 1];
    }

    /**
     * How much of the spans lies before a time.
     * @param {number} time
     */
    positionOf(time) {
        const span = this.from(time);
        return span ? span.at + Math.max(0, time - span.start) : this.length;
    }

    /** @param {number} position */
    timeAt(position) {
        const span = this.all[Math.max(0, lastUpTo(this.all, position, ({ at }) => at))];
        return Math.min(span.start + position - span.at, span.end);
    }
}

export { Spans, lastUpTo };
