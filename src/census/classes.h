/* The class table: canonical forms (of census/labelling.h) with their counts, numbered as they
 * come. Counts saturate: COUNT_OVERFLOW stands for itself and everything above. */
#pragma once

#include <pthread.h>

#include "base/array.h"
#include "base/map.h"
#include "pattern/pattern.h"

typedef struct {
    Pattern shape; /* a canonical form, which census_put_in_order may renumber */
    uint64_t count;
} CensusClass;

/* The classes that occur, in no fixed order until census_put_in_order. Free it with array_free. */
typedef ARRAY(CensusClass) Census;

#define COUNT_OVERFLOW UINT64_MAX

static inline uint64_t saturating_add(uint64_t a, uint64_t b) {
    return a + b < a ? COUNT_OVERFLOW : a + b;
}

static inline uint64_t saturating_multiply(uint64_t a, uint64_t b) {
    uint64_t product;
    return __builtin_mul_overflow(a, b, &product) ? COUNT_OVERFLOW : product;
}

typedef uint32_t class_id;
#define NO_CLASS MAP_ABSENT

/* The most that a class costs, with the table's slack while it grows. */
enum { CLASS_BYTES = 128 };

/* Start from `(ClassTable){.lock = PTHREAD_MUTEX_INITIALIZER, .most = ...}`. */
typedef struct {
    Census rows;
    Map index;   /* from a form's hash */
    size_t most; /* classes; past it comes MS_ERROR_LIMIT */
    pthread_mutex_t lock;
} ClassTable;

/* Neither of these takes the lock. */
class_id class_find(const ClassTable *table, const Pattern *form);
MUST_USE bool class_intern(ClassTable *table, const Pattern *form, class_id *id, ms_error *error);

/* Adds each count to its class. Safe from any thread. */
MUST_USE bool class_table_add(ClassTable *table, const CensusClass *found, size_t count,
                              ms_error *error);

/* A table of the census's classes, numbered as its rows are, with no counts. */
MUST_USE bool class_table_of_census(ClassTable *table, const Census *census, ms_error *error);
void class_table_free(ClassTable *table);

/* A larger batch takes the table's lock less often, and holds it longer. */
enum { TALLY_BATCH = 128 };

/* Where one thread's findings go. With `counts` the table is closed: findings are added there, by
 * class id, and other classes are ignored. Otherwise they reach the table in batches. */
typedef struct {
    ClassTable *table;
    uint64_t *counts;
    CensusClass batch[TALLY_BATCH];
    size_t batched;
} Tally;

/* For a closed table. */
static inline void tally_add_known(Tally *tally, class_id id, uint64_t count) {
    if (id != NO_CLASS) tally->counts[id] = saturating_add(tally->counts[id], count);
}

MUST_USE bool tally_add(Tally *tally, const Pattern *form, uint64_t count, ms_error *error);
MUST_USE bool tally_flush(Tally *tally, ms_error *error);
