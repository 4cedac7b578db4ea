#include "common/list.h"

static void *required(void *memory) {
    if (!memory) {
        abort();
    }
    return memory;
}

void *list_grow(void *items, size_t count, size_t *capacity, size_t item_size) {
    *capacity = 2 * count + 16;
    return required(realloc(items, *capacity * item_size));
}

void *allocate_zeroed(size_t size) {
    return required(calloc(1, size));
}
