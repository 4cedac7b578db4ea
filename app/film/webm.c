/* The file is a head, clusters of frames, and the index ("cues"). The head has room for the sizes
 * and places that are known only at the end, and is then written again. */
#include "film/webm.h"

#include <string.h>

enum {
    ID_EBML = 0x1A45DFA3,
    ID_DOC_TYPE = 0x4282,
    ID_DOC_TYPE_VERSION = 0x4287,
    ID_DOC_TYPE_READ_VERSION = 0x4285,
    ID_SEGMENT = 0x18538067,

    ID_SEEK_HEAD = 0x114D9B74,
    ID_SEEK = 0x4DBB,
    ID_SEEK_ID = 0x53AB,
    ID_SEEK_POSITION = 0x53AC,

    ID_INFO = 0x1549A966,
    ID_TIMESTAMP_SCALE = 0x2AD7B1,
    ID_DURATION = 0x4489,
    ID_TITLE = 0x7BA9,
    ID_MUXING_APP = 0x4D80,
    ID_WRITING_APP = 0x5741,

    ID_TRACKS = 0x1654AE6B,
    ID_TRACK_ENTRY = 0xAE,
    ID_TRACK_NUMBER = 0xD7,
    ID_TRACK_UID = 0x73C5,
    ID_TRACK_TYPE = 0x83,
    ID_FLAG_LACING = 0x9C,
    ID_LANGUAGE = 0x22B59C,
    ID_CODEC_ID = 0x86,
    ID_CODEC_PRIVATE = 0x63A2,
    ID_CODEC_DELAY = 0x56AA,
    ID_SEEK_PRE_ROLL = 0x56BB,
    ID_VIDEO = 0xE0,
    ID_PIXEL_WIDTH = 0xB0,
    ID_PIXEL_HEIGHT = 0xBA,
    ID_COLOUR = 0x55B0,
    ID_MATRIX_COEFFICIENTS = 0x55B1,
    ID_CHROMA_SITING_HORZ = 0x55B7,
    ID_CHROMA_SITING_VERT = 0x55B8,
    ID_RANGE = 0x55B9,
    ID_TRANSFER_CHARACTERISTICS = 0x55BA,
    ID_PRIMARIES = 0x55BB,
    ID_AUDIO = 0xE1,
    ID_SAMPLING_FREQUENCY = 0xB5,
    ID_CHANNELS = 0x9F,

    ID_CHAPTERS = 0x1043A770,
    ID_EDITION_ENTRY = 0x45B9,
    ID_CHAPTER_ATOM = 0xB6,
    ID_CHAPTER_UID = 0x73C4,
    ID_CHAPTER_TIME_START = 0x91,
    ID_CHAPTER_DISPLAY = 0x80,
    ID_CHAP_STRING = 0x85,
    ID_CHAP_LANGUAGE = 0x437C,

    ID_CLUSTER = 0x1F43B675,
    ID_TIMESTAMP = 0xE7,
    ID_SIMPLE_BLOCK = 0xA3,

    ID_CUES = 0x1C53BB6B,
    ID_CUE_POINT = 0xBB,
    ID_CUE_TIME = 0xB3,
    ID_CUE_TRACK_POSITIONS = 0xB7,
    ID_CUE_TRACK = 0xF7,
    ID_CUE_CLUSTER_POSITION = 0xF1,
};

enum {
    TYPE_VIDEO = 1,
    TYPE_AUDIO = 2,
    BT_709 = 1,
    SRGB_TRANSFER = 13,
    LIMITED_RANGE = 1,
    SITED_HALFWAY = 2,
    KEY_FRAME_FLAG = 0x80,

    NS_PER_MS = 1000000,
    OPUS_RATE = 48000,
    OPUS_PRE_ROLL_MS = 80,
    /* WebM's guidelines ask for no more than these in a cluster. */
    CLUSTER_MS = 5000,
    CLUSTER_BYTES = 4 << 20,
    WIDE = 8 /* bytes of a number that is filled in later */
};

struct mh_webm {
    mh_webm_output output;
    bool has_failed;
    unsigned picture_track, sound_track; /* 0: there is none */
    mh_bytes head;
    size_t segment_start;              /* places in the file count from here */
    size_t duration_at, cues_place_at; /* in the head */
    uint64_t written;
    mh_bytes cluster; /* its content so far */
    int64_t cluster_time;
    mh_bytes cues;
};

static void store(uint8_t *at, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++) {
        at[i] = (uint8_t)(value >> 8 * (size - 1 - i));
    }
}

static void put_big_endian(mh_bytes *out, uint64_t value, size_t size) {
    uint8_t bytes[sizeof value];
    store(bytes, value, size);
    mh_bytes_append(out, bytes, size);
}

static size_t bytes_needed(uint64_t value) {
    size_t size = 1;
    while (size < sizeof value && value >> 8 * size) {
        size++;
    }
    return size;
}

static uint64_t marked_size(uint64_t size, size_t width) {
    return size | (uint64_t)1 << 7 * width;
}

/* A size of all ones would mean "unknown". */
static void put_header(mh_bytes *out, uint32_t id, uint64_t size) {
    size_t width = 1;
    while ((size + 1) >> 7 * width) {
        width++;
    }
    put_big_endian(out, id, bytes_needed(id));
    put_big_endian(out, marked_size(size, width), width);
}

static void put_binary(mh_bytes *out, uint32_t id, mh_span content) {
    put_header(out, id, content.size);
    mh_bytes_append(out, content.data, content.size);
}

static void put_text(mh_bytes *out, uint32_t id, const char *text) {
    put_binary(out, id, mh_span_of_text(text));
}

static void put_number(mh_bytes *out, uint32_t id, uint64_t value) {
    put_header(out, id, bytes_needed(value));
    put_big_endian(out, value, bytes_needed(value));
}

/* Returns where its value lies. */
static size_t put_wide(mh_bytes *out, uint32_t id, uint64_t value) {
    put_header(out, id, WIDE);
    put_big_endian(out, value, WIDE);
    return out->count - WIDE;
}

static uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* Releases the children. */
static void put_master(mh_bytes *out, uint32_t id, mh_bytes *children) {
    put_binary(out, id, mh_bytes_span(children));
    MH_RELEASE(children);
}

static void put_document_type(mh_bytes *out) {
    mh_bytes type = {0};
    put_text(&type, ID_DOC_TYPE, "webm");
    put_number(&type, ID_DOC_TYPE_VERSION, 4);
    put_number(&type, ID_DOC_TYPE_READ_VERSION, 2);
    put_master(out, ID_EBML, &type);
}

/* Ends with the duration's value. */
static void put_info(mh_bytes *out, const char *title) {
    mh_bytes info = {0};
    put_number(&info, ID_TIMESTAMP_SCALE, NS_PER_MS);
    put_text(&info, ID_MUXING_APP, "Manyhands");
    put_text(&info, ID_WRITING_APP, "Manyhands");
    if (title && title[0]) {
        put_text(&info, ID_TITLE, title);
    }
    put_wide(&info, ID_DURATION, 0);
    put_master(out, ID_INFO, &info);
}

static mh_bytes begin_track(unsigned number, unsigned type, const char *codec) {
    mh_bytes track = {0};
    put_number(&track, ID_TRACK_NUMBER, number);
    put_number(&track, ID_TRACK_UID, number);
    put_number(&track, ID_TRACK_TYPE, type);
    put_number(&track, ID_FLAG_LACING, 0);
    put_text(&track, ID_LANGUAGE, "und");
    put_text(&track, ID_CODEC_ID, codec);
    return track;
}

static void put_picture_track(mh_bytes *out, unsigned number, int width, int height) {
    mh_bytes colour = {0};
    put_number(&colour, ID_MATRIX_COEFFICIENTS, BT_709);
    put_number(&colour, ID_CHROMA_SITING_HORZ, SITED_HALFWAY);
    put_number(&colour, ID_CHROMA_SITING_VERT, SITED_HALFWAY);
    put_number(&colour, ID_RANGE, LIMITED_RANGE);
    put_number(&colour, ID_TRANSFER_CHARACTERISTICS, SRGB_TRANSFER);
    put_number(&colour, ID_PRIMARIES, BT_709);
    mh_bytes video = {0};
    put_number(&video, ID_PIXEL_WIDTH, (uint64_t)width);
    put_number(&video, ID_PIXEL_HEIGHT, (uint64_t)height);
    put_master(&video, ID_COLOUR, &colour);
    mh_bytes track = begin_track(number, TYPE_VIDEO, "V_VP9");
    put_master(&track, ID_VIDEO, &video);
    put_master(out, ID_TRACK_ENTRY, &track);
}

static void put_sound_track(mh_bytes *out, unsigned number, int delay) {
    /* RFC 7845: version 1, one channel, the delay and the rate; no gain and no channel map. */
    uint8_t opus_head[19] = "OpusHead\1\1";
    opus_head[10] = (uint8_t)delay;
    opus_head[11] = (uint8_t)(delay >> 8);
    opus_head[12] = OPUS_RATE & 0xFF;
    opus_head[13] = OPUS_RATE >> 8;
    mh_bytes audio = {0};
    put_wide(&audio, ID_SAMPLING_FREQUENCY, bits_of(OPUS_RATE));
    put_number(&audio, ID_CHANNELS, 1);
    mh_bytes track = begin_track(number, TYPE_AUDIO, "A_OPUS");
    put_binary(&track, ID_CODEC_PRIVATE, (mh_span){opus_head, sizeof opus_head});
    put_number(&track, ID_CODEC_DELAY, (uint64_t)delay * 1000 * NS_PER_MS / OPUS_RATE);
    put_number(&track, ID_SEEK_PRE_ROLL, (uint64_t)OPUS_PRE_ROLL_MS * NS_PER_MS);
    put_master(&track, ID_AUDIO, &audio);
    put_master(out, ID_TRACK_ENTRY, &track);
}

static void put_tracks(mh_bytes *out, const mh_webm *webm, const mh_webm_description *description) {
    mh_bytes tracks = {0};
    if (webm->picture_track) {
        put_picture_track(&tracks, webm->picture_track, description->width, description->height);
    }
    if (webm->sound_track) {
        put_sound_track(&tracks, webm->sound_track, description->sound_delay);
    }
    put_master(out, ID_TRACKS, &tracks);
}

static void put_chapters(mh_bytes *out, const mh_webm_chapter *chapters, size_t count) {
    mh_bytes atoms = {0};
    for (size_t i = 0; i < count; i++) {
        mh_bytes display = {0};
        put_text(&display, ID_CHAP_STRING, chapters[i].name);
        put_text(&display, ID_CHAP_LANGUAGE, "und");
        mh_bytes atom = {0};
        put_number(&atom, ID_CHAPTER_UID, i + 1);
        put_number(&atom, ID_CHAPTER_TIME_START, (uint64_t)chapters[i].start * NS_PER_MS);
        put_master(&atom, ID_CHAPTER_DISPLAY, &display);
        put_master(&atoms, ID_CHAPTER_ATOM, &atom);
    }
    mh_bytes edition = {0};
    put_master(&edition, ID_EDITION_ENTRY, &atoms);
    put_master(out, ID_CHAPTERS, &edition);
}

typedef struct part {
    uint32_t id;
    size_t place; /* after the seek head */
} part;

/* Its size does not depend on the places. It ends with that of the last part. */
static void put_seek_head(mh_bytes *out, const part *parts, size_t count, size_t own_size) {
    mh_bytes seeks = {0};
    for (size_t i = 0; i < count; i++) {
        mh_bytes seek = {0};
        put_number(&seek, ID_SEEK_ID, parts[i].id);
        put_wide(&seek, ID_SEEK_POSITION, own_size + parts[i].place);
        put_master(&seeks, ID_SEEK, &seek);
    }
    put_master(out, ID_SEEK_HEAD, &seeks);
}

static void make_head(mh_webm *webm, const mh_webm_description *description) {
    mh_bytes body = {0};
    part parts[4] = {{ID_INFO, 0}};
    size_t count = 1;
    put_info(&body, description->title);
    size_t info_size = body.count;
    parts[count++] = (part){ID_TRACKS, body.count};
    put_tracks(&body, webm, description);
    if (description->chapter_count) {
        parts[count++] = (part){ID_CHAPTERS, body.count};
        put_chapters(&body, description->chapters, description->chapter_count);
    }
    parts[count++] = (part){ID_CUES, 0};

    mh_bytes *head = &webm->head;
    put_document_type(head);
    put_big_endian(head, ID_SEGMENT, bytes_needed(ID_SEGMENT));
    put_big_endian(head, marked_size(0, WIDE), WIDE);
    webm->segment_start = head->count;
    put_seek_head(head, parts, count, 0);
    size_t seek_head_size = head->count - webm->segment_start;
    head->count = webm->segment_start;
    put_seek_head(head, parts, count, seek_head_size);
    webm->cues_place_at = head->count - WIDE;
    webm->duration_at = head->count + info_size - WIDE;
    mh_bytes_append(head, body.items, body.count);
    MH_RELEASE(&body);
}

static void append(mh_webm *webm, const mh_bytes *bytes) {
    webm->has_failed =
        webm->has_failed || !webm->output.append(webm->output.context, mh_bytes_span(bytes));
    webm->written += bytes->count;
}

/* Empties the children. */
static void append_master(mh_webm *webm, uint32_t id, mh_bytes *children) {
    mh_bytes header = {0};
    put_header(&header, id, children->count);
    append(webm, &header);
    append(webm, children);
    children->count = 0;
    MH_RELEASE(&header);
}

static uint64_t next_place(const mh_webm *webm) {
    return webm->written - webm->segment_start;
}

mh_webm *mh_webm_begin(const mh_webm_description *description, mh_webm_output output) {
    mh_webm *webm = MH_NEW(mh_webm);
    webm->output = output;
    webm->picture_track = description->width ? 1 : 0;
    webm->sound_track = description->has_sound ? webm->picture_track + 1 : 0;
    make_head(webm, description);
    append(webm, &webm->head);
    return webm;
}

static void end_cluster(mh_webm *webm) {
    if (webm->cluster.count) {
        append_master(webm, ID_CLUSTER, &webm->cluster);
    }
}

static void begin_cluster(mh_webm *webm, int64_t time) {
    end_cluster(webm);
    webm->cluster_time = time;
    put_number(&webm->cluster, ID_TIMESTAMP, (uint64_t)time);
}

static void add_cue(mh_webm *webm, unsigned track) {
    mh_bytes position = {0};
    put_number(&position, ID_CUE_TRACK, track);
    put_number(&position, ID_CUE_CLUSTER_POSITION, next_place(webm));
    mh_bytes point = {0};
    put_number(&point, ID_CUE_TIME, (uint64_t)webm->cluster_time);
    put_master(&point, ID_CUE_TRACK_POSITIONS, &position);
    put_master(&webm->cues, ID_CUE_POINT, &point);
}

static bool needs_cluster(const mh_webm *webm, int64_t time) {
    return !webm->cluster.count || time - webm->cluster_time >= CLUSTER_MS ||
           webm->cluster.count >= CLUSTER_BYTES;
}

static bool add_block(mh_webm *webm, unsigned track, int64_t time, mh_span frame, bool is_key) {
    const size_t prefix_size = 4;
    put_header(&webm->cluster, ID_SIMPLE_BLOCK, prefix_size + frame.size);
    put_big_endian(&webm->cluster, marked_size(track, 1), 1);
    put_big_endian(&webm->cluster, (uint64_t)(time - webm->cluster_time), 2);
    put_big_endian(&webm->cluster, is_key ? KEY_FRAME_FLAG : 0, 1);
    mh_bytes_append(&webm->cluster, frame.data, frame.size);
    return !webm->has_failed;
}

bool mh_webm_add_picture(mh_webm *webm, int64_t time, mh_span frame, bool is_key) {
    if (is_key || needs_cluster(webm, time)) {
        begin_cluster(webm, time);
    }
    if (is_key) {
        add_cue(webm, webm->picture_track);
    }
    return add_block(webm, webm->picture_track, time, frame, is_key);
}

bool mh_webm_add_sound(mh_webm *webm, int64_t time, mh_span packet) {
    if (needs_cluster(webm, time)) {
        begin_cluster(webm, time);
        if (!webm->picture_track) {
            add_cue(webm, webm->sound_track);
        }
    }
    return add_block(webm, webm->sound_track, time, packet, true);
}

bool mh_webm_finish(mh_webm *webm, int64_t duration) {
    uint8_t *head = webm->head.items;
    end_cluster(webm);
    store(head + webm->cues_place_at, next_place(webm), WIDE);
    append_master(webm, ID_CUES, &webm->cues);
    store(head + webm->segment_start - WIDE, marked_size(next_place(webm), WIDE), WIDE);
    store(head + webm->duration_at, bits_of((double)duration), WIDE);
    return !webm->has_failed &&
           webm->output.rewrite_start(webm->output.context,
                                      (mh_span){head, webm->duration_at + WIDE});
}

void mh_webm_destroy(mh_webm *webm) {
    if (webm) {
        MH_RELEASE(&webm->head);
        MH_RELEASE(&webm->cluster);
        MH_RELEASE(&webm->cues);
        free(webm);
    }
}

static bool append_in_memory(void *file, mh_span bytes) {
    mh_bytes_append(file, bytes.data, bytes.size);
    return true;
}

static bool rewrite_in_memory(void *file, mh_span bytes) {
    memcpy(((mh_bytes *)file)->items, bytes.data, bytes.size);
    return true;
}

mh_webm_output mh_webm_output_to_memory(mh_bytes *file) {
    return (mh_webm_output){append_in_memory, rewrite_in_memory, file};
}
