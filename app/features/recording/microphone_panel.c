/* Choosing the microphone, and the meter that shows whether it hears. */
#include "audio/microphone.h"
#include "base/log.h"
#include "features/recording/state.h"
#include "platform/system.h"

#define METER_MARGIN 12.0
#define METER_HEIGHT 12.0
#define SEGMENT_GAP 3.0
/* The panel stays out of sight so long for the names, so that its rows do not move. */
#define PATIENCE_MS 1000.0

enum {
    NAMES_PER_PAGE = 6,
    LOUD_LEVEL = MH_RECORDER_MAX_LEVEL - 2
};

/* The panel and its job share it, and the last to end frees it. */
typedef struct listing {
    mh_disk_job *job; /* NULL once `names` may be read */
    bool is_panel_open;
    mh_time shows_by;
    mh_strings names;
    mh_device_error error;
} listing;

static const mh_panel_kind panel;

void mh_recording_put_meter(mh_wall *wall, mh_sheet *sheet) {
    mh_recording_state *self = mh_recording_of(wall);
    self->shows_meter = true;
    mh_color unlit = sheet->ui->dark ? 0x4A5362FF : 0xD5DAE2FF;
    double pitch = (sheet->width - 2 * METER_MARGIN + SEGMENT_GAP) / MH_RECORDER_MAX_LEVEL;
    mh_sheet_put(sheet, sheet->width, METER_MARGIN / 2, NULL);
    mh_sheet_put(sheet, METER_MARGIN, METER_HEIGHT, NULL);
    for (int step = 1; step <= MH_RECORDER_MAX_LEVEL; step++) {
        char number[12];
        snprintf(number, sizeof number, "%d", step);
        bool is_top = step == self->status.level;
        mh_sheet_put(sheet, pitch - SEGMENT_GAP, METER_HEIGHT,
                     &(mh_control){.kind = MH_CONTROL_PATCH,
                                   .flags = MH_PASSIVE,
                                   .name = is_top ? "level" : NULL,
                                   .text = is_top ? number : NULL,
                                   .color = step > self->status.level ? unlit
                                            : step > LOUD_LEVEL       ? 0xE0781FFF
                                                                      : 0x1F9D55FF});
        mh_sheet_put(sheet, SEGMENT_GAP, METER_HEIGHT, NULL);
    }
    mh_sheet_put(sheet, sheet->width, METER_MARGIN, NULL);
    if (mh_recording_problem(wall)) {
        mh_sheet_problem(sheet, "problem", mh_recording_problem(wall));
    }
}

static void free_if_unused(listing *it) {
    if (!it->job && !it->is_panel_open) {
        mh_strings_release(&it->names);
        free(it);
    }
}

static void list_names(void *data) {
    listing *it = data;
    mh_microphones_list(&it->names, mh_disk_job_cancel_check(), &it->error);
    /* The default has its row even while there is none, so that a choice can be taken back. */
    if (it->names.count && !it->names.items[0][0]) {
        free(it->names.items[0]);
        MH_REMOVE(&it->names, 0);
    }
}

static void finish_listing(void *data, bool wanted) {
    listing *it = data;
    if (wanted && it->error.failure) {
        mh_log("%s", it->error.cause.message);
    }
    it->job = NULL;
    free_if_unused(it);
}

static void release(void *state) {
    listing *it = state;
    it->is_panel_open = false;
    mh_disk_job_cancel(it->job);
    free_if_unused(it);
}

void mh_microphone_panel_tap_open(void *wall, const mh_action *action) {
    listing *it = MH_NEW(listing);
    it->is_panel_open = true;
    it->shows_by = mh_clock_now() + PATIENCE_MS;
    it->job =
        mh_disk_job_start(wall, (mh_job){list_names, finish_listing, it}, (mh_disk_job_options){0});
    mh_panel_open(wall, action->seat, &panel, it);
}

static bool is_ready(mh_wall *wall, uint32_t owner) {
    const listing *it = mh_panel_state(wall, owner, &panel);
    return !it->job || mh_wall_has_come(wall, it->shows_by);
}

/* Row 0 is the default, and the names follow. */
static const char *name_in_row(const listing *it, size_t row) {
    return row ? it->names.items[row - 1] : "";
}

static void tap_row(void *wall, const mh_action *action) {
    const listing *it = mh_panel_state(wall, action->seat, &panel);
    if (!it) {
        return;
    }
    mh_error error;
    if (!mh_settings_set(mh_wall_settings_file(wall), "microphone",
                         name_in_row(it, (size_t)action->value), &error)) {
        mh_warn(wall, error.message);
    }
    mh_recording_reopen_microphone(wall);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const listing *it = mh_panel_state(wall, owner, &panel);
    size_t rows = 1 + (it->job ? 0 : it->names.count);
    size_t first = mh_panel_header(wall, sheet, owner, _("Microphone"), rows, NAMES_PER_PAGE);
    for (size_t row = first; row < rows && row < first + NAMES_PER_PAGE; row++) {
        bool is_chosen = mh_string_equals(name_in_row(it, row), mh_wall_settings(wall)->microphone);
        char name[32];
        snprintf(name, sizeof name, "choice%zu", row);
        mh_sheet_row(sheet, sheet->width,
                     (mh_control){.flags = mh_flag_if(is_chosen, MH_SELECTED),
                                  .name = name,
                                  .icon = is_chosen ? MH_ICON_CHOSEN : MH_ICON_UNCHOSEN,
                                  .text = row ? name_in_row(it, row) : _("Default microphone"),
                                  .action = {.tap = tap_row, .seat = owner, .value = row}});
    }
    if (it->job) {
        mh_sheet_paragraph(sheet, _("Looking for microphones…"), MH_QUIET, 13);
    }
    mh_recording_put_meter(wall, sheet);
    mh_recording_put_way_back(sheet, owner);
}

static const mh_panel_kind panel = {.name = "microphones",
                                    .width = MH_RECORDING_PANEL_WIDTH,
                                    .build = build,
                                    .is_ready = is_ready,
                                    .release = release,
                                    .closes_on_touch = true};
