/* Doubly linked lists of numbered items. The links are one array, indexed by item, which many lists
 * share: an item is in at most one of them. Items are numbers and not pointers so that the array
 * can grow, and so that a link takes four bytes. Every operation takes constant time. */
#pragma once

#include <stdint.h>

#define LIST_END UINT32_MAX

typedef struct {
    uint32_t next, previous; /* LIST_END at either end */
} ListLinks;

/* A zeroed list is empty. */
typedef struct {
    uint32_t first_plus_one;
} List;

/* LIST_END if the list is empty. */
static inline uint32_t list_first(List list) {
    return list.first_plus_one - 1;
}

/* Puts the item at the front. Whether it has a neighbour is hard to predict, so here and below a
 * write that has no neighbour to go to goes to the item's own links. */
static inline void list_push(List *list, ListLinks *links, uint32_t item) {
    const uint32_t next = list_first(*list);
    links[next == LIST_END ? item : next].previous = item;
    links[item] = (ListLinks){next, LIST_END};
    list->first_plus_one = item + 1;
}

/* The item must be in this list. Its own links keep their values. */
static inline void list_remove(List *list, ListLinks *links, uint32_t item) {
    const ListLinks own = links[item];
    const uint32_t is_first = own.previous == LIST_END;
    links[own.next == LIST_END ? item : own.next].previous = own.previous;
    *(is_first ? &list->first_plus_one : &links[own.previous].next) = own.next + is_first;
}
