// The replay's clock. Where there is voice, the ink goes by the sound's.
import { duration, lesson, playedSpans } from "./lesson.js";
import { followVoice, prepareVoice, startVoice, stopVoice, voice } from "./voice.js";

const FASTEST_VOICE = 2;

const playback = {
    time: duration,
    isPlaying: false,
    speed: 1,
    skipsSilences: lesson.skipsSilences,
    played: playedSpans(lesson.skipsSilences),
    lastTick: 0,
};

/** @param {number} time */
function seekTo(time) {
    stopVoice();
    playback.time = Math.min(Math.max(time, 0), duration);
    playback.lastTick = performance.now();
}

/** @param {boolean} isPlaying */
function setPlaying(isPlaying) {
    if (isPlaying) {
        prepareVoice();
    }
    playback.isPlaying = isPlaying && duration > 0;
    seekTo(isPlaying && playback.time >= duration ? 0 : playback.time);
}

/** @param {number} speed */
function setSpeed(speed) {
    playback.speed = speed;
    seekTo(playback.time);
}

/** @param {boolean} skipsSilences */
function setSkipping(skipsSilences) {
    playback.skipsSilences = skipsSilences;
    playback.played = playedSpans(skipsSilences);
}

/** Without a voice to go by. It stops where one begins, so that no word is cut. */
function timeByClock() {
    const { time, speed, played, lastTick } = playback;
    const later = played.timeAt(played.positionOf(time) + (performance.now() - lastTick) * speed);
    const next = voice.isPlayable && speed <= FASTEST_VOICE && voice.spans.from(time);
    return next ? Math.min(later, next.start) : later;
}

function advancePlayback() {
    if (!playback.isPlaying) {
        return;
    }
    playback.time = Math.max(playback.time, followVoice() ?? timeByClock());
    playback.lastTick = performance.now();
    const span = playback.played.from(playback.time);
    if (!span || span.start > playback.time) {
        seekTo(span ? span.start : duration);
    }
    playback.isPlaying = playback.time < duration;
    if (playback.isPlaying && playback.speed <= FASTEST_VOICE) {
        startVoice(playback.time, playback.speed);
    }
}

export { advancePlayback, playback, seekTo, setPlaying, setSkipping, setSpeed };
