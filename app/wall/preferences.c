/* Putting the user's settings into effect. */
#include "wall/internal.h"
#include "wall/language.h"

typedef struct saving {
    mh_wall *wall;
    mh_settings_save *save;
} saving;

static void start_saving(void *context);

static void run_saving(void *data) {
    mh_settings_save_run(((saving *)data)->save);
}

static void finish_saving(void *data, bool wanted) {
    (void)wanted;
    mh_wall *wall = ((saving *)data)->wall;
    mh_error error;
    if (!mh_settings_save_end(wall->settings_file, ((saving *)data)->save, &error)) {
        mh_warn(wall, error.message);
    }
    free(data);
    wall->is_saving_settings = false;
    start_saving(wall);
}

static void start_saving(void *context) {
    mh_wall *wall = context;
    saving job = {wall,
                  wall->is_saving_settings ? NULL : mh_settings_save_begin(wall->settings_file)};
    if (job.save) {
        wall->is_saving_settings = true;
        mh_disk_job_start_in_home(
            wall, (mh_job){run_saving, finish_saving, mh_duplicate(&job, sizeof job)});
    }
}

void mh_preferences_load(mh_wall *wall) {
    wall->settings_file = mh_settings_open(wall->home);
    wall->settings = mh_settings_values(wall->settings_file);
    mh_settings_defer_saving(wall->settings_file, start_saving, wall);
    MH_EACH (char *const, problem, mh_settings_problems(wall->settings_file)) {
        mh_warn(wall, *problem);
    }
    mh_wall_language_load(wall);
    wall->finger_mode = (mh_finger_mode)wall->settings->touch;
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        wall->chrome.seats[i].keyboard.script = (uint32_t)wall->settings->keyboard;
    }
}

mh_router_settings mh_preferences_for_router(const mh_wall *wall) {
    return (mh_router_settings){.mode =
                                    wall->is_read_only ? MH_FINGERS_NAVIGATE : wall->finger_mode,
                                .pixels_per_mm = wall->metrics.pixels_per_mm,
                                .is_scale_guessed = wall->metrics.size_source == MH_SIZE_ASSUMED,
                                .hand_span_mm = wall->settings->hand_span_mm,
                                .palm_mm = wall->settings->palm_size_mm,
                                .palm_erases = wall->settings->palm_erase,
                                .space_held = wall->space_held};
}

void mh_preferences_apply(mh_wall *wall) {
    mh_window_choose_display(wall->window, wall->settings->monitor);
    mh_window_set_screen_width(wall->window, wall->settings->screen_width_mm);
    wall->metrics = mh_window_measure(wall->window);
    if (wall->metrics.width > 0 && wall->metrics.height > 0) {
        wall->view_size = mh_vec(wall->metrics.width, wall->metrics.height);
    }
    wall->phantoms.pixels_per_mm = wall->metrics.pixels_per_mm;
    if (wall->surface) {
        mh_surface_configure(wall->surface,
                             &(mh_surface_settings){.router = mh_preferences_for_router(wall),
                                                    .is_read_only = wall->is_read_only,
                                                    .is_table = wall->settings->table,
                                                    .times_holds = true});
    }
    wall->view_changed = true;
}

void mh_preferences_set(mh_wall *wall, const char *name, const char *value) {
    mh_error error;
    if (!mh_settings_set(wall->settings_file, name, value, &error)) {
        mh_warn(wall, error.message);
    }
    mh_preferences_apply(wall);
}

void mh_preferences_set_number(mh_wall *wall, const char *name, double value) {
    char *spelled = mh_setting_spell_number(value);
    mh_preferences_set(wall, name, spelled);
    free(spelled);
}
