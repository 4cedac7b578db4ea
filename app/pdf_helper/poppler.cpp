#include "pdf_helper/poppler.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <poppler-document.h>
#include <poppler-page-renderer.h>
#include <poppler-page.h>

struct poppler_file {
    std::unique_ptr<poppler::document> document;
};

namespace {

char complaint[200];

/* "error (1234): Couldn't read xref table" */
void note_complaint(const std::string &message, void * /*closure*/) {
    const size_t colon = message.find(": ");
    const size_t length =
        message.copy(complaint, sizeof complaint - 1, colon == std::string::npos ? 0 : colon + 2);
    complaint[length] = '\0';
}

std::unique_ptr<poppler::page> page_of(const poppler_file *file, int index) {
    return std::unique_ptr<poppler::page>(file->document->create_page(index));
}

poppler_box box_of(const poppler::rectf &area) {
    return {std::min(area.left(), area.right()), std::min(area.top(), area.bottom()),
            std::max(area.left(), area.right()), std::max(area.top(), area.bottom())};
}

/* As if its line ran across the page. */
poppler_box level_box_of(const poppler::text_box &word) {
    const poppler_box box = box_of(word.bbox());
    return word.rotation() % 2 ? poppler_box{box.top, box.left, box.bottom, box.right} : box;
}

/* 0 if only the font changes. Poppler does not say where its lines end. */
uint32_t separator_between(const poppler::text_box &word, const poppler::text_box &next) {
    if (word.has_space_after()) {
        return ' ';
    }
    const poppler_box a = level_box_of(word);
    const poppler_box b = level_box_of(next);
    const double height = std::min(a.bottom - a.top, b.bottom - b.top);
    const double shared_height = std::min(a.bottom, b.bottom) - std::max(a.top, b.top);
    const double gap = std::max(a.left, b.left) - std::min(a.right, b.right);
    return shared_height < height / 2 || gap > height / 4 ? '\n' : 0;
}

} // namespace

poppler_file *poppler_open(const uint8_t *bytes, size_t size, bool *is_locked) {
    poppler::set_debug_error_function(note_complaint, nullptr);
    std::unique_ptr<poppler::document> document(poppler::document::load_from_raw_data(
        reinterpret_cast<const char *>(bytes), static_cast<int>(size)));
    *is_locked = document && document->is_locked();
    return document && !*is_locked ? new poppler_file{std::move(document)} : nullptr;
}

void poppler_close(poppler_file *file) {
    delete file;
}

const char *poppler_complaint(void) {
    return complaint;
}

int poppler_page_count(const poppler_file *file) {
    return file->document->pages();
}

bool poppler_page_size(const poppler_file *file, int page, double *width, double *height) {
    const auto found = page_of(file, page);
    if (!found) {
        return false;
    }
    const poppler::rectf box = found->page_rect(poppler::crop_box);
    const bool is_on_its_side = found->orientation() == poppler::page::landscape ||
                                found->orientation() == poppler::page::seascape;
    *width = is_on_its_side ? box.height() : box.width();
    *height = is_on_its_side ? box.width() : box.height();
    return true;
}

bool poppler_draw(const poppler_file *file, int page, double scale, poppler_slice slice,
                  uint8_t *rgba) {
    const auto found = page_of(file, page);
    poppler::page_renderer renderer;
    renderer.set_render_hints(poppler::page_renderer::antialiasing |
                              poppler::page_renderer::text_antialiasing);
    renderer.set_image_format(poppler::image::format_rgb24);
    const poppler::image drawn = renderer.render_page(
        found.get(), 72 * scale, 72 * scale, slice.left, slice.top, slice.width, slice.height);
    /* Out of memory, Poppler draws a single pixel. */
    if (!drawn.is_valid() || drawn.width() < slice.width - 1 || drawn.height() < slice.height - 1) {
        return false;
    }
    const auto width = static_cast<size_t>(slice.width);
    const auto columns = static_cast<size_t>(std::min(slice.width, drawn.width()));
    const auto rows = static_cast<size_t>(std::min(slice.height, drawn.height()));
    std::memset(rgba, UINT8_MAX, 4 * width * static_cast<size_t>(slice.height));
    for (size_t y = 0; y < rows; y++) {
        const char *row = drawn.const_data() + y * static_cast<size_t>(drawn.bytes_per_row());
        for (size_t x = 0; x < columns; x++) {
            std::memcpy(rgba + 4 * (y * width + x), row + 3 * x, 3);
        }
    }
    return true;
}

uint16_t *poppler_words(const poppler_file *file, int page, size_t *length) {
    const auto found = page_of(file, page);
    if (!found) {
        return nullptr;
    }
    const poppler::ustring text =
        found->text(poppler::rectf(), poppler::page::non_raw_non_physical_layout);
    auto *copy = static_cast<uint16_t *>(std::calloc(text.size() + 1, sizeof(uint16_t)));
    if (copy) {
        std::copy(text.begin(), text.end(), copy);
    }
    *length = text.size();
    return copy;
}

void poppler_characters(const poppler_file *file, int page,
                        void (*put)(void *context, uint32_t code, poppler_box box), void *context) {
    const auto found = page_of(file, page);
    if (!found) {
        return;
    }
    const auto words = found->text_list();
    for (size_t i = 0; i < words.size(); i++) {
        const poppler::ustring text = words[i].text();
        for (size_t at = 0, glyph = 0; at < text.size(); at++, glyph++) {
            uint32_t code = text[at];
            if (code >> 10 == 0xD800 >> 10 && at + 1 < text.size()) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (text[++at] & 0x3FFU));
            }
            const poppler::rectf own = words[i].char_bbox(glyph);
            put(context, code, box_of(own.is_empty() ? words[i].bbox() : own));
        }
        const uint32_t separator =
            i + 1 < words.size() ? separator_between(words[i], words[i + 1]) : '\n';
        if (separator) {
            put(context, separator, poppler_box{});
        }
    }
}
