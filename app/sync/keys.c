#include "sync/keys.h"

#include "base/log.h"
#include "platform/files.h"
#include "platform/system.h"

#include <sodium.h>
#include <string.h>

enum {
    TOKEN_LENGTH = 2 * MH_TOKEN_BYTES,
    LARGEST_FILE = 256,
    LONGEST_PATH = 1 << 15
};

static mh_token spell(const uint8_t bytes[MH_TOKEN_BYTES]) {
    mh_token token;
    sodium_bin2hex(token.text, sizeof token.text, bytes, MH_TOKEN_BYTES);
    return token;
}

mh_token mh_token_make(void) {
    uint8_t chance[MH_TOKEN_BYTES];
    mh_random_fill(chance, sizeof chance);
    return spell(chance);
}

mh_keys mh_keys_make(void) {
    return (mh_keys){.edit = mh_token_make(), .view = mh_token_make(), .wall = mh_token_make()};
}

bool mh_token_matches(const mh_token *token, const char *offered) {
    return offered && strlen(offered) == TOKEN_LENGTH &&
           sodium_memcmp(token->text, offered, TOKEN_LENGTH) == 0;
}

static char *path_of(const char *home, const char *session, const char *ending) {
    uint8_t hash[crypto_hash_sha256_BYTES];
    crypto_hash_sha256(hash, (const uint8_t *)session, strlen(session));
    return mh_format("%s/links/%s.%s", home, spell(hash).text, ending);
}

char *mh_keys_members_path(const char *home, const char *session) {
    return path_of(home, session, "roll");
}

char *mh_keys_owner(const char *home, const char *session) {
    char *path = path_of(home, session, "owner");
    mh_bytes text = {0};
    char *owner = mh_file_read(path, LONGEST_PATH, &text, NULL) && text.count
                      ? mh_string_copy_part((const char *)text.items, text.count)
                      : mh_string_copy(session);
    MH_RELEASE(&text);
    free(path);
    return owner;
}

void mh_keys_share(const char *home, const char *owner, const char *session) {
    char *path = path_of(home, session, "owner");
    char *folder = mh_path_parent(path);
    mh_error error;
    if (!mh_folder_make_private(folder, &error) ||
        !mh_file_write(path, mh_span_of_text(owner), &error)) {
        mh_log("the links will differ after a restart: %s", error.message);
    }
    free(folder);
    free(path);
}

void mh_keys_follow(const char *home, const char *from, const char *to) {
    char *owner = mh_keys_owner(home, from);
    mh_keys_share(home, owner, to);
    mh_keys_share(home, mh_token_make().text, from);
    free(owner);
}

/* Yields what follows the token and its space, or NULL. */
static const char *read_token(const char *text, mh_token *token) {
    if (!text || strspn(text, "0123456789abcdef") != TOKEN_LENGTH || text[TOKEN_LENGTH] != ' ') {
        return NULL;
    }
    memcpy(token->text, text, TOKEN_LENGTH);
    return text + TOKEN_LENGTH + 1;
}

mh_keys mh_keys_recall(const char *home, const char *session) {
    char *path = path_of(home, session, "txt");
    mh_bytes line = {0};
    mh_file_read(path, LARGEST_FILE, &line, NULL);
    MH_PUSH(&line, 0);
    mh_keys keys = mh_keys_make();
    const char *port = read_token(read_token((const char *)line.items, &keys.edit), &keys.view);
    if (port) {
        char *rest = NULL;
        keys.port = (uint16_t)strtoul(port, &rest, 10);
        /* Release 1 wrote none. */
        read_token(rest + (*rest == ' '), &keys.wall);
    } else {
        keys = mh_keys_make();
    }
    MH_RELEASE(&line);
    free(path);
    return keys;
}

bool mh_keys_keep(const char *home, const char *session, const mh_keys *keys, mh_error *error) {
    char *path = path_of(home, session, "txt");
    char *folder = mh_path_parent(path);
    char *line =
        mh_format("%s %s %d %s \n", keys->edit.text, keys->view.text, keys->port, keys->wall.text);
    bool kept =
        mh_folder_make_private(folder, error) && mh_file_write(path, mh_span_of_text(line), error);
    free(line);
    free(folder);
    free(path);
    return kept;
}

void mh_keys_forget(const char *home, const char *session) {
    char *path = path_of(home, session, "txt");
    char *stored = mh_keys_members_path(home, session);
    mh_file_remove(path, NULL);
    mh_file_remove(stored, NULL);
    free(stored);
    free(path);
}
