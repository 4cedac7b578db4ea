/* What libFuzzer calls. Linked with the objects of one format plugin. */
#include "fuzz/harness.h"

#include "base/memory.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t most, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t most);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    harness_read(manyhands_plugin()->formats[0], bytes, size);
    return 0;
}

static bool is_in_number(uint8_t byte) {
    return (byte >= '0' && byte <= '9') || byte == '.' || byte == '-';
}

/* Most changes of bytes only break the XML or JSON, so mostly it swaps a number for an extreme. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t most, unsigned seed) {
    static const char *const extremes[] = {"0",    "-1",     "1",     "0.5",   "1e-320",
                                           "1e-9", "999999", "9.9e8", "1e308", "-1e308"};
    const char *extreme = extremes[seed % MH_COUNT(extremes)];
    size_t length = strlen(extreme);
    seed /= MH_COUNT(extremes);
    size_t start = size ? seed / 4 % size : 0;
    while (start < size && !is_in_number(bytes[start])) {
        start++;
    }
    size_t end = start;
    while (end < size && is_in_number(bytes[end])) {
        end++;
    }
    if (seed % 4 == 0 || start == end || size + length > most) {
        return LLVMFuzzerMutate(bytes, size, most);
    }
    while (start > 0 && is_in_number(bytes[start - 1])) {
        start--;
    }
    memmove(bytes + start + length, bytes + end, size - end);
    for (size_t i = 0; i < length; i++) {
        bytes[start + i] = (uint8_t)extreme[i];
    }
    return size - (end - start) + length;
}
