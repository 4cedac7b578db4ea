#include "guests/downloads.h"

#include "base/log.h"
#include "base/utf8.h"
#include "board/guest_rules.h"
#include "formats/formats.h"
#include "guests/guest_file.h"
#include "platform/system.h"
#include "platform/worker.h"

#include <sodium.h>
#include <string.h>

#define ASSET_PATH "/asset/"
#define PDF_PATH "/board.pdf"
#define BYTES_PER_MS 32768.0
/* Making a PDF takes a core. */
#define REST_AFTER_PDF_MS 1000.0
enum {
    MAX_WAITING = 600,
    NAME_SIZE = 121,
    MAX_KEPT_BYTES = 48 << 20
};

typedef struct download {
    mh_downloads *owner;
    mh_guest_file file;
    mh_id image;       /* the object that a picture was last asked for by, or 0 */
    mh_id reader;      /* of a PDF: an author who has private pages, or 0 for all others */
    size_t operations; /* that a PDF holds, once it is begun */
    bool is_begun, is_made;
    MH_ARRAY(mh_connection) waiting;
} download;

struct mh_downloads {
    mh_net *net;
    mh_session *session;
    const mh_board *board;
    const mh_plugins *plugins;
    mh_worker *worker;
    mh_page_service page_service; /* the worker's, while it is busy */
    atomic_bool is_closing;
    MH_ARRAY(download *) all; /* oldest first */
    size_t waiting, kept_bytes;
    bool is_busy;
    mh_time next_answer, next_pdf;
};

static bool is_open(void *self) {
    return !((mh_downloads *)self)->is_closing;
}

mh_downloads *mh_downloads_create(mh_net *net, mh_session *session, const mh_plugins *plugins,
                                  void (*wake)(void *context), void *context) {
    mh_downloads *self = MH_NEW(mh_downloads);
    self->net = net;
    self->session = session;
    self->plugins = plugins;
    self->board = mh_editor_board(mh_session_editor(session));
    self->page_service.cancel_check = (mh_cancel_check){is_open, self};
    self->worker = mh_worker_start(wake, context);
    return self;
}

static void discard(mh_downloads *self, size_t index) {
    download *it = self->all.items[index];
    self->kept_bytes -= it->is_made ? it->file.file.count : 0;
    MH_REMOVE(&self->all, index);
    mh_guest_file_release(&it->file);
    MH_RELEASE(&it->waiting);
    free(it);
}

void mh_downloads_destroy(mh_downloads *self) {
    self->is_closing = true;
    mh_worker_stop(self->worker);
    mh_page_service_release(&self->page_service);
    while (self->all.count) {
        discard(self, self->all.count - 1);
    }
    MH_RELEASE(&self->all);
    free(self);
}

void mh_downloads_refuse(mh_net *net, mh_connection request, int status, const char *sentence) {
    mh_net_respond(net, request,
                   &(mh_net_response){.status = status,
                                      .headers = "Cache-Control: no-store\r\n",
                                      .body = mh_span_of_text(sentence)});
}

bool mh_downloads_serves(const char *path) {
    return mh_string_equals(path, PDF_PATH) || mh_string_starts_with(path, ASSET_PATH);
}

/* A file that a guest may have. */
typedef struct image_source {
    bool is_found;
    mh_id object;
    mh_guest_picture picture;
    mh_span content; /* only of one in an overlay */
} image_source;

static bool asks_for(const mh_net_request *request, const uint8_t *hash) {
    char text[2 * MH_ASSET_HASH_SIZE + 1];
    sodium_bin2hex(text, sizeof text, hash, MH_ASSET_HASH_SIZE);
    return mh_string_equals(request->path + strlen(ASSET_PATH), text);
}

static image_source find_in_overlays(const mh_downloads *self, const mh_net_request *request,
                                     mh_id author, uint32_t seat) {
    MH_EACH (mh_overlay_state *const, each, mh_overlays(self->plugins)) {
        const mh_overlay *overlay = &(*each)->description;
        if ((overlay->flags & MH_OVERLAY_PRIVATE && (!seat || overlay->seat != seat)) ||
            (overlay->page && !mh_guest_may_see(self->board, author, overlay->page))) {
            continue;
        }
        MH_EACH (const mh_overlay_item, item, &(*each)->items) {
            if (item->picture && asks_for(request, item->picture->hash)) {
                image_source it = {.is_found = true,
                                   .content = mh_bytes_span(&item->picture->file)};
                memcpy(it.picture.hash, item->picture->hash, sizeof it.picture.hash);
                memcpy(it.picture.name, item->picture->hash, sizeof it.picture.name);
                return it;
            }
        }
    }
    return (image_source){0};
}

/* The object that the request names must be on the board now and show that file, under the covers
 * that it has now. Object 0 stands for the overlays. */
static image_source image_asked_for(const mh_downloads *self, const mh_net_request *request,
                                    mh_id author, uint32_t seat) {
    char *object = mh_net_query_value(request->query, "object");
    mh_id id = object ? strtoull(object, NULL, 10) : 0;
    free(object);
    if (!id) {
        return find_in_overlays(self, request, author, seat);
    }
    const mh_node *node = mh_board_node(self->board, id);
    if (!node || node->object.kind != MH_KIND_IMAGE || node->asset.size != MH_ASSET_HASH_SIZE ||
        !mh_guest_may_see(self->board, author, node->object.page) ||
        mh_is_withheld(self->board, node)) {
        return (image_source){0};
    }
    image_source it = {.object = id, .picture = mh_guest_picture_of(self->board, node)};
    it.is_found = asks_for(request, it.picture.name);
    return it;
}

/* A picture is not worth making for covers that have moved on while it waited. */
static bool has_other_masks(const mh_downloads *self, const download *it) {
    const mh_node *node = it->image ? mh_board_node(self->board, it->image) : NULL;
    if (!node) {
        return false;
    }
    mh_guest_picture now = mh_guest_picture_of(self->board, node);
    MH_RELEASE(&now.masks);
    return memcmp(now.name, it->file.picture.name, sizeof now.name) != 0;
}

static bool is_outdated(const mh_downloads *self, const download *it) {
    return it->file.is_board && it->is_begun &&
           it->operations != mh_board_measure(self->board).operations;
}

static bool has_private_page(const mh_board *board, mh_id author) {
    MH_EACH (const mh_node *const, page, mh_board_pages(board)) {
        if ((*page)->object.author == author && (*page)->object.style & MH_PAGE_PRIVATE) {
            return true;
        }
    }
    return false;
}

/* Of the whole board if there is no image. */
static download *download_of(mh_downloads *self, const image_source *image, mh_id author) {
    download wanted = {.owner = self,
                       .reader = !image && has_private_page(self->board, author) ? author : 0,
                       .file = {.is_board = !image,
                                .page_service = &self->page_service,
                                .is_unwanted = &self->is_closing}};
    if (image) {
        wanted.file.picture = image->picture;
        wanted.image = image->object;
    }
    MH_EACH (download *, each, &self->all) {
        download *it = *each;
        if (it->file.is_board == !image && it->file.picture.page == wanted.file.picture.page &&
            it->reader == wanted.reader &&
            memcmp(it->file.picture.name, wanted.file.picture.name, MH_ASSET_HASH_SIZE) == 0 &&
            !is_outdated(self, it)) {
            it->image = wanted.image;
            return it;
        }
    }
    wanted.file.picture.masks = (mh_masks){0};
    for (size_t i = 0; image && i < image->picture.masks.count; i++) {
        MH_PUSH(&wanted.file.picture.masks, image->picture.masks.items[i]);
    }
    if (image && image->content.size) {
        mh_bytes_append(&wanted.file.content, image->content.data, image->content.size);
    }
    MH_PUSH(&self->all, mh_duplicate(&wanted, sizeof wanted));
    return MH_LAST(&self->all);
}

void mh_downloads_ask(mh_downloads *self, mh_connection connection, const mh_net_request *request,
                      mh_id author, uint32_t seat) {
    bool is_pdf = mh_string_equals(request->path, PDF_PATH);
    image_source image = is_pdf ? (image_source){0} : image_asked_for(self, request, author, seat);
    if (!is_pdf && !image.is_found) {
        mh_downloads_refuse(self->net, connection, 404, "That picture is not on the board.");
    } else if (self->waiting == MAX_WAITING) {
        mh_downloads_refuse(self->net, connection, 429, "The host is busy. Try again in a moment.");
    } else {
        download *it = download_of(self, is_pdf ? NULL : &image, author);
        MH_PUSH(&it->waiting, connection);
        self->waiting++;
    }
    MH_RELEASE(&image.picture.masks);
}

static void make(void *it) {
    mh_guest_file_make(&((download *)it)->file);
}

static void finish(void *data, bool wanted) {
    download *it = data;
    mh_downloads *self = it->owner;
    if (wanted && !it->file.type) {
        mh_log("a guest's download failed: %s", it->file.error.message);
    }
    it->is_made = true;
    self->is_busy = false;
    self->kept_bytes += it->file.file.count;
    self->next_pdf = it->file.is_board ? mh_clock_now() + REST_AFTER_PDF_MS : self->next_pdf;
}

static void begin(mh_downloads *self, download *it) {
    if (it->file.is_board) {
        it->file.session = mh_origin_share_with_log(mh_origin_of(self->session));
        it->operations = mh_board_measure(self->board).operations;
        MH_EACH (const mh_node *const, page, mh_board_pages(self->board)) {
            if (mh_guest_may_see(self->board, it->reader, (*page)->object.id)) {
                MH_PUSH(&it->file.pages, (*page)->object.id);
            }
        }
    } else {
        it->file.session = mh_origin_share(mh_origin_of(self->session));
    }
    it->is_begun = self->is_busy = true;
    mh_worker_submit(self->worker, (mh_job){make, finish, it});
}

/* For free(). All of the name is escaped, as RFC 8187 allows. */
static char *headers_of_pdf(const mh_downloads *self) {
    char name[NAME_SIZE];
    char escaped[3 * NAME_SIZE] = "";
    char *title = mh_export_title(self->board, mh_session_path(self->session));
    mh_utf8_copy(name, sizeof name, title);
    free(title);
    for (size_t i = 0; name[i]; i++) {
        snprintf(escaped + 3 * i, sizeof escaped - 3 * i, "%%%02X", (uint8_t)name[i]);
    }
    return mh_format("Cache-Control: no-store\r\nContent-Disposition: attachment; "
                     "filename=board.pdf; filename*=UTF-8''%s.pdf\r\n",
                     escaped);
}

static void answer(mh_downloads *self, download *it, mh_time now) {
    const mh_guest_file *made = &it->file;
    mh_connection connection = it->waiting.items[0];
    MH_REMOVE(&it->waiting, 0);
    self->waiting--;
    self->next_answer = now + (double)made->file.count / BYTES_PER_MS;
    if (!made->type) {
        mh_downloads_refuse(self->net, connection, 500, "The host could not make this file.");
        return;
    }
    char *headers = made->is_board ? headers_of_pdf(self)
                                   : mh_string_copy("Cache-Control: private, max-age=3600\r\n");
    mh_net_respond(self->net, connection,
                   &(mh_net_response){
                       .type = made->type, .headers = headers, .body = mh_bytes_span(&made->file)});
    free(headers);
}

static void give_up(mh_downloads *self, download *it) {
    MH_EACH (const mh_connection, connection, &it->waiting) {
        mh_downloads_refuse(self->net, *connection, 404, "That picture is not on the board.");
    }
    self->waiting -= it->waiting.count;
    it->waiting.count = 0;
    it->is_begun = it->is_made = true;
}

mh_time mh_downloads_tick(mh_downloads *self, mh_time now) {
    mh_worker_finish_ready(self->worker);
    mh_time due = HUGE_VAL;
    for (size_t i = 0; i < self->all.count;) {
        download *it = self->all.items[i];
        if (it->is_made && it->waiting.count && now >= self->next_answer) {
            answer(self, it, now);
        }
        if (!it->is_begun && it->file.is_board && now < self->next_pdf) {
            due = mh_min(due, self->next_pdf);
        } else if (!it->is_begun && !self->is_busy) {
            (has_other_masks(self, it) ? give_up : begin)(self, it);
        }
        due = it->is_made && it->waiting.count ? mh_min(due, self->next_answer) : due;
        if (it->is_made && !it->waiting.count &&
            (self->kept_bytes > MAX_KEPT_BYTES || !it->file.type || is_outdated(self, it))) {
            discard(self, i);
        } else {
            i++;
        }
    }
    return due;
}
