/* Choosing a file to import. */
#include "features/files/format_search.h"
#include "features/files/transfers.h"
#include "office/office.h"

static void import_file(mh_wall *wall, mh_seat_state *seat, const char *path) {
    mh_transfers_take_in(wall, seat, path, mh_seat_describe(seat, NULL).position);
}

static void open_import_picker(void *data, bool wanted) {
    mh_format_search *it = data;
    mh_strings endings = {0};
    MH_EACH (const mh_file_format, format, &it->formats.all) {
        if (format->read) {
            mh_format_endings(format, &endings);
        }
    }
    mh_office_endings(&endings);
    MH_PUSH(&endings, NULL);
    if (wanted) {
        mh_picker_open(it->wall, mh_panel_seat(it->wall, it->owner)->number,
                       &(mh_picker_request){.title = N_("Choose a file to import"),
                                            .endings = (const char *const *)endings.items,
                                            .choose = import_file,
                                            .starts_in_documents = true});
    }
    mh_strings_release(&endings);
    mh_format_search_release(it);
}

void mh_import_panel_open(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_close(wall, seat->number);
    mh_format_search_start(wall, seat->number, open_import_picker);
}
