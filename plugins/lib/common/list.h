/* Growable lists of any type. A zeroed list is empty. The macros evaluate `list` many times. Like
 * the host, they end the program when memory runs out. */
#ifndef COMMON_LIST_H
#define COMMON_LIST_H

#include <stdlib.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be parenthesised. */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

/* Variadic so that the item may be a compound literal. */
#define LIST_PUSH(list, ...)                                                                       \
    ((list)->items =                                                                               \
         list_make_room((list)->items, (list)->count, &(list)->capacity, sizeof *(list)->items),   \
     (list)->items[(list)->count] = (__VA_ARGS__), (void)(list)->count++)

#define LIST_LAST(list) ((list)->items[(list)->count - 1])

#define LIST_RELEASE(list)                                                                         \
    (free((list)->items), (list)->items = NULL, (list)->count = (list)->capacity = 0)

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

void *list_grow(void *items, size_t count, size_t *capacity, size_t item_size);

/* For one more item. */
static inline void *list_make_room(void *items, size_t count, size_t *capacity, size_t item_size) {
    return count < *capacity ? items : list_grow(items, count, capacity, item_size);
}

void *allocate_zeroed(size_t size);

#endif
