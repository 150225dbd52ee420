#include "format/columns/vocabulary.h"

/* Word processors turn - into a minus sign or an en dash. */
bool op_parse(Text word, ms_op *op) {
    static const char *const WORDS[] = {
        [MS_INSERT] = "+ a add added addition i ins insert inserted insertion create",
        [MS_DELETE] = "- − – r rm rem remove removed removal d del delete deleted deletion",
        [MS_TOGGLE] = "~ toggle",
        [MS_LABEL] = "=",
    };
    for (*op = MS_INSERT; *op <= MS_LABEL; ++*op)
        if (text_is_among(word, WORDS[*op])) return true;
    return false;
}

bool konect_parse(Text line, Konect *konect) {
    if (!text_starts_with(line, "%")) return false;
    Text rest = field_trim(text_after(line, 1)), shape;
    text_next_field(&rest, ' ', &shape);
    if (!text_is_among(shape, "sym asym bip")) return false;
    *konect =
        (Konect){.stated = text_is_any_case(shape, "asym") ? STATED_DIRECTED : STATED_UNDIRECTED,
                 .bipartite = text_is_any_case(shape, "bip"),
                 .dynamic = text_starts_with(text_trim(rest), "dynamic")};
    return true;
}

/* A spreadsheet may have quoted the cells, and filled the row with empty ones. */
static bool starts_with_words(Text line, const char *words) {
    for (Text rest = text_of(words), word; text_next_word(&rest, &word);) {
        line = text_skip(line, "\"\t,; ");
        if (line.length < word.length || !text_equal((Text){line.data, word.length}, word))
            return false;
        line = text_after(line, word.length);
    }
    return !line.length || strchr("\"\t,; ", line.data[0]);
}

bool is_gct_version(Text line) {
    while (line.length && strchr("\"\t,; ", line.data[line.length - 1])) line.length--;
    return line.length <= strlen("\"#1.2") &&
           (starts_with_words(line, "#1.2") || starts_with_words(line, "#1.3"));
}

bool is_feature_counts_header(Text line) {
    return starts_with_words(line, "Geneid Chr Start End Strand Length");
}

bool matrix_market_starts(Text head) {
    Text word;
    return text_next_word(&head, &word) && text_is_among(word, "%%MatrixMarket %MatrixMarket");
}

bool read_options_check(const ms_read_options *options, WeightFilter *filter, ms_error *error) {
    const Text format = text_of(options->format), weight = text_of(options->min_weight);
    if (format.data && !text_is_among(format, "auto " NETWORK_FORMATS " " EDIT_FORMATS))
        return fail(error, MS_ERROR_USAGE,
                    "unknown --input-format '%s'; for networks there are: " NETWORK_FORMATS
                    "; for edits: " EDIT_FORMATS,
                    text_shown(format).string);
    *filter = (WeightFilter){.on = weight.data != NULL};
    return !filter->on || text_to_real(weight, &filter->least) ||
           fail(error, MS_ERROR_USAGE, "--min-weight takes a number, not '%s'",
                text_shown(weight).string);
}

bool weight_passes(const WeightFilter *filter, Text weight, bool *passes, ms_error *error) {
    double value;
    if (field_to_real(weight, &value)) {
        *passes = value >= filter->least;
        return true;
    }
    *passes = text_is_among(weight, "inf +inf infinity");
    return *passes || field_is_missing(weight) || text_is_among(weight, "- -inf -infinity") ||
           fail(error, MS_ERROR_INPUT,
                "the weight '%s' is not a number; mend it, or choose the column with --columns",
                text_shown(weight).string);
}
