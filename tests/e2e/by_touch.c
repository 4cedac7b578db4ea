#include "by_touch.h"

void open_wall_for_touch(const char *language) {
    make_user_folders();
    open_wall_with(scratch_format(
        "fullscreen = on\nscreen_width_mm = 1650\nshare_listen = 127.0.0.1\nlanguage = %s",
        language));
}

void type_by_touch(const char *sheet, const char *letters) {
    for (; *letters; letters++) {
        tap(scratch_format("%s/%c", sheet, *letters));
    }
}

void find_by_touch(const char *word) {
    choose_from_menu("find");
    type_by_touch("seat1.find", word);
    WAIT_UNTIL(mh_string_equals(control_text("seat1.find/phrase"), word));
    tap("seat1.find/hit1");
    WAIT_UNTIL(control_exists("find/current"));
}

const char *export_pdf_by_touch(void) {
    choose_from_menu("export");
    choose("seat1.export/pdf");
    tap("seat1.export/export");
    WAIT_UNTIL(notice_says(".pdf") &&
               shell("find user/Documents -newer home/settings.txt -name '*.pdf'")[0]);
    return shell("ls -t user/Documents/*.pdf | head -n 1 | tr -d '\\n'");
}
