/* Matrix Market, sparse or dense. An entry that is not zero is an edge from its row to its column.
 * A matrix that is not square joins the nodes L1, L2, ... to R1, R2, ... */
#include <inttypes.h>

#include "format/network/formats.h"

typedef struct {
    Loader *loader;
    bool dense, pattern, is_complex;
    bool triangle, skew; /* one triangle is stored; without the diagonal */
    uint64_t rows, columns, entries, zeros;
} Market;

static bool detect_market(const Loader *loader, bool *found, ms_error *error) {
    Text head = loader->file.head, word;
    (void)error;
    *found = text_next_word(&head, &word) && text_is_among(word, "%%MatrixMarket %MatrixMarket");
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

static bool take_count(Text *rest, uint64_t *count) {
    Text word;
    return text_next_word(rest, &word) && text_to_count(word, count);
}

static bool read_size(Market *market, ms_error *error) {
    Text line = {"", 0};
    if (!loader_next_line(market->loader, &line, error) && market->loader->file.failed)
        return false;
    Text rest = line;
    if (!take_count(&rest, &market->rows) || !take_count(&rest, &market->columns) ||
        (!market->dense && !take_count(&rest, &market->entries)))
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

static const char *prefix(const Market *market, const char *side) {
    return market->rows == market->columns ? "" : side;
}

static bool add_entry(Market *market, uint64_t row, uint64_t column, Text rest, ms_error *error) {
    Text weight = {0}, imaginary;
    double value = 1, other = 0;
    const bool valued = text_next_word(&rest, &weight);
    if (!market->pattern &&
        (!valued || !(field_to_real(weight, &value) || text_is_among(weight, "nan inf -inf")) ||
         (market->is_complex &&
          !(text_next_word(&rest, &imaginary) && field_to_real(imaginary, &other)))))
        return fail(error, MS_ERROR_INPUT,
                    "the entry lacks its value; add it, or write 'pattern' in the banner");
    if (value == 0 && other == 0) {
        market->zeros++;
        return true;
    }
    Edge edge;
    return loader_numbered_node(market->loader, prefix(market, "L"), row, &edge.u, error) &&
           loader_numbered_node(market->loader, prefix(market, "R"), column, &edge.v, error) &&
           loader_edge(market->loader, edge, market->triangle ? STATED_UNDIRECTED : UNSTATED,
                       weight, error);
}

/* A dense matrix runs down each column in turn. */
static bool read_entries(Market *market, ms_error *error) {
    uint64_t seen = 0, row = 1 + (uint64_t)market->skew, column = 1;
    for (Text line; loader_next_line(market->loader, &line, error); seen++) {
        Text rest = line;
        if (seen == market->entries)
            return fail(error, MS_ERROR_INPUT,
                        "more entries than the %" PRIu64 " declared; correct the size line", seen);
        if (!market->dense && (!take_count(&rest, &row) || !take_count(&rest, &column) ||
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
    if (market.rows == market.columns)
        return loader_declare_nodes(loader, "", 1, market.rows, error);
    buffer_add_string(&loader->how, ", not square so rows are L1... and columns R1...");
    return loader_check_unnamed(loader, market.rows + market.columns, error) &&
           loader_declare_nodes(loader, "L", 1, market.rows, error) &&
           loader_declare_nodes(loader, "R", 1, market.columns, error);
}

const NetworkFormat MATRIX_MARKET_FORMAT = {"mtx", NULL, false, detect_market, read_market};
