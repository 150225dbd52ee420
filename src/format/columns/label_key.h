/* The attribute that --node-label or --edge-label names. A reader offers it the name of every
 * attribute that it meets, so that a refusal can list them. Start from label_keys_open. */
#pragma once

#include "base/buffer.h"
#include "base/names.h"

typedef struct {
    Text wanted; /* absent if the flag is not given */
    bool found;
    Names others;
} LabelKey;

typedef struct {
    LabelKey node, edge;
} LabelKeys;

/* Beside --node-labels, --node-label names a column of that table, and so no attribute. */
LabelKeys label_keys_open(const ms_read_options *options);

/* Whether this is the wanted one. */
bool label_key_offer(LabelKey *key, Text name);

/* Fails if a wanted one was never offered. */
MUST_USE bool label_keys_check(const LabelKeys *keys, ms_error *error);
void label_keys_free(LabelKeys *keys);

/* Refuses a label that is too long, as the fault of its row alone. */
MUST_USE bool label_check(Text label, ms_error *error);
