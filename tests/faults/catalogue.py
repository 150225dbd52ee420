"""The faults that checkpoints must catch. Each is one change to one file of src/."""

from collections import namedtuple

Fault = namedtuple("Fault", "name file sound faulty flags complaint")

F1 = "--measures f1"
SEARCHED = f"{F1} --bitmap on"  # a small pattern is otherwise counted by its formula
LIST_COPY = "        if (!copy_list_add(copies, packing->by_nodes ? elements : image)) return false;"

FAULTS = [
    Fault("symmetries not broken", "pattern/canonical.c",
          "orbit.of[node] = (uint8_t)labelling.orbits[node];", "orbit.of[node] = (uint8_t)node;",
          f"-p clique4 {SEARCHED}", "the F1 of clique4"),
    Fault("arcs of one orbit counted apart", "pattern/canonical.c",
          "const Labelling labelling = label(pattern, pinned, 2, true);",
          "Labelling labelling = label(pattern, pinned, 2, true);\n"
          "if (first == 0 && second == 1) return (Pattern){0};",
          f"-p cycle4 {SEARCHED}", "the F1 of cycle4"),
    Fault("a wrong plan", "pattern/plan.c",
          "if (other < at && !from && !to) step->distinct", "if (other < at && from && !to) step->distinct",
          f"-p path7 {F1}", "the F1 of path7"),
    Fault("a wrong closed form", "tracker/counters/path4.c",
          "- 3 * edge->triangles", "- 2 * edge->triangles", f"-p path4 {F1}", "the F1 of path4"),
    Fault("partitions left out of a formula", "tracker/terms/formula.c",
          "unsigned block = 0; done", "unsigned block = count; done", f"-p G10 {F1}", "the F1 of G10"),
    Fault("a tally that drifts", "tracker/terms/tallies.c",
          "change * (neighbours.count - 1)", "change * neighbours.count", f"-p path5 {F1}", "the F1 of path5"),
    Fault("binomials doubled", "base/binomial.h",
          "    return value;", "    return 2 * value;", f"-p star7 {F1}", "the F1 of star7"),
    Fault("a kernel that skips a node", "graph/kernels.c",
          "for (uint32_t left = list.count % 4; left; left--) total += values[*at++];\n    return total;\n}",
          "for (uint32_t left = list.count % 4; left > (list.count == 17); left--) total += values[*at++];\n"
          "    return total;\n}\n"
          "#undef CPU_X86\n#define CPU_X86 0",
          f"-p path4 {F1}", "the F1 of path4"),
    Fault("a wrong census class", "pattern/catalog.c",
          "return least_sum(pattern, &place, 0, 0);",
          "const uint32_t id = least_sum(pattern, &place, 0, 0);\nreturn id == 78 ? 238 : id;",
          f"-p wedge {F1} --census 3", "the induced count of"),
    Fault("a denser class forgotten", "tracker/counters/induced_terms.c",
          "denser < count; denser++", "place && denser < count; denser++",
          f"-p wedge {F1} --census 4", "the induced count of"),

    Fault("an edge lost at the start", "tracker/start.c",
          "for (edge_id i = 0, edge; done && i < count; i++)", "for (edge_id i = 1, edge; done && i < count; i++)",
          f"-p triangle {F1}", "the graph is wrong"),
    Fault("a cut that skips an edge", "tracker/terms/cut_count.c",
          "for (edge_id edge = first; edge <", "for (edge_id edge = first + 1; edge <",
          f"-p path4 {F1}", "the F1 of path4"),
    Fault("a block of last edges counted twice", "tracker/start_count.c",
          "(wide_count)values[i] - (i < patterns", "(wide_count)values[i] * (1 + (block == 9)) - (i < patterns",
          f"-p cycle4 {F1}", "the F1 of cycle4"),
    Fault("an insertion dropped", "tracker/edits.c",
          "const bool done = outcome->effect == EDIT_REDUNDANT ||",
          'const bool done = outcome->effect == EDIT_REDUNDANT || text_is(edit->u, "new") ||',
          f"-p triangle {F1}", "the graph is wrong"),
    Fault("a deletion taken for redundant", "tracker/edits.c",
          "    set_outcome(outcome, edit->op, edge != NO_EDGE);",
          '    if (text_is(edit->u, "brief")) edge = NO_EDGE;\n    set_outcome(outcome, edit->op, edge != NO_EDGE);',
          f"-p triangle {F1}", "it lacked the edge of seq"),
    Fault("two names taken for one", "base/names.c",
          "(uint64_t)bytes[length - 1] << 16;",
          "(uint64_t)(bytes[length - 1] == 't' ? 'w' : bytes[length - 1]) << 16;",
          f"-p triangle {F1}", "the graph is wrong"),
    Fault("a deleted node that keeps its edges", "tracker/edits.c",
          "return node == NO_NODE || tracker_delete_node(tracker, node, error);", "return true;",
          f"-p triangle {F1}", "the graph is wrong"),

    Fault("a stale bitmap entry", "tracker/match/bitmap.c",
          "    for (uint32_t place = list.count; place--;) {",
          "    if (edge % 64 == 0) return 0;\n    for (uint32_t place = list.count; place--;) {",
          "-p cycle4 --measures f2", "the bitmap of cycle4"),
    Fault("a copy left out of the bitmap", "tracker/counters/stored.c",
          "    stored->out_of_memory = !bitmap_add(&stored->bitmap, edges);",
          "    if (edges[0] == 40) return true;\n    stored->out_of_memory = !bitmap_add(&stored->bitmap, edges);",
          "-p cycle4 --measures f2", "the bitmap of cycle4 lists"),

    Fault("F2 forced to 1", "tracker/lanes/lane.c",
          "tracked->sizes[j] = packing->size;", "tracked->sizes[j] = 1;", "-p triangle", "but the rows say 1"),
    Fault("a packed copy counted twice", "tracker/packings/general_packing.c",
          "    base->size--;", "    base->size -= edge % 16 != 0;", "-p cycle4", "but the rows say"),
    Fault("overlapping copies", "tracker/packings/general_packing.c",
          LIST_COPY,
          "if (copy_list_count(copies) == 1) memcpy(image, copies->nodes.items, 4 * sizeof *image);\n" + LIST_COPY,
          "-p cycle4", "two copies that share an edge"),
    Fault("copies that share a node", "tracker/lanes/tracked_pattern.c",
          "Packing *packing = new_packing(tracked, measure, effort, seed);",
          "Packing *packing = new_packing(tracked, MS_F2, effort, seed);",
          "-p triangle --measures f3", "two copies that share a node"),
    Fault("a phantom copy", "tracker/packings/general_packing.c",
          "return pattern_has_arc(&packing->base.plans->pattern, u, v) ? owner : NO_OWNER;", "return NO_OWNER;",
          "-p triangle --measures f3 --effort 0", "a copy that is not in the network"),
    Fault("a missing copy", "tracker/packings/general_packing.c",
          "        general_repair(packing, &edge, 1);\n", "        (void)0;\n",
          "-p triangle --effort 0", "is not maximal"),
    Fault("a missing path", "tracker/packings/tree_packing.c",
          "    for (unsigned i = 0; i < count; i++) tree_pack_or_free(tree, freed[i]);",
          "    for (unsigned i = 0; i < count; i++)\n"
          "if (!free_edges_add(&tree->free_edges, freed[i], graph_ends(packing->graph, freed[i]))) return false;\n"
          "        else tree->roles.items[freed[i]] = ROLE_FREE;",
          "-p path4 --effort 0", "is not maximal"),
]
