// The sound: one WebM file, which holds the lesson's spans of voice end to end.
import { element } from "./dom.js";
import { periodsOf } from "./lesson.js";
import { Spans } from "./spans.js";

const VOICE_TYPE = 'audio/webm; codecs="opus"';
/** A multiple of four, so that each part decodes alone. */
const BASE64_PART = 1 << 20;
/** Past the end of a span by more than this, the sound has run on while the page was hidden. */
const OVERRUN_MS = 500;

const sound = element("voice", HTMLAudioElement);
const voice = {
    spans: new Spans(periodsOf("voice")),
    isPlayable: periodsOf("voice").length > 0 && sound.canPlayType(VOICE_TYPE) !== "",
    /** @type {import("./spans.js").Span | undefined} The one that is being played. */
    span: undefined,
};

function loadSound() {
    const stored = element("sound", HTMLScriptElement);
    const base64 = stored.text;
    const parts = [];
    for (let at = 0; at < base64.length; at += BASE64_PART) {
        const text = atob(base64.slice(at, at + BASE64_PART));
        const bytes = new Uint8Array(text.length);
        for (let i = 0; i < text.length; i++) {
            bytes[i] = text.charCodeAt(i);
        }
        parts.push(bytes);
    }
    stored.remove();
    sound.src = URL.createObjectURL(new Blob(parts, { type: "audio/webm" }));
}

function startSound() {
    sound.play().catch((error) => {
        if (error.name === "NotAllowedError") {
            sound.dispatchEvent(new Event("pause"));
        }
    });
}

/** Call it at a touch or a key: some browsers only let a sound start that once started so. */
function prepareVoice() {
    if (voice.isPlayable && !sound.src) {
        loadSound();
        startSound();
        sound.pause();
    }
}

function stopVoice() {
    voice.span = undefined;
    sound.pause();
}

/**
 * Plays the voice from that time, if there is any. From then on its clock leads.
 * @param {number} time
 * @param {number} speed
 */
function startVoice(time, speed) {
    const span = voice.spans.from(time);
    if (voice.isPlayable && !voice.span && span && span.start <= time) {
        prepareVoice();
        voice.span = span;
        sound.playbackRate = speed;
        sound.currentTime = voice.spans.positionOf(time) / 1000;
        startSound();
    }
}

/**
 * The lesson's time by the sound's clock, or undefined if it is silent.
 * @returns {number | undefined}
 */
function followVoice() {
    const { span, spans } = voice;
    if (!span) {
        return undefined;
    }
    const position = sound.ended ? spans.length : sound.currentTime * 1000;
    const heard = span.start + position - span.at;
    if (heard < span.end) {
        return heard;
    }
    stopVoice();
    return heard > span.end + OVERRUN_MS ? spans.timeAt(position) : span.end;
}

export { followVoice, prepareVoice, sound, startVoice, stopVoice, voice };
