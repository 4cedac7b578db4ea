#include "take_home/page.h"

#include "language/phrases.h"

#include <string.h>

static void put(mh_bytes *page, const char *markup) {
    mh_bytes_append(page, markup, strlen(markup));
}

/* The words come from the operator's language file. */
static void put_text(mh_bytes *page, const char *before, const char *text, const char *after) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    put(page, before);
    for (; *text; text++) {
        const char *found = strchr(special, *text);
        if (found) {
            put(page, entities[found - special]);
        } else {
            MH_PUSH(page, (uint8_t)*text);
        }
    }
    put(page, after);
}

static mh_bytes begin_page(const char *kind, mh_phrase title) {
    mh_bytes page = {0};
    put_text(&page, "<!doctype html>\n<html lang=\"", mh_phrases_spoken_code(), "\"");
    put(&page, " dir=\"auto\">\n<meta charset=\"utf-8\">\n"
               "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
               "<link rel=\"stylesheet\" href=\"" MH_TAKE_HOME_STYLE "\">\n");
    put_text(&page, "<title>", mh_say(title), "</title>\n");
    put_text(&page, "<main class=\"", kind, "\">\n");
    put_text(&page, "<h1>", mh_say(title), "</h1>\n");
    return page;
}

static char *end_page(mh_bytes *page) {
    put(page, "</main>\n</html>\n");
    MH_PUSH(page, 0);
    return (char *)page->items;
}

static void put_picture(mh_bytes *page, const char *token, size_t number) {
    char *path = mh_format("/%s/" MH_TAKE_HOME_PICTURE, token, number);
    put_text(page, "<img src=\"", path, "\"");
    put_text(page, " alt=\"", _("Your drawing"), "\">\n");
    put_text(page, "<a class=\"picture\" download href=\"", path, "\">");
    put_text(page, "", _("Save picture"), "</a>\n");
    free(path);
}

char *mh_take_home_page(const mh_drawing *drawing, const char *token, double ms_left) {
    mh_bytes page = begin_page("drawing", N_("Your drawing"));
    char *time = mh_take_home_spell_time(ms_left);
    char *advice = mh_say_with(N_("Save it now. This link works for about {}."), time);
    put_text(&page, "<p>", advice, "</p>\n");
    free(advice);
    free(time);
    for (size_t i = 0; i < drawing->picture_count; i++) {
        put_picture(&page, token, i + 1);
    }
    put_text(&page, "<a class=\"pdf\" download href=\"/", token, "/" MH_TAKE_HOME_PDF "\">");
    put_text(&page, "", _("Save as PDF"), "</a>\n");
    if (drawing->has_more_pages) {
        put_text(&page, "<p class=\"more\">", _("The PDF has the other pages too."), "</p>\n");
    }
    return end_page(&page);
}

char *mh_take_home_expired_page(void) {
    mh_bytes page = begin_page("expired", N_("This link has expired"));
    put_text(&page, "<p>",
             _("Drawings can be fetched for a short time only. If you saved yours, it is still on "
               "your phone."),
             "</p>\n");
    return end_page(&page);
}

char *mh_take_home_spell_time(double ms) {
    size_t minutes = (size_t)mh_max(1, round(ms / 60000));
    return minutes < 120 ? mh_say_count("{} minute", "{} minutes", minutes)
                         : mh_say_count("{} hour", "{} hours", minutes / 60);
}
