#include "guests/join_code.h"

#include "guests/downloads.h"
#include "language/phrases.h"
#include "platform/system.h"

#include <ctype.h>
#include <sodium.h>
#include <string.h>

#define SHORTEST_WAIT_MS 300.0
#define LONGEST_WAIT_MS 5000.0
enum {
    FREE_TRIES = 3,
    MAX_WAITING = 4000,
    MAX_ADDRESSES = 4000
};

/* None that could be taken for another. */
static const char letters[] = "23456789ABCDEFGHJKMNPQRSTUVWXYZ";

void mh_join_code_make(char code[MH_JOIN_CODE_LENGTH + 1]) {
    if (code[0]) {
        return;
    }
    for (size_t i = 0; i < MH_JOIN_CODE_LENGTH; i++) {
        code[i] = letters[mh_random_bits() % (sizeof letters - 1)];
    }
    code[MH_JOIN_CODE_LENGTH] = '\0';
}

void mh_join_codes_release(mh_join_codes *codes) {
    MH_RELEASE(&codes->tries);
    mh_map_release(&codes->wrong_tries, free);
}

/* In any case, and with spaces and dashes anywhere. One that is too long matches nothing. */
static void read_code(const char *typed, char code[MH_JOIN_CODE_LENGTH + 1]) {
    size_t length = 0;
    for (; typed && *typed && length <= MH_JOIN_CODE_LENGTH; typed++) {
        if (*typed != ' ' && *typed != '-') {
            code[length++] = (char)toupper((unsigned char)*typed);
        }
    }
}

static bool matches(const char *shown, const char *offered) {
    return shown[0] && sodium_memcmp(shown, offered, MH_JOIN_CODE_LENGTH + 1) == 0;
}

/* NULL once there are too many addresses to tell apart. */
static unsigned *wrong_tries_of(mh_join_codes *codes, const char *address) {
    uint64_t key = mh_hash_bytes(0, address, strlen(address));
    if (!mh_map_get(&codes->wrong_tries, key) && codes->wrong_tries.count < MAX_ADDRESSES) {
        mh_map_put(&codes->wrong_tries, key, MH_NEW(unsigned));
    }
    return mh_map_get(&codes->wrong_tries, key);
}

void mh_join_codes_try(mh_join_codes *codes, mh_net *net, const mh_net_event *request) {
    if (codes->tries.count == MAX_WAITING) {
        mh_downloads_refuse(net, request->connection, 429, N_("The host is busy. Try again."));
        return;
    }
    mh_code_try it = {.connection = request->connection};
    char *typed = mh_net_query_value(request->request.query, "code");
    read_code(typed, it.code);
    free(typed);
    unsigned *wrong = wrong_tries_of(codes, request->request.address);
    double doublings = wrong ? mh_max(0, (double)*wrong - FREE_TRIES) : HUGE_VAL;
    it.due = mh_clock_now() + mh_min(SHORTEST_WAIT_MS * exp2(doublings), LONGEST_WAIT_MS);
    if (wrong && *wrong < UINT8_MAX) {
        *wrong += !matches(codes->edit, it.code) && !matches(codes->view, it.code);
    }
    MH_PUSH(&codes->tries, it);
}

mh_time mh_join_codes_answer(mh_join_codes *codes, mh_net *net, const mh_keys *keys, mh_time now) {
    mh_time due = HUGE_VAL;
    size_t left = 0;
    MH_EACH (const mh_code_try, it, &codes->tries) {
        if (now < it->due) {
            due = mh_min(due, it->due);
            codes->tries.items[left++] = *it;
        } else if (matches(codes->edit, it->code) || matches(codes->view, it->code)) {
            const char *token = matches(codes->edit, it->code) ? keys->edit.text : keys->view.text;
            mh_net_respond(net, it->connection,
                           &(mh_net_response){.headers = "Cache-Control: no-store\r\n",
                                              .body = mh_span_of_text(token)});
        } else {
            mh_downloads_refuse(net, it->connection, 403, N_("That is not the code on show."));
        }
    }
    codes->tries.count = left;
    return due;
}
