#include "vote/ballots.h"

#include "common/touch.h"

#include <manyhands/words.h>
#include <string.h>

static void ask(const mh_host *host, const ballot *it) {
    const char *choices[MAX_CHOICES];
    for (size_t i = 0; i < it->box->kind->count; i++) {
        choices[i] = mh_gettext(host, it->seat, it->box->kind->choices[i]);
    }
    const char *text = mh_gettext(host, it->seat, "Class vote · only the totals are shown");
    host->overlay->ask(host, it->overlay,
                       &(mh_question){.size = sizeof(mh_question),
                                      .chosen = it->chosen,
                                      .text = text,
                                      .choices = choices,
                                      .count = it->box->kind->count});
}

static void on_answer(const mh_host *host, uint32_t index, void *data) {
    ballot *it = data;
    bool is_first = !it->chosen;
    it->chosen = index + 1;
    ask(host, it);
    if (is_first) {
        it->box->on_first_answer(host);
    }
}

/* A new one, or else that of someone who left without answering. NULL if there is neither. */
static ballot *spare_ballot(const mh_host *host, ballot_box *box) {
    if (box->count < MAX_BALLOTS) {
        return &box->ballots[box->count++];
    }
    for (ballot *it = box->ballots; it < box->ballots + box->count; it++) {
        if (!it->is_here && !it->chosen) {
            host->overlay->destroy(host, it->overlay);
            return it;
        }
    }
    return NULL;
}

static ballot *ballot_of(ballot_box *box, uint32_t seat) {
    for (ballot *it = box->ballots; it < box->ballots + box->count; it++) {
        if (it->seat == seat) {
            return it;
        }
    }
    return NULL;
}

void ballots_follow_seat(const mh_host *host, ballot_box *box, uint32_t seat) {
    bool is_here = seat_numbered(host, seat).flags & MH_SEAT_GUEST;
    ballot *it = ballot_of(box, seat);
    if (it) {
        it->is_here = is_here;
        return;
    }
    it = is_here ? spare_ballot(host, box) : NULL;
    if (!it) {
        return;
    }
    *it = (ballot){.box = box};
    const mh_overlay description = {.size = sizeof description,
                                    .seat = seat,
                                    .data = it,
                                    .flags = MH_OVERLAY_PRIVATE,
                                    .on_answer = on_answer};
    /* They may have gone again meanwhile. */
    if (host->overlay->create(host, &description, &it->overlay) == MH_OK) {
        it->seat = seat;
        it->is_here = true;
        ask(host, it);
    }
}

void ballots_open(const mh_host *host, ballot_box *box, const vote_kind *kind,
                  void (*on_first_answer)(const mh_host *host)) {
    box->kind = kind;
    box->on_first_answer = on_first_answer;
    mh_seat_list seats = {0};
    host->wall->seats(host, &seats);
    for (size_t i = 0; i < seats.count; i++) {
        ballots_follow_seat(host, box, seats.items[i]);
    }
}

tally ballots_count(const ballot_box *box) {
    tally counts = {0};
    for (const ballot *it = box->ballots; it < box->ballots + box->count; it++) {
        counts.asked += it->chosen || it->is_here;
        if (it->chosen) {
            counts.answered++;
            counts.answers[it->chosen - 1]++;
        }
    }
    return counts;
}

void ballots_close(const mh_host *host, ballot_box *box) {
    for (size_t i = 0; i < box->count; i++) {
        host->overlay->destroy(host, box->ballots[i].overlay);
    }
    memset(box, 0, sizeof *box);
}
