/* Stickers: a tap places one, and a drag past its edge sizes and turns it first.
 *
 * Each PNG in pictures/ is made from the SVG beside it: rsvg-convert -w 512 -o star.png star.svg */
#include "common/draw.h"
#include "common/list.h"
#include "common/touch.h"

#include <manyhands/words.h>

#define SIDE_MILLIMETRES 50.0
#define SIDE_PIXELS 80.0
/* Of the view's shorter side, which is the limit on a phone. */
#define LARGEST_SHARE 0.2
#define SMALLEST_SCALE 0.4
#define UPRIGHT_REACH (7 * DEGREES)

#define ICON_RING "M12 3a9 9 0 1 0 0 18a9 9 0 1 0 0-18z"

static const mh_choice choices[] = {
    {MH_N_("Star"), "M12 3.5l2.7 5.5l6.1 .9l-4.4 4.3l1 6l-5.4-2.8l-5.4 2.8l1-6l-4.4-4.3l6.1-.9z"},
    {MH_N_("Tick"), ICON_RING "M8 12.3l2.8 2.8l5.2-5.8"},
    {MH_N_("Thumbs up"),
     "M4 11h3.5v9H4zM7.5 11.5c2.5-2 3.5-4.5 4-7.5c2.5 0 3 2.5 2 6H18a2 2 0 0 1 2 2.4"
     "l-1.2 6a2 2 0 0 1-2 1.6H7.5"},
    {MH_N_("Smile"), ICON_RING "M9 9v1.2M15 9v1.2M8 14c2 3.2 6 3.2 8 0"},
    {MH_N_("Heart"),
     "M12 20C8 17 3.5 13.5 3.5 9c0-5 6.5-6 8.5-1.5C14 3 20.5 4 20.5 9c0 4.5-4.5 8-8.5 11z"},
    {MH_N_("Idea"), "M9.5 17c0-3-3.5-3.5-3.5-8a6 6 0 0 1 12 0c0 4.5-3.5 5-3.5 8zM10 20.5h4"},
    {MH_N_("Question"), "M8 8.5c0-5.5 8.5-5.5 8.5-.3c0 3.3-4.5 3.3-4.5 7M12 19.3v.2"},
    {MH_N_("Cross"), ICON_RING "M9 9l6 6M15 9l-6 6"},
};

/* In the same order. */
static const char *const files[COUNT_OF(choices)] = {
    "pictures/star.png",  "pictures/tick.png", "pictures/thumbs-up.png", "pictures/smile.png",
    "pictures/heart.png", "pictures/idea.png", "pictures/question.png",  "pictures/cross.png",
};

typedef struct stickers {
    mh_handle pictures[COUNT_OF(choices)];
} stickers;

/* A sticker that a contact is placing. Its own coordinates are those of its usual size. */
typedef struct placing {
    mh_vec2 center;
    double side, scale, turn;
    bool is_gripped;   /* the contact has reached its edge, which follows from then on */
    double grip_angle; /* where that was */
    sketch preview;
} placing;

static mh_handle picture_of(const mh_host *host, const mh_contact *contact) {
    return ((const stickers *)host->state)->pictures[contact->seat->choices[0]];
}

static mh_transform placement_of(const placing *it, const mh_contact *contact) {
    return mh_then(
        mh_translation(mh_vec(-it->side / 2, -it->side / 2)),
        mh_placement(it->center, contact->seat->angle + it->turn, it->scale * contact->pixel));
}

static void begin(const mh_host *host, const mh_contact *contact, placing *it) {
    mh_vec2 view = mh_rect_size(current_view(host).visible);
    double side = mh_min(at_least(host, SIDE_MILLIMETRES, SIDE_PIXELS),
                         LARGEST_SHARE * mh_min(view.x, view.y));
    *it = (placing){.center = contact->position,
                    .side = mh_max(1, side / contact->pixel),
                    .scale = 1,
                    .preview = sketch_create(host, contact->page)};
    sketch_place(it->preview, placement_of(it, contact));
    host->images->add_to_overlay(host, it->preview.overlay, picture_of(host, contact),
                                 mh_rect_of(0, 0, it->side, it->side));
}

static void follow(const mh_contact *contact, placing *it) {
    mh_vec2 offset = mh_sub(contact->position, it->center);
    double scale = 2 * mh_length(offset) / (it->side * contact->pixel);
    if (!it->is_gripped && scale < 1) {
        return;
    }
    if (!it->is_gripped) {
        it->is_gripped = true;
        it->grip_angle = mh_angle(offset);
    }
    it->scale = mh_max(scale, SMALLEST_SCALE);
    /* Near the centre, the least movement would spin it. */
    if (scale >= SMALLEST_SCALE) {
        it->turn = snapped_angle(mh_angle(offset) - it->grip_angle, MH_PI / 2, UPRIGHT_REACH);
    }
    sketch_place(it->preview, placement_of(it, contact));
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    placing *it = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        begin(host, contact, it);
    } else if (contact->phase == MH_PHASE_MOVE) {
        follow(contact, it);
    } else if (contact->phase == MH_PHASE_END) {
        const mh_object image = {.size = sizeof image,
                                 .page = contact->page,
                                 .transform = placement_of(it, contact),
                                 .extent = {it->side, it->side}};
        host->images->add_to_board(host, contact->step, &image, picture_of(host, contact), NULL);
    }
    if (contact_is_over(contact)) {
        sketch_destroy(&it->preview);
    }
}

static mh_status start(const mh_host *host) {
    stickers *all = host->state;
    mh_status status = MH_OK;
    for (size_t i = 0; i < COUNT_OF(files) && status == MH_OK; i++) {
        mh_blob file;
        status = host->images->package_file(host, files[i], &file);
        status = status == MH_OK ? host->images->load(host, file, &all->pictures[i], NULL) : status;
    }
    return status;
}

static const mh_option option = {choices, COUNT_OF(choices)};

static const mh_tool sticker_tool = {
    .size = sizeof(mh_tool),
    .id = "sticker",
    .label = MH_N_("Sticker"),
    .icon =
        "M21 12a9 9 0 1 0-9 9zM21 12c-6-.5-9.5 3-9 9M9 8.5v1M14 8.5v1M7.5 13.5c.5 1 1.2 1.6 2.2 2",
    .options = &option,
    .option_count = 1,
    .state_size = sizeof(placing),
    .on_contact = on_contact,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&sticker_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = 2,
        .id = "extras.stickers",
        .name = "Stickers",
        .version = "1.0.0",
        .tools = tools,
        .state_size = sizeof(stickers),
        .start = start,
    };
    return &plugin;
}
