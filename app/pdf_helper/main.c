/* manyhands-pdf: the program in which other people's PDFs are parsed, so that a bad one cannot harm
 * the wall. It answers the requests of pdf/protocol.h until its input ends, and opens no file. */
#include "pdf/protocol.h"
#include "pdf_helper/document.h"
#include "pdf_helper/merge.h"
#include "platform/helper_process.h"

#include <string.h>

typedef struct helper {
    pdf_document document;
    pdf_merge merge;
    mh_bytes request, reply;
    mh_error error;
} helper;

static uint32_t add_source(helper *self) {
    pdf_source *source = source_open(&self->request, &self->error);
    if (!source) {
        self->merge.at_fault = self->merge.sources.count + 1;
        return MH_PDF_FAILED;
    }
    MH_PUSH(&self->merge.sources, source);
    return MH_PDF_DONE;
}

static uint32_t merge(helper *self, mh_reader request) {
    for (uint64_t count = mh_read_unsigned(&request); count > 0 && !request.failed; count--) {
        placed_page page = {0};
        mh_span place = mh_read_bytes(&request, sizeof page.place);
        if (place.data) {
            memcpy(&page.place, place.data, sizeof page.place);
            MH_PUSH(&self->merge.placed, page);
        }
    }
    mh_span merged;
    if (!merge_run(&self->merge, request.rest, &merged, &self->error)) {
        return MH_PDF_FAILED;
    }
    mh_bytes_append(&self->reply, merged.data, merged.size);
    return MH_PDF_DONE;
}

static uint32_t answer(helper *self, uint32_t kind) {
    mh_reader request = {mh_bytes_span(&self->request), false};
    switch (kind) {
    case MH_PDF_OPEN:
        return document_open(&self->document, &self->request, &self->reply, &self->error);
    case MH_PDF_DRAW:
        return document_draw(&self->document, request, &self->reply, &self->error);
    case MH_PDF_WORDS:
        return document_words(&self->document, request, &self->reply, &self->error);
    case MH_PDF_CHARACTERS:
        return document_characters(&self->document, request, &self->reply, &self->error);
    case MH_PDF_UNLOCK:
        return document_unlock(request, &self->reply, &self->error);
    case MH_PDF_ADD_SOURCE:
        return add_source(self);
    case MH_PDF_MERGE:
        return merge(self, request);
    default:
        mh_error_set(&self->error, "manyhands-pdf is of another version");
        return MH_PDF_FAILED;
    }
}

static bool serve(helper *self) {
    mh_pdf_header header;
    if (fread(&header, sizeof header, 1, stdin) != 1 || header.size > MH_PDF_MAX_MESSAGE_BYTES) {
        return false;
    }
    MH_RESERVE(&self->request, header.size);
    self->request.count = header.size;
    if (fread(self->request.items, 1, header.size, stdin) != header.size) {
        return false;
    }
    header.kind = answer(self, header.kind);
    if (self->reply.count > MH_PDF_MAX_MESSAGE_BYTES) {
        mh_error_set(&self->error, "it comes to more than %d MiB", MH_PDF_MAX_MESSAGE_BYTES >> 20);
        header.kind = MH_PDF_FAILED;
    }
    if (header.kind == MH_PDF_FAILED) {
        self->reply.count = 0;
        mh_bytes_put_unsigned(&self->reply, self->merge.at_fault);
        mh_bytes_append(&self->reply, self->error.message, strlen(self->error.message));
    }
    header.size = (uint32_t)self->reply.count;
    bool is_sent = fwrite(&header, sizeof header, 1, stdout) == 1 &&
                   (!header.size || fwrite(self->reply.items, header.size, 1, stdout) == 1) &&
                   fflush(stdout) == 0;
    MH_RELEASE(&self->reply);
    return is_sent;
}

int main(int argc, char **argv) {
    if (argc != 2 || strcmp(argv[1], "--serve") != 0) {
        fputs("manyhands-pdf is a part of Manyhands, which starts it when it is needed.\n", stderr);
        return 2;
    }
    mh_helper_process_start();
    helper self = {0};
    while (serve(&self)) {
    }
    document_close(&self.document);
    merge_release(&self.merge);
    MH_RELEASE(&self.request);
    return 0;
}
