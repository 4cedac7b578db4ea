#include "ui/control_map.h"

#include "ui/control_text.h"

#include <string.h>

static void append_line(mh_bytes *map, const mh_control *control) {
    mh_rect target = mh_control_target(control);
    const char *state = control->flags & MH_DISABLED   ? "disabled"
                        : control->flags & MH_SELECTED ? "selected"
                                                       : "normal";
    const char *text = control->text ? control->text : "";
    char *line =
        mh_format("%s\t%.0f\t%.0f\t%.0f\t%.0f\t%s\t%.*s\n", control->name, target.left, target.top,
                  target.right, target.bottom, state, (int)strcspn(text, "\t\n"), text);
    mh_bytes_append(map, line, strlen(line));
    free(line);
}

void mh_ui_list_controls(const mh_ui *ui, mh_bytes *map) {
    MH_EACH (const mh_listed_control, each, &ui->controls) {
        if (each->control.name) {
            append_line(map, &each->control);
        }
    }
}

static void append_clipped(mh_bytes *list, const mh_control *control, const char *text) {
    char *line = mh_format("%s\t%s\n", control->name ? control->name : "", text);
    mh_bytes_append(list, line, strlen(line));
    free(line);
}

void mh_ui_list_clipped(const mh_ui *ui, mh_bytes *list) {
    MH_EACH (const mh_listed_control, each, &ui->controls) {
        const mh_control *control = &each->control;
        if (control->text && control->kind != MH_CONTROL_CODE &&
            mh_control_fit_text(ui->painter, control).is_clipped) {
            append_clipped(list, control, control->text);
        }
        if (control->detail && mh_control_fit_detail(ui->painter, control).is_clipped) {
            append_clipped(list, control, control->detail);
        }
    }
}
