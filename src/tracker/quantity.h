/* What each of a tracker's values counts: one pattern under one measure. */
#pragma once

#include <stdio.h>

#include "pattern/parse.h"

typedef enum {
    QUANTITY_F1,
    QUANTITY_F2,
    QUANTITY_F3,
    QUANTITY_INDUCED,
    QUANTITY_TEMPORAL
} QuantityKind;

typedef struct {
    const NamedPattern *pattern;
    QuantityKind kind;
} Quantity;

typedef struct {
    char string[PATTERN_NAME_BYTES + sizeof "_dtemporal"];
} QuantityName;

/* Its column: NAME_f1, or with the prefix "d", NAME_df1. */
static inline QuantityName quantity_name(const Quantity *quantity, const char *prefix) {
    static const char *const KINDS[] = {"f1", "f2", "f3", "induced", "temporal"};
    QuantityName name;
    snprintf(name.string, sizeof name.string, "%s_%s%s", quantity->pattern->name.string, prefix,
             KINDS[quantity->kind]);
    return name;
}
