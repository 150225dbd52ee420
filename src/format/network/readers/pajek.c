/* Pajek's .net, and the first network of a .paj project. */
#include <inttypes.h>

#include "format/network/formats.h"

/* How far into a file *Vertices is looked for. Further would allow a longer preamble, and cost
 * every other file time. */
enum { LINES_SEARCHED = 50 };

typedef enum { SKIPPED, VERTICES, PAIRS, LISTS, MATRIX, PARTITION, FINISHED } PajekSection;

typedef struct {
    Loader *loader;
    Captions captions;
    PajekSection section;
    StatedDirection stated;
    bool sized, from_zero;
    uint64_t size, first_mode; /* the vertices, and how many are of the first of two modes */
    uint64_t cells;            /* of the matrix or the partition so far */
    Buffer relation;           /* of the section, if that is the label */
} Pajek;

/* A word, or a quoted string, which has no escapes. */
static bool take_token(Text *rest, Text *token) {
    if (!text_starts_with(text_trim(*rest), "\"")) return text_next_word(rest, token);
    *rest = text_after(text_trim(*rest), 1);
    return text_next_field(rest, '"', token);
}

static bool detect_pajek(const Loader *loader, bool *found, ms_error *error) {
    (void)error;
    Text head = loader->file.head, line, word;
    *found = false;
    for (int i = 0; !*found && i < LINES_SEARCHED && text_next_line(&head, &line);
         i += !line_is_comment(line))
        *found = text_next_word(&line, &word) && text_is_among(word, "*vertices *network");
    return true;
}

static bool find_vertex(Pajek *pajek, Text token, node_id *node, ms_error *error) {
    uint64_t number;
    if (pajek->section == LISTS && text_starts_with(token, "-")) token = text_after(token, 1);
    const bool numbered = text_to_count(token, &number);
    if (numbered && number == 0 && pajek->section == VERTICES &&
        !network_node_count(pajek->loader->network))
        pajek->from_zero = true;
    if (!numbered || number + pajek->from_zero - 1 >= pajek->size)
        return fail(error, MS_ERROR_INPUT,
                    "'%s' is not the number of one of the %" PRIu64
                    " vertices; correct it, or the *Vertices line",
                    text_shown(token).string, pajek->size);
    return loader_numbered_node(pajek->loader, "", number, node, error);
}

static uint64_t matrix_rows(const Pajek *pajek) {
    return pajek->first_mode ? pajek->first_mode : pajek->size;
}

static uint64_t matrix_columns(const Pajek *pajek) {
    return pajek->size - pajek->first_mode;
}

/* Pajek's own names for a label and a colour are short. */
static bool offer(LabelKey *key, Text name) {
    return label_key_offer(key, name) ||
           (text_is(name, "l") && label_key_offer(key, text_of("label"))) ||
           (text_is_among(name, "c ic") && label_key_offer(key, text_of("color")));
}

/* The rest of a line has numbers, then perhaps a shape, and then pairs of a name and a value. */
static Text find_label(LabelKey *key, Text rest, Text label) {
    for (Text name, value; key->wanted.data && take_token(&rest, &name);) {
        if (field_is_number(name)) continue;
        if (text_is_among(name, "ellipse box diamond triangle cross empty house man woman")) {
            if (label_key_offer(key, text_of("shape"))) label = name;
        } else if (take_token(&rest, &value) && offer(key, name)) {
            label = value;
        }
    }
    return label;
}

static bool add_edge(Pajek *pajek, Edge edge, Text weight, Text rest, ms_error *error) {
    Loader *loader = pajek->loader;
    LabelKey *key = &loader->keys.edge;
    if (key->wanted.data)
        loader->edge_label = find_label(
            key, rest,
            label_key_offer(key, text_of("weight")) ? weight : buffer_text(&pajek->relation));
    return loader_edge(loader, edge, pajek->stated, weight, error);
}

static bool read_cells(Pajek *pajek, Text line, ms_error *error) {
    const uint64_t columns = matrix_columns(pajek), first = !pajek->from_zero;
    for (Text cell; text_next_word(&line, &cell); pajek->cells++) {
        double value;
        Edge edge;
        if (!field_to_real(cell, &value) || pajek->cells == matrix_rows(pajek) * columns)
            return fail(error, MS_ERROR_INPUT,
                        "'%s' does not fit a matrix of %" PRIu64 " by %" PRIu64
                        " numbers; correct it",
                        text_shown(cell).string, matrix_rows(pajek), columns);
        const uint64_t u = first + pajek->cells / columns;
        const uint64_t v = first + pajek->first_mode + pajek->cells % columns;
        if (value != 0 && !(loader_numbered_node(pajek->loader, "", u, &edge.u, error) &&
                            loader_numbered_node(pajek->loader, "", v, &edge.v, error) &&
                            add_edge(pajek, edge, cell, text_of(""), error)))
            return false;
    }
    return true;
}

static bool caption_vertex(Pajek *pajek, node_id node, Text label, ms_error *error) {
    const Text earlier = captions_get(&pajek->captions, node);
    if (!earlier.length || text_equal(earlier, label))
        return captions_set(&pajek->captions, node, label, error);
    return fail(error, MS_ERROR_INPUT,
                "vertex %s is declared twice, as '%s' and as '%s'; give each its own number",
                text_shown(names_text(&pajek->loader->network->names, node)).string,
                text_shown(earlier).string, text_shown(label).string);
}

static bool read_vertex(Pajek *pajek, node_id node, Text rest, ms_error *error) {
    LabelKey *key = &pajek->loader->keys.node;
    Text caption;
    if (!take_token(&rest, &caption)) return true;
    const Text label =
        find_label(key, rest, label_key_offer(key, text_of("label")) ? caption : (Text){0});
    return caption_vertex(pajek, node, caption, error) &&
           (!label.length || loader_label_node(pajek->loader, node, label, error));
}

static bool read_class(Pajek *pajek, Text line, ms_error *error) {
    node_id node;
    if (pajek->cells == pajek->size)
        return fail(error, MS_ERROR_INPUT,
                    "the partition has more than the %" PRIu64 " vertices; correct it",
                    pajek->size);
    return loader_numbered_node(pajek->loader, "", pajek->cells++ + !pajek->from_zero, &node,
                                error) &&
           loader_label_node(pajek->loader, node, line, error);
}

static bool read_entry(Pajek *pajek, Text line, ms_error *error) {
    if (pajek->section == MATRIX) return read_cells(pajek, line, error);
    if (pajek->section == PARTITION) return read_class(pajek, line, error);
    Text token = line, weight = text_of("1");
    Edge edge;
    double value;
    take_token(&line, &token);
    if (!find_vertex(pajek, token, &edge.u, error)) return false;
    if (pajek->section == VERTICES) return read_vertex(pajek, edge.u, line, error);
    if (pajek->section == PAIRS) {
        if (!take_token(&line, &token))
            return fail(error, MS_ERROR_INPUT, "the line has one vertex; an edge needs two");
        if (!find_vertex(pajek, token, &edge.v, error)) return false;
        const Text rest = line;
        if (take_token(&line, &token) && field_to_real(token, &value)) weight = token;
        return add_edge(pajek, edge, weight, rest, error);
    }
    while (take_token(&line, &token))
        if (!find_vertex(pajek, token, &edge.v, error) ||
            !add_edge(pajek, edge, weight, text_of(""), error))
            return false;
    return true;
}

static bool end_section(const Pajek *pajek, ms_error *error) {
    return pajek->section != MATRIX || pajek->cells == matrix_rows(pajek) * matrix_columns(pajek) ||
           fail(error, MS_ERROR_INPUT,
                "the matrix ends after %" PRIu64 " of its %" PRIu64 " by %" PRIu64
                " numbers; is the file truncated?",
                pajek->cells, matrix_rows(pajek), matrix_columns(pajek));
}

static bool read_size(Pajek *pajek, Text rest, ms_error *error) {
    if (!text_next_count(&rest, &pajek->size))
        return fail(error, MS_ERROR_INPUT, "*Vertices needs the number of vertices after it");
    if (!text_next_count(&rest, &pajek->first_mode)) pajek->first_mode = 0;
    if (pajek->first_mode > pajek->size)
        return fail(error, MS_ERROR_INPUT, "the first mode has more vertices than the network");
    pajek->sized = true;
    pajek->section = VERTICES;
    return loader_check_size(pajek->size, error);
}

/* `*Arcs :1 "likes"` has a relation, which goes by its name or else by its number. */
static bool take_relation(Pajek *pajek, Text line, ms_error *error) {
    Text number, name;
    text_next_field(&line, ':', &name);
    pajek->relation.length = 0;
    if (line.data && take_token(&line, &number) &&
        label_key_offer(&pajek->loader->keys.edge, text_of("relation")))
        buffer_add(&pajek->relation, take_token(&line, &name) ? name : number);
    return !pajek->relation.failed || fail_memory(error);
}

/* The first after the network that has this name, or the first of all for the key `partition`. */
static bool is_wanted_partition(Pajek *pajek, Text name) {
    LabelKey *key = &pajek->loader->keys.node;
    name = text_trim(name);
    if (text_starts_with(name, "\"")) take_token(&(Text){name.data, name.length}, &name);
    return pajek->sized && !key->found &&
           (label_key_offer(key, name) || label_key_offer(key, text_of("partition")));
}

/* A partition or a vector has a *Vertices line of its own, which `*other` tells apart. */
static bool begin_section(Pajek *pajek, Text line, bool *other, ms_error *error) {
    Text word;
    if (!take_relation(pajek, line, error)) return false;
    text_next_word(&line, &word);
    if (pajek->section == PARTITION && text_is_any_case(word, "*vertices")) return true;
    const char *colon = memchr(word.data, ':', word.length); /* *Arcs:1 names a relation */
    if (colon) word.length = (size_t)(colon - word.data);
    if (!end_section(pajek, error)) return false;
    pajek->section = SKIPPED;
    if (text_is_any_case(word, "*network")) *other = false;
    if (text_is_among(word, "*partition *vector *cluster *permutation *hierarchy *properties"))
        *other = true;
    if (text_is_any_case(word, "*partition") && is_wanted_partition(pajek, line)) {
        pajek->section = PARTITION;
        pajek->cells = 0;
    }
    if (*other || text_is_any_case(word, "*description")) return true;
    if (text_is_among(word, "*network *vertices") && pajek->sized) {
        buffer_add_string(&pajek->loader->remarks, "; only the first network is read");
        pajek->section = FINISHED;
        return true;
    }
    if (text_is_any_case(word, "*network")) return true;
    if (text_is_any_case(word, "*vertices")) return read_size(pajek, line, error);
    if (text_is_among(word, "*arcs *edges *links")) pajek->section = PAIRS;
    if (text_is_among(word, "*arcslist *edgeslist")) pajek->section = LISTS;
    if (text_is_any_case(word, "*matrix")) pajek->section = MATRIX;
    pajek->cells = 0;
    pajek->stated = text_is_among(word, "*arcs *arcslist")     ? STATED_DIRECTED
                    : text_is_among(word, "*edges *edgeslist") ? STATED_UNDIRECTED
                                                               : UNSTATED;
    if (pajek->section == MATRIX && pajek->first_mode) pajek->stated = STATED_UNDIRECTED;
    return (pajek->section != SKIPPED && pajek->sized) ||
           fail(error, MS_ERROR_INPUT,
                "'%s' is out of place; write *Vertices, then *Arcs, *Edges, *Arcslist, *Edgeslist "
                "or *Matrix",
                text_shown(word).string);
}

static bool read_sections(Pajek *pajek, ms_error *error) {
    bool other = false;
    for (Text line; text_file_content_line(&pajek->loader->file, &line, error);) {
        if (pajek->section == FINISHED) continue;
        if (line.data[0] == '*' ? !begin_section(pajek, line, &other, error)
                                : pajek->section != SKIPPED && !read_entry(pajek, line, error))
            return false;
    }
    return !pajek->loader->file.failed && end_section(pajek, error) &&
           (pajek->sized || fail(error, MS_ERROR_INPUT, "a Pajek file needs a *Vertices line"));
}

static bool read_pajek(Loader *loader, ms_error *error) {
    Pajek pajek = {.loader = loader};
    const bool done = read_sections(&pajek, error) &&
                      loader_declare_nodes(loader, "", !pajek.from_zero, pajek.size, error) &&
                      loader_apply_captions(loader, &pajek.captions, true, error);
    captions_free(&pajek.captions);
    buffer_free(&pajek.relation);
    return done;
}

const NetworkFormat PAJEK_FORMAT = {"pajek",      NULL,       false,
                                    detect_pajek, read_pajek, .labels = LABELS_IN_ATTRIBUTES};
