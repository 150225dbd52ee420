/* The classes of a census by label: packed canonical forms with their counts, numbered as they
 * come. Counts saturate, as in census/classes.h. */
#pragma once

#include "base/names.h"
#include "census/classes.h"

/* Start from `(ClassCounts){.lock = PTHREAD_MUTEX_INITIALIZER, .memory_limit = ...}`. */
typedef struct {
    Names forms;
    ARRAY(uint64_t) counts;
    size_t bytes, memory_limit;
    pthread_mutex_t lock;
} ClassCounts;

/* Safe from any thread. Fails with MS_ERROR_LIMIT once the classes pass the memory limit. */
MUST_USE bool class_counts_add(ClassCounts *table, Text form, uint64_t count, ms_error *error);

/* Appends all the classes to a message, which class_counts_take adds to another table. */
void class_counts_write(const ClassCounts *table, Buffer *message);
MUST_USE bool class_counts_take(void *table, Text message, ms_error *error);

void class_counts_free(ClassCounts *table);
