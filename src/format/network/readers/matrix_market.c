/* Matrix Market, sparse or dense. An entry that is not zero is an edge from its row to its column.
 * A matrix that is not square joins the nodes L1, L2, ... to R1, R2, ... */
#include <inttypes.h>
#include <math.h>

#include "base/numbers.h"
#include "format/network/formats.h"

typedef struct {
    Loader *loader;
    bool dense, pattern, is_complex;
    bool triangle, skew; /* one triangle is stored; without the diagonal */
    uint64_t rows, columns, entries, zeros;
} Market;

static bool detect_market(const Loader *loader, bool *found, ms_error *error) {
    (void)error;
    *found = matrix_market_starts(loader->file.head);
    return true;
}

static bool read_banner(Market *market, ms_error *error) {
    Text line = {"", 0}, words[5] = {0};
    while (!text_trim(line).length && text_file_line(&market->loader->file, &line, error)) continue;
    if (market->loader->file.failed) return false;
    Text rest = line;
    for (size_t i = 0; i < COUNT_OF(words) && text_next_word(&rest, &words[i]);) i++;
    market->dense = text_is_any_case(words[2], "array");
    market->pattern = text_is_any_case(words[3], "pattern");
    market->is_complex = text_is_any_case(words[3], "complex");
    market->skew = text_is_any_case(words[4], "skew-symmetric");
    market->triangle = market->skew || text_is_among(words[4], "symmetric hermitian");
    return (text_is_any_case(words[1], "matrix") && text_is_among(words[2], "coordinate array") &&
            (market->triangle || text_is_among(words[4], "general asymmetric unsymmetric"))) ||
           fail(error, MS_ERROR_INPUT,
                "'%s' is not a known banner; write one such as '%%%%MatrixMarket matrix coordinate "
                "real general'",
                text_shown(line).string);
}

static bool read_size(Market *market, ms_error *error) {
    Text line = {"", 0};
    if (!text_file_content_line(&market->loader->file, &line, error) && market->loader->file.failed)
        return false;
    Text rest = line;
    if (!text_next_count(&rest, &market->rows) || !text_next_count(&rest, &market->columns) ||
        (!market->dense && !text_next_count(&rest, &market->entries)))
        return fail(error, MS_ERROR_INPUT, "'%s' should give the rows, the columns%s",
                    text_shown(line).string, market->dense ? "" : " and the entries");
    if (!loader_check_size(market->rows, error) || !loader_check_size(market->columns, error))
        return false;
    const uint64_t rows = market->rows;
    if (market->triangle && rows != market->columns)
        return fail(error, MS_ERROR_INPUT, "a symmetric matrix must be square; correct the size");
    if (market->dense)
        market->entries = !market->triangle ? rows * market->columns
                                            : rows * (market->skew ? rows - 1 : rows + 1) / 2;
    return true;
}

static bool has_sides(const Market *market) {
    return market->rows != market->columns || market->loader->options->bipartite;
}

/* Also as Fortran writes one, 1.0D+00, and C's infinities. NaN is an edge of no weight. */
static bool read_value(Text word, double *value) {
    char copy[64];
    if (text_is_among(word, "nan -nan inf +inf -inf infinity +infinity -infinity")) {
        *value = word.length <= 4 && (word.data[word.length - 1] | 0x20) == 'n' ? NAN
                 : word.data[0] == '-'                                          ? -INFINITY
                                                                                : INFINITY;
        return true;
    }
    if (field_to_real(word, value)) return true;
    for (size_t i = 0; i < SMALLER(word.length, sizeof copy); i++)
        copy[i] = (char)((word.data[i] | 0x20) == 'd' ? 'e' : word.data[i]);
    return word.length <= sizeof copy && text_to_real((Text){copy, word.length}, value);
}

static bool add_arc(Market *market, uint64_t row, uint64_t column, StatedDirection stated,
                    ms_error *error) {
    Edge edge;
    return loader_numbered_node(market->loader, has_sides(market) ? "L" : "", row, &edge.u,
                                error) &&
           loader_numbered_node(market->loader, has_sides(market) ? "R" : "", column, &edge.v,
                                error) &&
           loader_add_edge(market->loader, edge, stated, error);
}

static bool add_entry(Market *market, uint64_t row, uint64_t column, Text rest, ms_error *error) {
    Loader *loader = market->loader;
    Text real = {0}, imaginary;
    double value = NAN, other = 0;
    const bool valued = text_next_word(&rest, &real) && read_value(real, &value);
    if (!market->pattern &&
        (!valued || (market->is_complex &&
                     !(text_next_word(&rest, &imaginary) && read_value(imaginary, &other)))))
        return fail(error, MS_ERROR_INPUT,
                    "the entry lacks its value; add it, or write 'pattern' in the banner");
    if (!market->pattern && value == 0 && other == 0) {
        market->zeros++;
        return true;
    }
    /* The entry across the diagonal is the same, or in a skew-symmetric matrix its negative. */
    const bool keeps = !loader->filter.on || value >= loader->filter.least;
    const bool keeps_mirror =
        market->triangle &&
        (!loader->filter.on || (market->skew ? -value : value) >= loader->filter.least);
    loader->weighed += valued;
    loader->too_light += !keeps && !keeps_mirror;
    if (keeps && keeps_mirror && !has_sides(market))
        return add_arc(market, row, column, STATED_UNDIRECTED, error);
    return (!keeps || add_arc(market, row, column, UNSTATED, error)) &&
           (!keeps_mirror || row == column || add_arc(market, column, row, UNSTATED, error));
}

/* A dense matrix runs down each column in turn. */
static bool read_entries(Market *market, ms_error *error) {
    uint64_t seen = 0, row = 1 + (uint64_t)market->skew, column = 1;
    for (Text line; text_file_content_line(&market->loader->file, &line, error); seen++) {
        Text rest = line;
        if (seen == market->entries)
            return fail(error, MS_ERROR_INPUT,
                        "more entries than the %" PRIu64 " declared; correct the size line", seen);
        if (!market->dense && (!text_next_count(&rest, &row) || !text_next_count(&rest, &column) ||
                               row - 1 >= market->rows || column - 1 >= market->columns))
            return fail(error, MS_ERROR_INPUT,
                        "'%s' needs a row from 1 to %" PRIu64 " and a column from 1 to %" PRIu64,
                        text_shown(line).string, market->rows, market->columns);
        if (!add_entry(market, row, column, rest, error)) return false;
        if (++row <= market->rows) continue;
        column++;
        row = market->triangle ? column + market->skew : 1;
    }
    return !market->loader->file.failed &&
           (seen == market->entries ||
            fail(error, MS_ERROR_INPUT,
                 "the file ends after %" PRIu64 " of its %" PRIu64 " entries; is it truncated?",
                 seen, market->entries));
}

static bool read_market(Loader *loader, ms_error *error) {
    Market market = {.loader = loader};
    if (!read_banner(&market, error) || !read_size(&market, error)) return false;
    const uint64_t size_line = loader->file.line;
    if (!read_entries(&market, error)) return false;
    loader->file.line = size_line;
    if (market.zeros && !market.dense)
        buffer_printf(&loader->remarks, "; %" PRIu64 " entries of zero are no edges", market.zeros);
    if (!has_sides(&market)) return loader_declare_nodes(loader, "", 1, market.rows, error);
    buffer_add_string(&loader->how, ", rows are L1... and columns R1...");
    return loader_check_unnamed(loader, market.rows + market.columns, error) &&
           loader_declare_nodes(loader, "L", 1, market.rows, error) &&
           loader_declare_nodes(loader, "R", 1, market.columns, error);
}

const NetworkFormat MATRIX_MARKET_FORMAT = {"mtx", NULL, false, detect_market, read_market, true};
