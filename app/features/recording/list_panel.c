/* The session's recordings, and deleting one for good. */
#include "features/recording/state.h"
#include "library/listing.h"
#include "platform/system.h"

#define KEY_HEIGHT 52.0
/* The panel stays out of sight so long for the list, so that its rows do not move. */
#define PATIENCE_MS 1000.0

enum {
    RECORDINGS_PER_PAGE = 6
};

typedef struct reading {
    mh_recording_list *list;
    mh_disk_job *job;
    mh_origin origin;
    mh_voice_index index;
    mh_error error;
} reading;

typedef struct view {
    mh_time shows_by;
    bool has_shown;
    mh_recording_id to_delete; /* that it asks about, or 0 */
} view;

static const mh_panel_kind panel;

static void read_index(void *data) {
    reading *it = data;
    it->origin.cancel_check = mh_disk_job_cancel_check();
    if (mh_origin_read_voice_index(it->origin, &it->index, &it->error)) {
        it->error.message[0] = '\0';
    }
}

static void finish_reading(void *data, bool wanted) {
    reading *it = data;
    if (it->list->job == it->job) {
        it->list->job = NULL;
    }
    if (wanted) {
        mh_voice_index_release(&it->list->index);
        it->list->index = it->index;
        it->list->error = it->error;
    } else {
        mh_voice_index_release(&it->index);
    }
    mh_origin_release(&it->origin);
    free(it);
}

static void refresh(mh_wall *wall) {
    mh_recording_list *list = &mh_recording_of(wall)->list;
    uint64_t revision = mh_session_voice_revision(mh_wall_session(wall));
    /* While it records, the revision changes with each frame. */
    bool is_current =
        list->is_current && (revision == list->revision || mh_recording_is_live(wall));
    if (list->job || is_current) {
        return;
    }
    list->revision = revision;
    list->is_current = true;
    reading *it = MH_NEW(reading);
    it->list = list;
    it->origin = mh_origin_share(mh_origin_of(mh_wall_session(wall)));
    list->job = it->job =
        mh_disk_job_start(wall, (mh_job){read_index, finish_reading, it}, (mh_disk_job_options){0});
}

void mh_recording_list_release(mh_recording_list *list) {
    mh_disk_job_cancel(list->job);
    mh_voice_index_release(&list->index);
    *list = (mh_recording_list){0};
}

void mh_recording_list_follow_deletion(mh_wall *wall) {
    mh_recording_list *list = &mh_recording_of(wall)->list;
    if (!list->is_deleting) {
        return;
    }
    mh_error cause;
    mh_deletion_state state = mh_session_voice_deletion(mh_wall_session(wall), &cause);
    if (state == MH_DELETION_DONE) {
        list->is_deleting = false;
        mh_notice(wall, _("The recording has been deleted for good."));
    } else if (state == MH_DELETION_FAILING && !list->has_warned) {
        list->has_warned = true;
        mh_warn_with(wall, N_("The recording has not left the file yet: {}"), cause.message);
    }
}

/* The value is the recording, or 0 to go back to the list. */
static void tap_ask(void *wall, const mh_action *action) {
    view *it = mh_panel_state(wall, action->seat, &panel);
    if (it) {
        it->to_delete = action->value;
    }
}

static void tap_delete(void *wall, const mh_action *action) {
    mh_recording_state *self = mh_recording_of(wall);
    mh_recording_list *list = &self->list;
    if (action->value == self->id) {
        mh_recording_tap_mode(wall, &(mh_action){.value = MH_RECORDING_OFF});
    }
    mh_session_delete_voice(mh_wall_session(wall), action->value, MH_VOICE_ALL_TIME);
    for (size_t i = list->index.recordings.count; i-- > 0;) {
        if (list->index.recordings.items[i].id == action->value) {
            MH_REMOVE(&list->index.recordings, i);
        }
    }
    mh_disk_job_cancel(list->job);
    list->job = NULL;
    list->is_current = list->has_warned = false;
    list->is_deleting = true;
}

static char *describe(const mh_wall *wall, const mh_recording *recording) {
    const mh_recording_state *self = mh_recording_of(wall);
    char *start = mh_spell_duration(recording->span.start);
    char *length = mh_spell_duration(recording->id == self->id ? self->frames * MH_VOICE_FRAME_MS
                                                               : recording->duration_ms);
    char *text = mh_say_with_two(N_("Starts at {1}, lasts {2}"), start, length);
    free(length);
    free(start);
    return text;
}

static void put_question(mh_wall *wall, mh_sheet *sheet, uint32_t owner,
                         const mh_recording *recording) {
    mh_panel_header(wall, sheet, owner, _("Delete this recording?"), 0, 1);
    char *text = describe(wall, recording);
    mh_sheet_paragraph(sheet, text, MH_STRONG, MH_TEXT_SIZE);
    free(text);
    mh_sheet_paragraph(sheet,
                       _("This cannot be undone. The ink stays. Copies and exports that were made "
                         "before keep their sound."),
                       0, 14);
    /* On the left, where no button that asks the question lies. */
    mh_sheet_put(sheet, sheet->width / 2, KEY_HEIGHT,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = "confirm",
                               .text = _("Delete for good"),
                               .size = MH_TEXT_SIZE,
                               .action = {tap_delete, owner, recording->id, NULL}});
    mh_sheet_put(sheet, sheet->width / 2, KEY_HEIGHT,
                 &(mh_control){.flags = MH_STRONG,
                               .name = "cancel",
                               .text = _("Cancel"),
                               .action = {.tap = tap_ask, .seat = owner}});
}

static void put_row(mh_wall *wall, mh_sheet *sheet, uint32_t owner, size_t index) {
    const mh_recording *recording = &mh_recording_of(wall)->list.index.recordings.items[index];
    char *text = describe(wall, recording);
    char name[32];
    snprintf(name, sizeof name, "recording%zu", index + 1);
    mh_sheet_put(sheet, MH_BUTTON, MH_BUTTON,
                 &(mh_control){.flags = MH_QUIET, .icon = MH_ICON_MICROPHONE});
    mh_sheet_put(sheet, sheet->width - 2 * MH_BUTTON, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_LABEL, .name = name, .text = text});
    snprintf(name, sizeof name, "delete%zu", index + 1);
    mh_sheet_button(sheet, name, MH_ICON_DELETE, _("Delete"), 0,
                    (mh_action){tap_ask, owner, recording->id, NULL});
    free(text);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const view *it = mh_panel_state(wall, owner, &panel);
    const mh_recording_list *list = &mh_recording_of(wall)->list;
    MH_EACH (const mh_recording, recording, &list->index.recordings) {
        if (recording->id == it->to_delete) {
            put_question(wall, sheet, owner, recording);
            return;
        }
    }
    size_t count = list->index.recordings.count;
    size_t first = mh_panel_header(wall, sheet, owner, _("Recordings"), count, RECORDINGS_PER_PAGE);
    for (size_t i = first; i < count && i < first + RECORDINGS_PER_PAGE; i++) {
        put_row(wall, sheet, owner, i);
    }
    if (list->error.message[0]) {
        mh_sheet_problem(sheet, "problem", list->error.message);
    } else if (count) {
        mh_sheet_paragraph(sheet,
                           _("The times are those of the replay, where a part of a recording can "
                             "be deleted too."),
                           MH_QUIET, 13);
    } else {
        mh_sheet_named_paragraph(sheet, "none",
                                 list->job ? _("Reading…") : _("This session has no recordings."),
                                 MH_QUIET, 14);
    }
    mh_recording_put_way_back(sheet, owner);
}

static bool is_ready(mh_wall *wall, uint32_t owner) {
    view *it = mh_panel_state(wall, owner, &panel);
    refresh(wall);
    it->has_shown =
        it->has_shown || !mh_recording_of(wall)->list.job || mh_wall_has_come(wall, it->shows_by);
    return it->has_shown;
}

void mh_recording_list_tap_open(void *wall, const mh_action *action) {
    view *it = MH_NEW(view);
    it->shows_by = mh_clock_now() + PATIENCE_MS;
    mh_recording_of(wall)->list.is_current = false;
    mh_panel_open(wall, action->seat, &panel, it);
}

static const mh_panel_kind panel = {.name = "recordings",
                                    .width = MH_RECORDING_PANEL_WIDTH,
                                    .build = build,
                                    .is_ready = is_ready,
                                    .release = free,
                                    .closes_on_touch = true};
