/* Pages and their backgrounds. */
#include "exchange/values.h"
#include "xournal/notebook.h"
#include "xournal/rulings.h"

#include <string.h>

/* In points. */
#define TOP_MARGIN 80.0
#define LEFT_MARGIN 72.0
#define RULED_SPACING 24.0

mh_status page_begin(notebook *book, xml_attributes attributes) {
    double size[2] = {0};
    mh_status status =
        notebook_lengths(book, attributes, (const char *[]){"width", "height", NULL}, size);
    if (status == MH_OK && (size[0] <= 0 || size[1] <= 0)) {
        return fail_at(book->job, xml_place(book->xml), "a page has no width or no height");
    }
    book->page = (mh_page){.size = sizeof(mh_page)};
    book->corner =
        mh_vec(xml_number(attributes, "mh-left", 0), xml_number(attributes, "mh-top", 0));
    book->backdrop = (mh_object){.size = sizeof(mh_object),
                                 .kind = MH_KIND_IMAGE,
                                 .extent = mh_scale(mh_vec(size[0], size[1]), UNITS_PER_POINT),
                                 .variant = 1,
                                 .locked = 1};
    if (!xml_text(attributes, "mh-endless", NULL)) {
        book->page.extent = book->backdrop.extent;
    }
    if (xml_text(attributes, "bookmark", NULL)) {
        book->job->warn(book->job, "bookmark left out");
    }
    book->page_is_added = book->has_own_ruling = false;
    book->used_layers = 0;
    LIST_PUSH(&book->backdrops, 0);
    return status;
}

static mh_color paper_color(notebook *book, const char *text) {
    static const struct {
        const char *name;
        mh_color color;
    } named[] = {{"blue", 0xA0E8FFFF},
                 {"pink", 0xFFC0D4FF},
                 {"green", 0x80FFC0FF},
                 {"orange", 0xFFC080FF},
                 {"yellow", 0xFFFF80FF}};
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        if (strcmp(text, named[i].name) == 0) {
            return named[i].color;
        }
    }
    mh_color color = 0xFFFFFFFF;
    if (!parse_color(text, &color)) {
        book->job->warn(book->job, "unknown paper colour shown as white");
    }
    return color | 0xFF;
}

static double setting_in(const char *config, const char *key, double value) {
    const char *found = strstr(config, key);
    if (found) {
        found += strlen(key);
        take_number(&found, '.', &value);
    }
    return value;
}

static void set_ruling(notebook *book, const char *style, const char *config) {
    static const struct {
        const char *style;
        uint32_t pattern, ruling;
    } rulings[] = {
        {"plain", MH_PAPER_PLAIN, 0},
        {"ruled", MH_PAPER_RULED, 0},
        {"graph", MH_PAPER_GRID, 0},
        {"dotted", MH_PAPER_DOTTED, 0},
        {"lined", MH_PAPER_RULED, 0},
        {"staves", MH_PAPER_PLAIN, MH_RULING_STAVES},
        {"isograph", MH_PAPER_PLAIN, MH_RULING_ISOMETRIC},
        {"isodotted", MH_PAPER_PLAIN, MH_RULING_ISOMETRIC_DOTS},
    };
    const char *loss = "unknown ruling left out";
    for (size_t i = 0; i < COUNT_OF(rulings); i++) {
        if (strcmp(style, rulings[i].style) == 0) {
            book->page.pattern = rulings[i].pattern;
            book->page.ruling = rulings[i].ruling;
            loss = NULL;
        }
    }
    if (!loss && (strstr(config, "f1=") || strstr(config, "lw=") || strstr(config, "rm="))) {
        loss = "ruling shown without its own colour, weight or border";
    }
    if (loss) {
        book->job->warn(book->job, loss);
    }
    bool is_ruled = book->page.pattern == MH_PAPER_RULED;
    double spacing = setting_in(config, "r1=", is_ruled ? RULED_SPACING : GRID_SPACING);
    book->page.spacing = mh_clamp(spacing, 2, 1000) * UNITS_PER_POINT;
    if (is_ruled) {
        /* A negative one counts from the right. */
        double left = strcmp(style, "lined") == 0 ? setting_in(config, "m1=", LEFT_MARGIN) : 0;
        double width = book->backdrop.extent.x;
        book->page.margin =
            mh_vec(mh_clamp(left * UNITS_PER_POINT + (left < 0 ? width : 0), 0, width),
                   book->page.extent.x > 0 ? TOP_MARGIN * UNITS_PER_POINT : 0);
    } else if (book->page.ruling == MH_RULING_STAVES) {
        book->page.spacing = STAFF_SPACING;
        book->page.margin = mh_add(book->corner, STAFF_MARGIN);
    } else if (book->page.ruling) {
        book->page.margin =
            mh_add(book->corner, isometric_corner(book->backdrop.extent, book->page.spacing));
    }
}

static void restore_own_ruling(notebook *book, xml_attributes attributes) {
    double ruling = xml_number(attributes, "mh-ruling", 0);
    mh_vec2 margin = {xml_number(attributes, "mh-x", 0), xml_number(attributes, "mh-y", 0)};
    book->has_own_ruling = ruling >= MH_RULING_AXES && ruling <= MH_RULING_HANDWRITING &&
                           mh_length(margin) <= MH_MAX_COORDINATE;
    if (book->has_own_ruling) {
        book->page.ruling = (uint32_t)ruling;
        book->page.spacing = mh_clamp(xml_number(attributes, "mh-spacing", 0), 0, MH_MAX_WIDTH);
        book->page.margin = margin;
    }
}

static mh_status load_backdrop(notebook *book, xml_attributes attributes, const char *what,
                               mh_attachment *file) {
    const char *name = xml_text(attributes, "filename", "");
    mh_status status = strcmp(xml_text(attributes, "domain", ""), "attach") == 0
                           ? notebook_attach(book, name, what, file)
                           : attach_neighbour_or_warn(book->job, name, what, file);
    return checked_at(book->job, xml_place(book->xml), status);
}

static mh_status set_picture(notebook *book, xml_attributes attributes) {
    mh_attachment file = {0};
    mh_status status = MH_OK;
    if (strcmp(xml_text(attributes, "domain", ""), "clone") == 0) {
        double earlier = xml_number(attributes, "filename", -1);
        bool exists = earlier >= 0 && earlier < (double)book->backdrops.count;
        file.handle = exists ? book->backdrops.items[(size_t)earlier] : 0;
        if (!file.handle) {
            book->job->warn(book->job, "background picture left out: its file is missing");
        }
    } else {
        status = load_backdrop(book, attributes, "background picture", &file);
    }
    LIST_LAST(&book->backdrops) = file.handle;
    return status;
}

/* Only the first such page names the file. */
static mh_status set_pdf_page(notebook *book, xml_attributes attributes) {
    if (!book->pdf_was_sought) {
        mh_attachment file = {0};
        mh_status status = load_backdrop(book, attributes, "background PDF", &file);
        if (status != MH_OK) {
            return status;
        }
        book->pdf_was_sought = true;
        book->pdf = file.handle;
        book->pdf_pages = file.handle && file.type == MH_ATTACHMENT_PDF ? file.page_count : 0;
    }
    double number = xml_number(attributes, "pageno", 1);
    if (number >= 1 && number <= (double)book->pdf_pages) {
        book->backdrop.variant = (uint32_t)number;
        LIST_LAST(&book->backdrops) = book->pdf;
    } else {
        book->job->warn(book->job, "page shown without its PDF background");
    }
    return MH_OK;
}

mh_status page_set_background(notebook *book, xml_attributes attributes) {
    const char *type = xml_text(attributes, "type", "solid");
    if (book->page_is_added) {
        book->job->warn(book->job, "background that follows its page's layers left out");
    } else if (strcmp(type, "solid") == 0) {
        book->page.paper = paper_color(book, xml_text(attributes, "color", "white"));
        set_ruling(book, xml_text(attributes, "style", "plain"),
                   xml_text(attributes, "config", ""));
        restore_own_ruling(book, attributes);
    } else if (strcmp(type, "pixmap") == 0) {
        return set_picture(book, attributes);
    } else if (strcmp(type, "pdf") == 0) {
        return set_pdf_page(book, attributes);
    } else {
        book->job->warn(book->job, "unknown kind of background left out");
    }
    return MH_OK;
}

mh_status page_settle(notebook *book) {
    if (book->page_is_added) {
        return MH_OK;
    }
    book->page_is_added = true;
    mh_transfer *job = book->job;
    mh_status status = job->in->add_page(job, &book->page, NULL);
    if (status == MH_OK && LIST_LAST(&book->backdrops)) {
        status = job->in->add_image(job, &book->backdrop, LIST_LAST(&book->backdrops), NULL);
    }
    return checked_at(job, xml_place(book->xml), status);
}
