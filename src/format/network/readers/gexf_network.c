/* GEXF as a fixed network, which has every edge whatever its times. */
#include "format/edits/gexf.h"
#include "format/network/formats.h"

static bool detect_gexf(const Loader *loader, bool *found, ms_error *error) {
    (void)error;
    *found = text_starts_with(text_trim(loader->file.head), "<") &&
             text_is(xml_root_name(loader->file.head), "gexf");
    return true;
}

static bool label_nodes(Loader *loader, const Gexf *gexf, ms_error *error) {
    for (size_t i = 0; i < gexf->node_labels.values.count; i++) {
        const GexfLabel *label = &gexf->node_labels.values.items[i];
        loader->file.line = label->line;
        if (!loader_label_node(loader, label->owner, gexf_word(gexf, label->word), error))
            return false;
    }
    return true;
}

/* An edge is added once for each of its labels, so that they compete as those of repeats do. */
static bool add_edges(Loader *loader, const Gexf *gexf, ms_error *error) {
    size_t next = 0;
    for (uint32_t place = 0; place < gexf->edges.count; place++) {
        const GexfEdge *edge = &gexf->edges.items[place];
        const Range labels = gexf_labels_of_edge(gexf, place, &next);
        loader->file.line = edge->line;
        for (uint32_t i = 0; i < labels.count || !i; i++) {
            loader->edge_label =
                gexf_word(gexf, labels.count ? gexf->edge_labels.values.items[labels.start + i].word
                                             : NO_NAME);
            if (!loader_edge(loader, edge->ends, edge->stated, gexf_weight(gexf, edge), error))
                return false;
        }
    }
    return true;
}

static bool read_gexf(Loader *loader, ms_error *error) {
    Gexf gexf;
    gexf_open(&gexf, &loader->keys);
    bool done = loader_read_xml(loader, &gexf.xml, error) &&
                gexf_finish(&gexf, loader->options->node_names, &loader->how, error);
    loader->network->names = gexf.nodes;
    gexf.nodes = (Names){0};
    done = done && label_nodes(loader, &gexf, error) && add_edges(loader, &gexf, error);
    if (gexf.spells.count)
        buffer_add_string(&loader->remarks, "; its times are not used ('stream' replays them)");
    gexf_free(&gexf);
    return done;
}

const NetworkFormat GEXF_FORMAT = {"gexf",      NULL,      false,
                                   detect_gexf, read_gexf, .labels = LABELS_IN_ATTRIBUTES};
