// Ties the controls to the clock, the camera and the board. The page opens where the lesson ended,
// or at the moment that the address names as "#t=MILLISECONDS".
import { _, translateMarkup } from "../../assets/guest/words.js";
import { bar, chapterList, fillBar, layOutTimeline, listWords } from "./bar.js";
import { showChapters, showNote, updateBar } from "./bar.js";
import { board, forgetSettled, paintBoard } from "./board.js";
import { camera, holdView, isTall, movedView, overview, pointAt, updateCamera } from "./camera.js";
import { element } from "./dom.js";
import { watchGestures } from "./gestures.js";
import { duration, lesson, sceneAt, versionsAt } from "./lesson.js";
import { pickVersion } from "./picking.js";
import { pictureEvents } from "./pictures.js";
import { advancePlayback, playback, seekTo, setPlaying } from "./playback.js";
import { setSkipping, setSpeed } from "./playback.js";
import { prepareVoice, sound, stopVoice, voice } from "./voice.js";

const TAP_REACH_PIXELS = 22;
/** People name a thing just before they write it. */
const LEAD_IN_MS = 2000;
const KEY_PAN_PIXELS = 80;
const KEY_SEEK_MS = 5000;
const ZOOM_STEP = 1.5;
const DOUBLE_TAP_ZOOM = 2.5;
/** The view counts as moving for so long after a hand has moved it. */
const HAND_REST_MS = 150;

const player = {
    /** @type {number | undefined} A page that stays, whatever happens on others. */
    chosenPage: undefined,
    frame: 0,
    lastFrame: 0,
    lastMoved: -Infinity,
};

const pageInView = () => player.chosenPage ?? sceneAt(playback.time).page;
const shownNow = () => versionsAt(pageInView(), playback.time);
const isFollowing = () => player.chosenPage === undefined && !camera.isByHand;
const boardMiddle = () => [board.clientWidth / 2, board.clientHeight / 2];

/** @param {boolean} cuts Whether the camera jumps instead of gliding. */
function show(cuts = false) {
    const now = performance.now();
    const [page, shown] = [pageInView(), shownNow()];
    const elapsed = cuts ? Infinity : player.frame ? now - player.lastFrame : 0;
    const isGliding = updateCamera(page, playback.time, shown, elapsed);
    const isMoving = isGliding || now - player.lastMoved < HAND_REST_MS;
    paintBoard(shown, camera.now, playback.time, isMoving);
    listWords(shown);
    updateBar(page, isFollowing());
    cancelAnimationFrame(player.frame);
    player.lastFrame = now;
    player.frame = playback.isPlaying || isMoving ? requestAnimationFrame(showNextFrame) : 0;
}

function showNextFrame() {
    advancePlayback();
    show();
}

function showSoon() {
    if (!player.frame) {
        player.lastFrame = performance.now();
        player.frame = requestAnimationFrame(showNextFrame);
    }
}

/** @param {number} time */
function jumpTo(time) {
    seekTo(time);
    camera.isEager = true;
    show(true);
}

function playOrPause() {
    setPlaying(!playback.isPlaying);
    showNextFrame();
}

function followAgain() {
    player.chosenPage = undefined;
    camera.isByHand = false;
    camera.isEager = true;
}

function toggleFollowing() {
    if (isFollowing()) {
        player.chosenPage = pageInView();
        holdView(camera.goal);
    } else {
        followAgain();
    }
    show();
}

/** @param {number} page */
function choosePage(page) {
    player.chosenPage = Math.min(Math.max(page, 0), lesson.pages.length - 1);
    show();
}

/** @param {import("./lesson.js").Period} chapter */
function goToChapter({ start: time, page }) {
    followAgain();
    player.chosenPage = sceneAt(time).page === page ? undefined : page;
    showChapters(false);
    jumpTo(time);
}

/** @type {(from: number[], to: number[], factor: number) => void} */
function moveByHand(from, to, factor) {
    holdView(movedView(camera.now, from, to, factor));
    camera.now = camera.goal;
    player.lastMoved = performance.now();
    showSoon();
}

/** @type {(across: number, down: number, factor: number) => void} */
function nudgeView(across, down, factor) {
    const [x, y] = boardMiddle();
    holdView(movedView(camera.goal, [x + across, y + down], [x, y], factor));
    showSoon();
}

function showWholePage() {
    holdView(overview(pageInView(), shownNow()));
    showSoon();
}

/** @param {number[]} at */
function zoomInOrOut(at) {
    const whole = overview(pageInView(), shownNow());
    const isClose = camera.goal.zoom > ZOOM_STEP * whole.zoom;
    const factor = Math.max(DOUBLE_TAP_ZOOM, 0.75 / camera.now.zoom);
    holdView(isClose ? whole : movedView(camera.now, at, at, factor));
    showSoon();
}

/** @param {number[]} at */
function playWhatWasSaid(at) {
    const reach = TAP_REACH_PIXELS / camera.now.zoom;
    const picked = voice.isPlayable && pickVersion(shownNow(), pointAt(camera.now, at), reach);
    const times = picked ? picked.written.filter((time) => time > 0) : [];
    if (!picked || times.length === 0) {
        return;
    }
    const written = times.find(
        (time) => (voice.spans.from(time)?.start ?? Infinity) <= time + LEAD_IN_MS
    );
    if (written === undefined) {
        showNote(_("Nothing was recorded while this was written."));
        return;
    }
    const scene = sceneAt(written);
    if (scene.page !== picked.moment.page) {
        player.chosenPage = picked.moment.page;
    }
    seekTo(Math.max(written - LEAD_IN_MS, Math.min(scene.start, written)));
    setPlaying(true);
    showNextFrame();
}

function toggleMute() {
    sound.muted = !sound.muted;
    show();
}

/** @param {number} ms */
function skipBy(ms) {
    const { played, time } = playback;
    jumpTo(played.timeAt(played.positionOf(time) + ms));
}

/** @type {Record<string, () => void>} */
const KEYS_ANYWHERE = {
    " ": playOrPause,
    "+": () => nudgeView(0, 0, ZOOM_STEP),
    "=": () => nudgeView(0, 0, ZOOM_STEP),
    "-": () => nudgeView(0, 0, 1 / ZOOM_STEP),
    0: showWholePage,
    f: toggleFollowing,
    m: toggleMute,
    Escape: () => showChapters(false),
};
/** @type {Record<string, () => void>} */
const KEYS_ON_BOARD = {
    ArrowLeft: () => nudgeView(-KEY_PAN_PIXELS, 0, 1),
    ArrowRight: () => nudgeView(KEY_PAN_PIXELS, 0, 1),
    ArrowUp: () => nudgeView(0, -KEY_PAN_PIXELS, 1),
    ArrowDown: () => nudgeView(0, KEY_PAN_PIXELS, 1),
    PageUp: () => choosePage(pageInView() - 1),
    PageDown: () => choosePage(pageInView() + 1),
    Home: () => jumpTo(0),
    End: () => jumpTo(duration),
};
/** @type {Record<string, () => void>} */
const KEYS_ON_TIMELINE = {
    ArrowLeft: () => skipBy(-KEY_SEEK_MS),
    ArrowRight: () => skipBy(KEY_SEEK_MS),
};

/** @param {KeyboardEvent} event */
function pressKey(event) {
    const { key, target } = event;
    const isInList = target instanceof HTMLSelectElement;
    const isOnBoard = !isInList && !(target instanceof Node && chapterList.contains(target));
    const own = target === bar.position ? KEYS_ON_TIMELINE : isOnBoard ? KEYS_ON_BOARD : {};
    const action = isInList && key !== " " ? undefined : KEYS_ANYWHERE[key] || own[key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        if (!event.repeat || !" fm".includes(key)) {
            action();
        }
    }
}

function followAddress() {
    const named = /^#t=(\d+)$/.exec(location.hash);
    if (named) {
        jumpTo(Number(named[1]));
    }
}

function tellOfVoice() {
    bar.mute.hidden = !voice.isPlayable;
    if (voice.isPlayable) {
        showNote(_("This replay holds voice. Tap a stroke to hear what was said."));
    } else if (voice.spans.length > 0) {
        showNote(_("This browser cannot play the voice, so the replay is silent."));
    }
}

function watchVoice() {
    sound.addEventListener("error", () => {
        voice.isPlayable = false;
        stopVoice();
        tellOfVoice();
    });
    // From a headset, a call or the lock screen.
    sound.addEventListener("pause", () => {
        if (voice.span && sound.paused && !sound.ended && !sound.error) {
            setPlaying(false);
            show();
        }
    });
    // A hidden page gets no frames.
    setInterval(() => document.hidden && advancePlayback(), 200);
}

function watchControls() {
    const clicks = {
        play: playOrPause,
        follow: toggleFollowing,
        whole: showWholePage,
        larger: KEYS_ANYWHERE["+"],
        smaller: KEYS_ANYWHERE["-"],
        mute: toggleMute,
        chapters: () => showChapters(chapterList.hidden),
        skip: () => {
            setSkipping(!playback.skipsSilences);
            layOutTimeline();
            show();
        },
    };
    for (const [id, action] of Object.entries(clicks)) {
        element(id, HTMLButtonElement).addEventListener("click", action);
    }
    const { position, speed, page } = bar;
    position.addEventListener("input", () => {
        jumpTo(playback.played.timeAt(position.valueAsNumber));
    });
    speed.addEventListener("change", () => setSpeed(Number(speed.value)));
    page.addEventListener("change", () => choosePage(page.selectedIndex));
    addEventListener("keydown", pressKey);
    // The note lies over the board, so it goes once it has been seen.
    addEventListener("keydown", () => showNote(""));
    addEventListener("pointerdown", () => showNote(""));
    // Or the button that has the focus would be pressed as well.
    addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
    addEventListener("hashchange", followAddress);
}

function watchBoard() {
    watchGestures(board, {
        move: moveByHand,
        tap: playWhatWasSaid,
        doubleTap: zoomInOrOut,
        wheelScrolls: () => isTall(pageInView()),
    });
    board.addEventListener("pointerdown", () => showChapters(false));
    board.addEventListener("click", prepareVoice);
    pictureEvents.addEventListener("load", () => {
        forgetSettled();
        showSoon();
    });
    addEventListener("resize", () => {
        camera.isEager = true;
        show(true);
    });
}

function start() {
    translateMarkup();
    fillBar(goToChapter);
    tellOfVoice();
    watchVoice();
    watchControls();
    watchBoard();
    setSpeed(Number(bar.speed.value));
    document.body.classList.add("ready");
    show(true);
    followAddress();
}

start();
