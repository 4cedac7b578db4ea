#include "film/video_encoder.h"

#include <vpx/vp8cx.h>
#include <vpx/vpx_encoder.h>

/* Shares of a picture's blocks. Frame after frame of the first is motion; the second is a new
 * picture. */
#define LARGE_CHANGE 0.05
#define NEW_PICTURE 0.5
enum {
    /* Of 63. */
    FINE_QUANTIZER = 8,
    COARSE_QUANTIZER = 40,
    SPEED = 7,
    FROM_LAST_FRAME_ONLY =
        VP8_EFLAG_NO_REF_GF | VP8_EFLAG_NO_REF_ARF | VP8_EFLAG_NO_UPD_GF | VP8_EFLAG_NO_UPD_ARF,
    /* Motion has ended after this long. */
    REST_MS = 3 * MH_FILM_FRAME_MS,
    /* Players and converters stall or guess when frames are further apart. */
    LONGEST_GAP_MS = 1000,
    /* A seek decodes from the last key frame on. */
    KEY_FRAMES_APART = 300,
    KEY_MS_APART = 30000,
};

struct mh_video_encoder {
    vpx_codec_ctx_t codec;
    vpx_codec_enc_cfg_t settings;
    mh_film_blocks coarse; /* as they were last encoded */
    int64_t last_frame_at, last_key_at, last_large_change_at;
    int frames_since_key;
    bool was_gliding;
};

static bool check(vpx_codec_err_t result, mh_error *error) {
    return result == VPX_CODEC_OK ||
           MH_FAIL(error, "the video encoder failed: %s", vpx_codec_err_to_string(result));
}

/* Its real-time mode passes quickly over the blocks that a map leaves out. The quantizer is fixed,
 * so the rate has no bearing. A second thread would gain little, and take the wall's core. */
static bool start(mh_video_encoder *encoder, int width, int height, mh_error *error) {
    vpx_codec_enc_cfg_t *settings = &encoder->settings;
    vpx_codec_ctx_t *codec = &encoder->codec;
    if (!check(vpx_codec_enc_config_default(vpx_codec_vp9_cx(), settings, 0), error)) {
        return false;
    }
    settings->g_w = (unsigned)width;
    settings->g_h = (unsigned)height;
    settings->g_timebase = (vpx_rational_t){1, 1000};
    settings->g_threads = 1;
    settings->g_lag_in_frames = 0;
    settings->kf_mode = VPX_KF_DISABLED;
    settings->rc_end_usage = VPX_CBR;
    settings->rc_target_bitrate = 2000;
    settings->rc_dropframe_thresh = 0;
    settings->rc_min_quantizer = settings->rc_max_quantizer = FINE_QUANTIZER;
    return check(vpx_codec_enc_init(codec, vpx_codec_vp9_cx(), settings, 0), error) &&
           check(vpx_codec_control(codec, VP8E_SET_CPUUSED, SPEED), error) &&
           check(vpx_codec_control(codec, VP9E_SET_TUNE_CONTENT, VP9E_CONTENT_SCREEN), error) &&
           check(vpx_codec_control(codec, VP9E_SET_COLOR_SPACE, VPX_CS_BT_709), error);
}

mh_video_encoder *mh_video_encoder_create(int width, int height, mh_error *error) {
    mh_video_encoder *encoder = MH_NEW(mh_video_encoder);
    encoder->coarse = mh_film_blocks_create(width, height);
    encoder->last_key_at = encoder->last_large_change_at = -KEY_MS_APART;
    if (!start(encoder, width, height, error)) {
        mh_video_encoder_destroy(encoder);
        return NULL;
    }
    return encoder;
}

void mh_video_encoder_destroy(mh_video_encoder *encoder) {
    if (encoder) {
        vpx_codec_destroy(&encoder->codec);
        free(encoder->coarse.flags);
        free(encoder);
    }
}

static double share_of(const mh_film_blocks *blocks) {
    return (double)mh_film_blocks_count(blocks) / (double)mh_film_blocks_total(blocks);
}

static void add_blocks(mh_film_blocks *blocks, const mh_film_blocks *more) {
    for (size_t i = mh_film_blocks_total(blocks); i-- > 0;) {
        blocks->flags[i] |= more->flags[i];
    }
}

static bool set_quantizer(mh_video_encoder *encoder, unsigned quantizer, mh_error *error) {
    vpx_codec_enc_cfg_t *settings = &encoder->settings;
    if (settings->rc_max_quantizer == quantizer) {
        return true;
    }
    settings->rc_min_quantizer = settings->rc_max_quantizer = quantizer;
    return check(vpx_codec_enc_config_set(&encoder->codec, settings), error);
}

static bool encode(mh_video_encoder *encoder, const mh_film_picture *picture, int64_t time,
                   mh_video_frame *frame, mh_error *error) {
    vpx_image_t image;
    vpx_img_wrap(&image, VPX_IMG_FMT_I420, encoder->settings.g_w, encoder->settings.g_h, 1,
                 picture->planes[0].samples);
    for (int i = 0; i < MH_FILM_PLANES; i++) {
        image.planes[i] = picture->planes[i].samples;
        image.stride[i] = picture->planes[i].width;
    }
    vpx_active_map_t map = {frame->is_key ? NULL : picture->changed.flags,
                            (unsigned)picture->changed.rows, (unsigned)picture->changed.columns};
    if (!check(vpx_codec_control(&encoder->codec, VP8E_SET_ACTIVEMAP, &map), error) ||
        !check(vpx_codec_encode(&encoder->codec, &image, time, MH_FILM_FRAME_MS,
                                frame->is_key ? VPX_EFLAG_FORCE_KF : FROM_LAST_FRAME_ONLY,
                                VPX_DL_REALTIME),
               error)) {
        return false;
    }
    vpx_codec_iter_t cursor = NULL;
    for (const vpx_codec_cx_pkt_t *packet;
         (packet = vpx_codec_get_cx_data(&encoder->codec, &cursor));) {
        if (packet->kind == VPX_CODEC_CX_FRAME_PKT) {
            *frame = (mh_video_frame){{packet->data.frame.buf, packet->data.frame.sz},
                                      packet->data.frame.flags & VPX_FRAME_IS_KEY};
        }
    }
    return frame->bytes.size || MH_FAIL(error, "the video encoder left out a frame");
}

/* One that is due waits a while for motion to end, as it would be coarse. */
static bool needs_key(const mh_video_encoder *encoder, int64_t time, bool is_motion) {
    int patience = is_motion ? 2 : 1;
    return encoder->frames_since_key >= patience * KEY_FRAMES_APART ||
           time - encoder->last_key_at >= (int64_t)patience * KEY_MS_APART;
}

bool mh_video_encode(mh_video_encoder *encoder, mh_film_picture *picture, mh_video_moment moment,
                     mh_video_frame *frame, mh_error *error) {
    mh_film_blocks *changed = &picture->changed;
    double share = share_of(changed);
    bool has_rested = moment.time - encoder->last_large_change_at > REST_MS;
    bool is_motion =
        moment.is_gliding || (!has_rested && share > LARGE_CHANGE && !encoder->was_gliding);
    if (share > LARGE_CHANGE) {
        encoder->last_large_change_at = moment.time;
    }
    if (is_motion) {
        add_blocks(&encoder->coarse, changed);
    } else if (has_rested || encoder->was_gliding) {
        add_blocks(changed, &encoder->coarse);
        mh_film_blocks_fill(&encoder->coarse, false);
        share = share_of(changed);
    }
    encoder->was_gliding = moment.is_gliding;
    *frame = (mh_video_frame){.is_key = needs_key(encoder, moment.time, is_motion) ||
                                        (!is_motion && share > NEW_PICTURE)};
    if (!frame->is_key && share == 0 && !moment.is_last &&
        moment.time - encoder->last_frame_at < LONGEST_GAP_MS) {
        return true;
    }
    bool done = set_quantizer(encoder, is_motion ? COARSE_QUANTIZER : FINE_QUANTIZER, error) &&
                encode(encoder, picture, moment.time, frame, error);
    encoder->last_frame_at = moment.time;
    encoder->frames_since_key++;
    if (frame->is_key) {
        encoder->last_key_at = moment.time;
        encoder->frames_since_key = 0;
        mh_film_blocks_fill(&encoder->coarse, is_motion);
    }
    mh_film_blocks_fill(changed, false);
    return done;
}
