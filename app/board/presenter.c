#include "board/presenter.h"

#include "board/presented.h"

static mh_board *board_of(const mh_presenter *presenter) {
    return mh_editor_board(presenter->editor);
}

static mh_handle begin_step(const mh_presenter *presenter) {
    return mh_editor_begin_step(presenter->editor, mh_editor_nobody(presenter->editor));
}

static void write_reveal(const mh_presenter *presenter, mh_handle step, const mh_node *node,
                         mh_reveal wanted) {
    mh_reveal now = mh_node_reveal(node);
    uint32_t fields = wanted.step != now.step           ? MH_REVEAL_FIELDS
                      : wanted.revealed != now.revealed ? MH_FIELD_REVEALED
                                                        : 0U;
    if (fields) {
        mh_editor_change(presenter->editor, step, node->object.id,
                         &(mh_patch){.fields = fields, .reveal = wanted});
    }
}

static void set_revealed(const mh_presenter *presenter, mh_handle step, const mh_node *node,
                         uint32_t revealed) {
    write_reveal(presenter, step, node, (mh_reveal){mh_node_reveal(node).step, revealed});
}

mh_reveal_progress mh_presenter_progress(const mh_board *board, mh_id page) {
    mh_reveal_progress progress = {0};
    uint32_t first_lacking = UINT32_MAX;
    mh_nodes all = {0};
    mh_board_list_presented(board, page, &all);
    MH_EACH (const mh_node *, node, &all) {
        mh_reveal it = mh_node_reveal(*node);
        progress.steps = it.step > progress.steps ? it.step : progress.steps;
        if (it.revealed != MH_REVEALED_NONE && it.step > progress.step) {
            progress.step = it.step;
        }
        if (it.revealed != MH_REVEALED_ALL && it.step < first_lacking) {
            first_lacking = it.step;
        }
    }
    progress.is_partial = first_lacking <= progress.step;
    MH_RELEASE(&all);
    return progress;
}

static void draw_until(mh_presenter *presenter, double elapsed_ms) {
    size_t kept = 0;
    MH_EACH (const mh_reveal_item, item, &presenter->items) {
        mh_reveal now = mh_node_reveal(item->node);
        /* Another wall may have finished it. */
        uint32_t revealed = now.revealed == MH_REVEALED_ALL
                                ? MH_REVEALED_ALL
                                : mh_reveal_item_at(item, elapsed_ms, &presenter->scratch);
        set_revealed(presenter, presenter->drawing, item->node, revealed);
        if (revealed != MH_REVEALED_ALL) {
            presenter->items.items[kept++] = *item;
        }
    }
    presenter->items.count = kept;
    if (presenter->drawing && !kept) {
        mh_editor_end_step(presenter->editor, presenter->drawing);
        presenter->drawing = 0;
    }
}

static void finish_drawing(mh_presenter *presenter) {
    draw_until(presenter, HUGE_VAL);
}

void mh_presenter_update(mh_presenter *presenter) {
    draw_until(presenter, mh_editor_time(presenter->editor) - presenter->started_ms);
}

void mh_presenter_release(mh_presenter *presenter) {
    finish_drawing(presenter);
    MH_RELEASE(&presenter->items);
    MH_RELEASE(&presenter->scratch);
}

static void forget_steps(const mh_presenter *presenter, mh_handle step, mh_id page) {
    mh_nodes all = {0};
    mh_board_list_presented(board_of(presenter), page, &all);
    MH_EACH (const mh_node *, node, &all) {
        write_reveal(presenter, step, *node, (mh_reveal){0});
    }
    MH_RELEASE(&all);
}

void mh_presenter_begin(mh_presenter *presenter, mh_id page) {
    finish_drawing(presenter);
    mh_handle step = begin_step(presenter);
    forget_steps(presenter, step, page);
    mh_reveal_items plan = {0};
    mh_reveal_steps_plan(board_of(presenter), page, &plan);
    MH_EACH (const mh_reveal_item, item, &plan) {
        write_reveal(presenter, step, item->node, (mh_reveal){item->step, MH_REVEALED_NONE});
    }
    MH_RELEASE(&plan);
    mh_editor_end_step(presenter->editor, step);
}

static void show_up_to(const mh_presenter *presenter, mh_id page, uint32_t last) {
    mh_handle step = begin_step(presenter);
    mh_nodes all = {0};
    mh_board_list_presented(board_of(presenter), page, &all);
    MH_EACH (const mh_node *, node, &all) {
        if (mh_node_reveal(*node).step <= last) {
            set_revealed(presenter, step, *node, MH_REVEALED_ALL);
        }
    }
    MH_RELEASE(&all);
    mh_editor_end_step(presenter->editor, step);
}

/* Those of the lowest step from `least` on: a step is empty once its objects have left the page. */
static mh_nodes list_step(const mh_board *board, mh_id page, uint32_t least) {
    mh_nodes all = {0};
    mh_board_list_presented(board, page, &all);
    uint32_t lowest = UINT32_MAX;
    size_t kept = 0;
    MH_EACH (const mh_node *const, node, &all) {
        uint32_t step = mh_node_reveal(*node).step;
        if (step >= least && step <= lowest) {
            kept = step < lowest ? 0 : kept;
            lowest = step;
            all.items[kept++] = *node;
        }
    }
    all.count = kept;
    return all;
}

static mh_rect begin_drawing(mh_presenter *presenter, mh_id page, uint32_t number) {
    mh_nodes step = list_step(board_of(presenter), page, number);
    mh_rect bounds = mh_rect_empty();
    size_t kept = 0;
    presenter->drawing = begin_step(presenter);
    presenter->started_ms = mh_editor_time(presenter->editor);
    MH_EACH (const mh_node *const, node, &step) {
        if (mh_node_is_unrevealed(*node)) {
            bounds = mh_rect_union(bounds, (*node)->object.bounds);
            step.items[kept++] = *node;
        } else {
            /* It was erased, and that may be undone. */
            set_revealed(presenter, presenter->drawing, *node, MH_REVEALED_ALL);
        }
    }
    step.count = kept;
    mh_reveal_steps_schedule(&step, &presenter->items);
    MH_RELEASE(&step);
    draw_until(presenter, 0);
    return bounds;
}

bool mh_presenter_next(mh_presenter *presenter, mh_id page, mh_rect *bounds) {
    mh_reveal_progress progress = mh_presenter_progress(board_of(presenter), page);
    *bounds = mh_rect_empty();
    finish_drawing(presenter);
    if (progress.is_partial) {
        show_up_to(presenter, page, progress.step);
    } else if (progress.step < progress.steps) {
        *bounds = begin_drawing(presenter, page, progress.step + 1);
    }
    return progress.is_partial || progress.step < progress.steps;
}

bool mh_presenter_back(mh_presenter *presenter, mh_id page) {
    finish_drawing(presenter);
    uint32_t last = mh_presenter_progress(board_of(presenter), page).step;
    if (!last) {
        return false;
    }
    mh_handle step = begin_step(presenter);
    mh_nodes due = list_step(board_of(presenter), page, last);
    while (due.count) {
        const mh_node *node = due.items[--due.count];
        write_reveal(presenter, step, node, (mh_reveal){last, MH_REVEALED_NONE});
        /* What the eraser has left of it since goes with it. */
        for (const mh_node *piece = mh_node_extra_of((mh_node *)node)->first_piece; piece;
             piece = piece->extra->next_piece) {
            if (piece->exists && piece->object.page == page && !mh_node_reveal(piece).step) {
                MH_PUSH(&due, piece);
            }
        }
    }
    MH_RELEASE(&due);
    mh_editor_end_step(presenter->editor, step);
    return true;
}

void mh_presenter_show_all(mh_presenter *presenter, mh_id page) {
    finish_drawing(presenter);
    show_up_to(presenter, page, UINT32_MAX);
}

void mh_presenter_end(mh_presenter *presenter) {
    finish_drawing(presenter);
    mh_handle step = begin_step(presenter);
    MH_EACH (const mh_node *const, page, mh_board_pages(board_of(presenter))) {
        forget_steps(presenter, step, (*page)->object.id);
    }
    mh_editor_end_step(presenter->editor, step);
}
