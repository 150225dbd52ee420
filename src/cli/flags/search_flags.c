#include "cli/flags/search_flags.h"

#include "api/significance.h"

#define AT(member) offsetof(SearchSettings, member)

const Flag SEARCH_FLAGS[] = {
    {"by-label", 0, FLAG_SWITCH, AT(search.by_label), NULL,
     "tell patterns apart by the labels of their nodes and edges"},
    {"random", 0, FLAG_COUNT, AT(search.random), "N",
     "compare with N random networks of the same degrees (default 0)", 0, RANDOM_NETWORKS_MAX},
    {"swaps", 0, FLAG_COUNT, AT(search.swaps), "N",
     "swaps an edge that make a random network (default 3)", 1, SWAPS_PER_EDGE_MAX},
    {"min-z", 0, FLAG_REAL, AT(search.min_z), "Z",
     "print only patterns with a z-score of at least Z"},
    {"max-p", 0, FLAG_REAL, AT(search.max_p), "P",
     "print only patterns with a p-value of at most P"},
    {"random-counts", 0, FLAG_WORD, AT(counts_path), "FILE",
     "write each printed pattern's frequency in each random network"},
    SHARED_FLAGS_END("Labels and significance"),
};

bool chosen_significance(const SearchSettings *settings, ms_search *search, ms_error *error) {
    *search = settings->search;
    search->has_min_z = !isnan(search->min_z);
    search->has_max_p = !isnan(search->max_p);
    return check_significance(search, settings->counts_path, error);
}

bool chosen_threshold(const char *written, ms_search *search, ms_error *error) {
    const Text text = text_of(written);
    if (!written) return true;
    const bool valid =
        text.length && text.data[text.length - 1] == '%'
            ? text_to_real((Text){text.data, text.length - 1}, &search->min_percent) &&
                  search->min_percent > 0
            : text_to_count(text, &search->min_frequency) && search->min_frequency > 0;
    return valid || fail(error, MS_ERROR_USAGE,
                         "--min-frequency takes a whole number or a percentage above 0, such as 10 "
                         "or 5%%, not '%s'",
                         text_shown(text).string);
}
