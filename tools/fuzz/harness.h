/* What the libFuzzer harnesses share. The first byte of an input chooses the flags. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "base/text.h"
#include "format/columns/read_options.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *claim) {
    if (holds) return;
    fprintf(stderr, "broken: %s\n", claim);
    abort();
}

static inline bool is_utf8(Text text) {
    for (size_t length; text.length; text = text_after(text, length)) {
        length = text_utf8_length(text);
        if (!length || !text.data[0]) return false;
    }
    return true;
}

static inline void require_fit_for_a_terminal(const char *message) {
    for (const char *at = message; *at; at++)
        require((unsigned char)*at >= ' ' && *at != 0x7f, "a message has no control byte");
}

static inline void check_note(void *context, const char *line) {
    (void)context;
    require_fit_for_a_terminal(line);
}

/* For the flags that the first byte has no room for. They follow the length, which mutations change
 * all the time. */
static inline bool is_also_chosen(size_t size, unsigned flag) {
    return mix_bits(size + ((uint64_t)flag << 32)) % 6 == 0;
}

/* FUZZ_FORMAT stands for --input-format. The seeds start with '@', which sets no flag. */
static inline ms_read_options options_of(uint8_t choice, size_t size) {
    static const char *const COLUMNS[] = {NULL, "u,v,time", "op,_,v,u,weight", "source,target"};
    const char *columns = COLUMNS[choice >> 2 & 3];
    if (!columns && is_also_chosen(size, 7)) columns = "u,v,label";
    const bool has_label = columns && strstr(columns, "label");
    return (ms_read_options){.format = getenv("FUZZ_FORMAT"),
                             .directed = choice & 1,
                             .min_weight = choice & 2 ? "0.5" : NULL,
                             .columns = columns,
                             .header = (ms_header)((choice >> 4 & 3) % 3),
                             .on_error =
                                 is_also_chosen(size, 0) ? MS_ON_ERROR_SKIP : MS_ON_ERROR_AUTO,
                             .no_comments = is_also_chosen(size, 1),
                             .ignore_case = is_also_chosen(size, 2),
                             .numeric_names = is_also_chosen(size, 3),
                             .bipartite = is_also_chosen(size, 4),
                             .edge_label = !has_label && is_also_chosen(size, 8) ? "sign" : NULL,
                             .node_label = is_also_chosen(size, 9) ? "kind" : NULL,
                             .label_conflict = (ms_label_conflict)(size % 4)};
}
