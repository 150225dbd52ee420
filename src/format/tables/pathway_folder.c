#include "format/tables/pathway_folder.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "format/tables/edge_output.h"
#include "format/tables/table.h"

enum { START_FILE, EDITS_FILE, SUMMARY_FILE, FIRST_STAGE_FILE };

typedef struct {
    const char *folder;
    const Pathway *pathway;
    const StageList *stages;
    const Names *genes;
    Labels signs;
    Output files[FIRST_STAGE_FILE + STAGES_MAX];
    /* On the way to each stage. */
    size_t inserted[STAGES_MAX], deleted[STAGES_MAX], relabelled[STAGES_MAX];
} Writer;

/* `*existing` receives the length of the part of the path that was there already. */
static bool make_folders(char *path, size_t *existing, ms_error *error) {
    const size_t length = *existing = strlen(path);
    for (size_t end = 1; end <= length; end++) {
        if (end < length && path[end] != '/') continue;
        path[end] = '\0';
        const bool made = mkdir(path, 0777) == 0;
        const bool done = made || errno == EEXIST || fail_errno(error, "cannot create %s", path);
        if (end < length) path[end] = '/';
        if (!done) return false;
        if (made) *existing = SMALLER(*existing, end - 1);
    }
    return true;
}

static void remove_new_folders(char *path, size_t existing) {
    for (char *end = path + strlen(path); end && end > path + existing; end = strrchr(path, '/')) {
        *end = '\0';
        rmdir(path);
    }
}

static bool open_file(Writer *writer, size_t file, ms_error *error) {
    static const char *const NAMES[] = {"start.tsv", "edits.log", "stages.tsv"};
    Buffer path = {0};
    if (file < FIRST_STAGE_FILE) {
        buffer_printf(&path, "%s/%s", writer->folder, NAMES[file]);
    } else {
        const Text name = writer->stages->items[file - FIRST_STAGE_FILE].name;
        buffer_printf(&path, "%s/stage-%.*s.tsv", writer->folder, (int)name.length, name.data);
    }
    const char *string = buffer_string(&path);
    const bool done =
        path.failed ? fail_memory(error) : output_open(&writer->files[file], string, error);
    buffer_free(&path);
    return done;
}

/* A view, not to be freed. */
static Network network_at(const Writer *writer, size_t stage) {
    const StageNetwork *own = &writer->pathway->items[stage];
    return (Network){*writer->genes, own->edges,
                     .labels = {writer->signs.texts, .of_edge = own->signs}};
}

static bool write_network(Writer *writer, size_t file, size_t stage, ms_error *error) {
    const Network borrowed = network_at(writer, stage);
    return output_edges(&writer->files[file], &borrowed, error);
}

static bool write_edits_to(Writer *writer, size_t stage, uint64_t seed, ms_error *error) {
    const Network left = network_at(writer, stage - 1), reached = network_at(writer, stage);
    Random random = random_seeded(seed, stage);
    Transition step;
    const bool done = transition_build(&step, &left, &reached, &random, error) &&
                      output_edits(&writer->files[EDITS_FILE], &reached, step.edits.items,
                                   step.edits.count, stage, error);
    writer->inserted[stage] = step.inserted;
    writer->deleted[stage] = step.deleted;
    writer->relabelled[stage] = step.relabelled;
    array_free(&step.edits);
    return done;
}

static bool write_summary(Writer *writer, ms_error *error) {
    Table table = {.format = MS_TSV};
    table_columns(&table, "stage name samples constant_genes edges inserted deleted");
    if (writer->signs.texts.count) table_columns(&table, "relabelled");
    table_end_header(&table);
    for (size_t i = 0; i < writer->stages->count; i++) {
        table_count(&table, i + 1);
        table_text(&table, writer->stages->items[i].name);
        table_count(&table, writer->stages->items[i].samples.count);
        table_count(&table, writer->pathway->items[i].constant_genes);
        table_count(&table, writer->pathway->items[i].edges.count);
        table_count(&table, writer->inserted[i]);
        table_count(&table, writer->deleted[i]);
        if (writer->signs.texts.count) table_count(&table, writer->relabelled[i]);
    }
    const bool done =
        table_flush(&table, error) &&
        output_write(&writer->files[SUMMARY_FILE], buffer_text(&table.pending), error);
    return table_close(&table, done, error);
}

static bool write_files(Writer *writer, uint64_t seed, ms_error *error) {
    const size_t stage_count = writer->stages->count, file_count = FIRST_STAGE_FILE + stage_count;
    bool done = true;
    for (size_t file = 0; done && file < file_count; file++) done = open_file(writer, file, error);
    done = done && write_network(writer, START_FILE, 0, error);
    for (size_t stage = 0; done && stage < stage_count; stage++)
        done = write_network(writer, FIRST_STAGE_FILE + stage, stage, error) &&
               (stage == 0 || write_edits_to(writer, stage, seed, error));
    done = done && write_summary(writer, error);
    for (size_t file = 0; done && file < file_count; file++)
        done = output_flush(&writer->files[file], error);
    for (size_t file = 0; file < file_count; file++)
        done = output_close(&writer->files[file], done, error);
    return done;
}

static void note_summary(const Writer *writer, const ms_observer *observer) {
    size_t inserted = 0, deleted = 0, relabelled = 0;
    for (size_t i = 0; i < writer->stages->count; i++) {
        const StageNetwork *network = &writer->pathway->items[i];
        observer_note(observer, "stage %s: %zu samples, %zu edges, %u constant gene%s",
                      text_shown(writer->stages->items[i].name).string,
                      writer->stages->items[i].samples.count, network->edges.count,
                      network->constant_genes, plural(network->constant_genes));
        inserted += writer->inserted[i];
        deleted += writer->deleted[i];
        relabelled += writer->relabelled[i];
    }
    if (writer->signs.texts.count)
        observer_note(observer, "%zu change%s of sign", relabelled, plural(relabelled));
    observer_note(observer, "%zu edits (%zu deleted, %zu inserted); replay them with:",
                  inserted + deleted + relabelled, deleted, inserted);
    observer_note(observer, "  motifstream stream -g %s/start.tsv %s/edits.log", writer->folder,
                  writer->folder);
}

bool pathway_folder_write(const char *folder, const Pathway *pathway, const StageList *stages,
                          const Names *genes, bool is_signed, uint64_t seed,
                          const ms_observer *observer, ms_error *error) {
    Writer writer = {folder, pathway, stages, genes};
    char *path = strdup(folder);
    if (!path) return fail_memory(error);
    size_t existing = strlen(path);
    const bool done = (!is_signed || pathway_name_signs(&writer.signs, error)) &&
                      make_folders(path, &existing, error) && write_files(&writer, seed, error);
    if (done)
        note_summary(&writer, observer);
    else
        remove_new_folders(path, existing);
    free(path);
    labels_free(&writer.signs);
    return done;
}
