// What the bar, the list of chapters and the words for screen readers show.
import { _ } from "../../assets/guest/words.js";
import { element } from "./dom.js";
import { chapters, duration, lesson } from "./lesson.js";
import { playback } from "./playback.js";
import { lastUpTo } from "./spans.js";
import { sound } from "./voice.js";

/** More marks than this would fill the timeline, so then only bookmarks get one. */
const MAX_TICKS = 60;

const bar = {
    play: element("play", HTMLButtonElement),
    position: element("position", HTMLInputElement),
    speed: element("speed", HTMLSelectElement),
    page: element("page", HTMLSelectElement),
    follow: element("follow", HTMLButtonElement),
    skip: element("skip", HTMLButtonElement),
    mute: element("mute", HTMLButtonElement),
    chapters: element("chapters", HTMLButtonElement),
};
const chapterList = element("chapter-list", HTMLOListElement);

/** @param {number} ms */
function clockText(ms) {
    const seconds = Math.round(ms / 1000);
    const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
    return parts
        .slice(parts[0] ? 0 : 1)
        .map((part, i) => String(part).padStart(i ? 2 : 1, "0"))
        .join(":");
}

/** @param {number} index */
const pageName = (index) => _("Page {}", index + 1);

/**
 * Writing the same again would make a screen reader repeat it.
 * @param {Element} target
 * @param {string} name An attribute, or "" for its text.
 * @param {string | boolean} value
 */
function put(target, name, value) {
    if (!name && target.textContent !== value) {
        target.textContent = String(value);
    } else if (name && target.getAttribute(name) !== String(value)) {
        target.setAttribute(name, String(value));
    }
}

/** @param {string} text Empty for none. */
function showNote(text) {
    put(element("note", HTMLParagraphElement), "", text);
}

/** @param {boolean} isOpen */
function showChapters(isOpen) {
    const hadFocus = chapterList.contains(document.activeElement);
    chapterList.hidden = !isOpen;
    put(bar.chapters, "aria-expanded", isOpen);
    if (isOpen) {
        const current = chapterList.querySelector("[aria-current=true]");
        (current instanceof HTMLElement ? current : chapterList.querySelector("button"))?.focus();
    } else if (hadFocus) {
        bar.chapters.focus();
    }
}

/** The timeline is as long as what is played. */
function layOutTimeline() {
    const { played } = playback;
    const ticks = element("ticks", HTMLDivElement);
    bar.position.max = String(played.length);
    ticks.textContent = "";
    for (const { start, name } of chapters) {
        if (played.length > 0 && (name || (start > 0 && chapters.length <= MAX_TICKS))) {
            const tick = ticks.appendChild(document.createElement("i"));
            tick.className = name ? "bookmark" : "";
            tick.style.left = `${(100 * played.positionOf(start)) / played.length}%`;
        }
    }
}

/** @param {(chapter: import("./lesson.js").Period) => void} goTo */
function fillBar(goTo) {
    lesson.pages.forEach((page, index) => bar.page.add(new Option(pageName(index))));
    for (const chapter of chapters) {
        const button = document.createElement("button");
        const name = button.appendChild(document.createElement("bdi"));
        name.textContent = chapter.name || pageName(chapter.page);
        button.appendChild(document.createElement("span")).textContent = clockText(chapter.start);
        button.className = chapter.name ? "bookmark" : "";
        button.addEventListener("click", () => goTo(chapter));
        chapterList.appendChild(document.createElement("li")).append(button);
    }
    for (const button of document.querySelectorAll("nav button:not(#play)")) {
        put(button, "title", button.getAttribute("aria-label") || button.textContent?.trim() || "");
    }
    bar.page.hidden = lesson.pages.length === 1;
    bar.chapters.hidden = !chapters.some(({ start, name }) => name || start > 0);
    bar.play.disabled = bar.position.disabled = duration === 0;
    // At its widest, so that the timeline does not shift under a finger.
    const clock = element("clock", HTMLSpanElement);
    clock.textContent = `${clockText(duration)} / ${clockText(duration)}`;
    clock.style.minWidth = `${clock.getBoundingClientRect().width}px`;
    layOutTimeline();
}

/**
 * For screen readers and for searching.
 * @param {import("./lesson.js").Version[]} shown
 */
function listWords(shown) {
    const words = element("words", HTMLUListElement);
    const texts = shown.map(({ moment }) => moment.text || "").filter((text) => text);
    if (texts.join("") !== words.textContent) {
        words.textContent = "";
        for (const text of texts) {
            words.appendChild(document.createElement("li")).textContent = text;
        }
    }
}

/**
 * @param {number} page
 * @param {boolean} follows
 */
function updateBar(page, follows) {
    const { time, played, isPlaying, skipsSilences } = playback;
    const clock = `${clockText(time)} / ${clockText(duration)}`;
    bar.position.valueAsNumber = played.positionOf(time);
    put(bar.position, "aria-valuetext", clock);
    put(element("clock", HTMLSpanElement), "", clock);
    put(bar.play, "", isPlaying ? _("Pause") : _("Play"));
    put(bar.follow, "aria-pressed", follows);
    put(bar.skip, "aria-pressed", skipsSilences);
    put(bar.mute, "aria-pressed", sound.muted);
    // An open list of pages keeps the one that is being chosen.
    if (bar.page.dataset.shown !== String(page)) {
        bar.page.selectedIndex = page;
        bar.page.dataset.shown = String(page);
    }
    const chapter = chapterList.children[lastUpTo(chapters, time, (it) => it.start)];
    const marked = chapterList.querySelector("[aria-current]");
    if (marked?.parentElement !== chapter) {
        marked?.removeAttribute("aria-current");
        chapter?.firstElementChild?.setAttribute("aria-current", "true");
    }
}

export { bar, chapterList, fillBar, layOutTimeline, listWords, showChapters, showNote, updateBar };
