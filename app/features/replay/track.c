/* The timeline's track: how much happened, where there is voice, the chapters, a chosen stretch,
 * and dragging along it. */
#include "features/replay/player.h"
#include "render/paper.h"

#define TIMELINE_NAME "replay/timeline"
/* In points: between the ends of the timeline and of its track, */
#define INSET 16.0
/* and how near to a stretch's handle a finger takes hold of it. */
#define HANDLE_REACH 22.0
#define UNPLAYED 0x8891A070
#define VOICE_COLOR 0x16A34AFF
#define BOOKMARK_COLOR 0xD97706FF

typedef struct track {
    mh_ui *ui;
    const mh_replay *replay;
    mh_rect area;
    mh_color accent, ink;
} track;

static double x_of(const track *on, double time) {
    return on->area.left + round(mh_rect_size(on->area).x * mh_player_share_of(on->replay, time));
}

static void patch(const track *on, mh_rect area, mh_color color) {
    mh_ui_add(on->ui, &(mh_control){.kind = MH_CONTROL_PATCH, .color = color, .area = area});
}

static void put_bars(const track *on) {
    double pitch = mh_rect_size(on->area).x / MH_ACTIVITY_INDEX_BARS;
    double level = mh_rect_center(on->area).y;
    double head = x_of(on, on->replay->time);
    double gap = mh_min(1, pitch / 6);
    for (size_t i = 0; i < MH_ACTIVITY_INDEX_BARS; i++) {
        double left = on->area.left + pitch * (double)i;
        double reach = 1.5 + on->replay->activity.activity[i] * (mh_rect_size(on->area).y / 2 - 15);
        patch(on, mh_rect_of(left + gap, level - reach, left + pitch - gap, level + reach),
              left + pitch / 2 < head ? on->accent : UNPLAYED);
    }
}

/* Spans that are less than a point apart are drawn as one. */
static void put_voice(const track *on, const mh_time_spans *spans, double thickness) {
    int64_t origin = mh_timeline_origin(on->replay->timeline);
    double level = on->area.bottom - 7;
    mh_rect run = mh_rect_empty();
    MH_EACH (const mh_time_span, span, spans) {
        double left = x_of(on, (double)(span->start - origin));
        double right = mh_max(left + 1, x_of(on, (double)(span->end - origin)));
        if (!mh_rect_is_empty(run) && left > run.right) {
            patch(on, run, VOICE_COLOR);
            run = mh_rect_empty();
        }
        run = mh_rect_union(run,
                            mh_rect_of(left, level - thickness / 2, right, level + thickness / 2));
    }
    if (!mh_rect_is_empty(run)) {
        patch(on, run, VOICE_COLOR);
    }
}

static void put_chapters(const track *on) {
    double last = on->area.left;
    double top = on->area.top;
    MH_EACH (const mh_chapter, chapter, &on->replay->activity.chapters) {
        double x = x_of(on, (double)chapter->start);
        if (chapter->bookmark) {
            patch(on, mh_rect_of(x - 1, top + 3, x + 1, top + 18), BOOKMARK_COLOR);
            patch(on, mh_rect_of(x, top + 3, x + 8, top + 10), BOOKMARK_COLOR);
        } else if (x - last >= 4) {
            patch(on, mh_rect_of(x - 1, top + 3, x + 1, top + 13), on->ink & 0xFFFFFFA0);
            last = x;
        }
    }
}

static void put_handle(const track *on, const char *name, double x, double side) {
    double level = mh_rect_center(on->area).y;
    patch(on, mh_rect_of(x - 1, on->area.top + 2, x + 1, on->area.bottom - 2), on->accent);
    patch(on, mh_rect_between(mh_vec(x, level - 15), mh_vec(x + 14 * side, level + 15)),
          on->accent);
    mh_ui_add(on->ui, &(mh_control){.name = name,
                                    .flags = MH_PASSIVE,
                                    .area = mh_rect_around(mh_vec(x, level), HANDLE_REACH)});
}

static void put_stretch(const track *on) {
    double left = x_of(on, (double)on->replay->stretch.start);
    double right = x_of(on, (double)on->replay->stretch.end);
    patch(on, mh_rect_of(left, on->area.top + 2, right, on->area.bottom - 2),
          on->accent & 0xFFFFFF30);
    put_handle(on, "replay/from", left, -1);
    put_handle(on, "replay/to", right, 1);
}

void mh_replay_track_put(mh_wall *wall, mh_sheet *sheet, mh_vec2 size) {
    const mh_replay *replay = mh_replay_of(wall);
    mh_color paper = sheet->ui->dark ? 0x000000FF : 0xFFFFFFFF;
    track on = {.ui = sheet->ui,
                .replay = replay,
                .area = mh_rect_between(mh_add(sheet->cursor, mh_vec(INSET, 0)),
                                        mh_add(sheet->cursor, mh_vec(size.x - INSET, size.y))),
                .accent = mh_paper_adapt_ink(paper, sheet->accent),
                .ink = paper ^ 0xFFFFFF00};
    mh_sheet_put(sheet, size.x, size.y, &(mh_control){.name = "timeline"});
    put_bars(&on);
    put_voice(&on, &replay->spoken->recorded, 1);
    put_voice(&on, &replay->spoken->speech, 4);
    put_chapters(&on);
    if (mh_replay_has_stretch(replay)) {
        put_stretch(&on);
    }
    mh_vec2 head = mh_vec(x_of(&on, replay->time), mh_rect_center(on.area).y);
    mh_ui_add(on.ui, &(mh_control){.kind = MH_CONTROL_SWATCH,
                                   .flags = mh_flag_if(replay->scrubs, MH_PRESSED),
                                   .size = mh_replay_has_stretch(replay) ? 12 : 20,
                                   .area = mh_rect_around(head, 20)});
}

static int64_t *handle_near(mh_replay *replay, double share, double reach) {
    double from = mh_player_share_of(replay, (double)replay->stretch.start);
    double to = mh_player_share_of(replay, (double)replay->stretch.end);
    bool is_start = share < (from + to) / 2;
    if (replay->list != MH_LIST_STRETCH || replay->has_panel ||
        fabs(share - (is_start ? from : to)) > reach) {
        return NULL;
    }
    return is_start ? &replay->stretch.start : &replay->stretch.end;
}

/* A handle that is dragged past the other becomes that one. */
static void move_handle(mh_replay *replay) {
    mh_time_span *stretch = &replay->stretch;
    *replay->handle = mh_player_time(replay);
    replay->playing = false;
    if (stretch->start > stretch->end) {
        *stretch = (mh_time_span){stretch->end, stretch->start};
        replay->handle = replay->handle == &stretch->start ? &stretch->end : &stretch->start;
    }
}

void mh_replay_track_feed(mh_wall *wall, const mh_input *input) {
    mh_replay *replay = mh_replay_of(wall);
    const mh_ui *ui = mh_wall_ui(wall);
    const mh_control *timeline = mh_ui_control_named(ui, TIMELINE_NAME);
    if (!timeline) {
        return;
    }
    mh_rect pixels = mh_rect_grow(mh_control_target(timeline), -INSET * ui->point);
    double width = pixels.right - pixels.left;
    double share = (input->sample.position.x - pixels.left) / width;
    if (input->phase == MH_PHASE_BEGIN &&
        mh_ui_control_at(ui, input->sample.position) == timeline) {
        replay->scrubs = true;
        replay->scrubber = input->id;
        replay->handle = handle_near(replay, share, HANDLE_REACH * ui->point / width);
    }
    if (replay->scrubs && replay->scrubber == input->id) {
        mh_player_go_to_share(replay, share);
        if (replay->handle && replay->list == MH_LIST_STRETCH) {
            move_handle(replay);
        }
        replay->scrubs = input->phase == MH_PHASE_BEGIN || input->phase == MH_PHASE_MOVE;
    }
}
