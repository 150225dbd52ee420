/* motifstream: counts motifs in a fixed network, and keeps the counts current while it is edited.
 *
 * A *copy* of a pattern is a set of the network's edges that has the pattern's shape. F1 is the
 * number of copies. F2 and F3 are the sizes of maximal *packings*: sets of copies that share no
 * edge, or no node.
 *
 * - The library never exits, has no global state, and prints only into a table opened on a file.
 * - A function that can fail returns false or NULL and fills the ms_error it is given. Options are
 *   named after the program's flags, and messages name the flag.
 * - A struct that begins with `size` must start from its MS_..._DEFAULT. Later releases add members
 *   at its end, whose zero is their default. NULL options are the default ones.
 * - Threads may share networks and patterns. A tracker or a table belongs to one thread at a time.
 * - No function keeps a pointer that it is given, except that a tracker keeps its observer. Every
 *   ms_..._free ignores NULL. */
#ifndef MOTIFSTREAM_H
#define MOTIFSTREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MS_VERSION "0.1.0"

#if defined(__GNUC__)
#define MS_API __attribute__((visibility("default")))
#else
#define MS_API
#endif

/* The release of the library in use, which may be later than MS_VERSION. */
MS_API const char *ms_version(void);

/* Errors, progress and cancellation */

typedef enum {
    MS_OK,
    MS_ERROR_INPUT,    /* malformed data */
    MS_ERROR_USAGE,    /* a bad argument, option or pattern */
    MS_ERROR_IO,       /* a file or socket failed */
    MS_ERROR_MEMORY,   /* an allocation failed */
    MS_ERROR_LIMIT,    /* a stated limit was passed, such as 64 bits for a count */
    MS_ERROR_MISMATCH, /* a recount from scratch disagreed with the tracker */
    MS_ERROR_CANCELLED /* the caller, or the reader of the output, asked to stop */
} ms_status;

typedef struct {
    ms_status status;
    char message[1024]; /* one line: the place, the cause and the remedy */
} ms_error;

/* Hears of a call's work. Either function may be NULL, and may be called from any of the call's
 * threads. Start from a zeroed one. */
typedef struct {
    /* What the program says on standard error. A doubt begins with "warning:". */
    void (*note)(void *context, const char *line);
    /* A fraction of 1 ends the task. */
    void (*progress)(void *context, const char *task, double fraction);
    void *context;
    int cancelled; /* set by ms_cancel; clear it, while no call uses the observer, to go on */
} ms_observer;

/* Makes the calls that use this observer fail soon with MS_ERROR_CANCELLED. Safe from any thread,
 * from the observer's own functions and from a signal handler. A tracker that it stops in an edit
 * may then only be freed. */
MS_API void ms_cancel(ms_observer *observer);

/* Options */

/* All copies; a maximal set that shares no edge; one that shares no node. Bits of a set. */
typedef enum { MS_F1 = 1, MS_F2 = 2, MS_F3 = 4 } ms_measure;

typedef enum {
    MS_METHOD_DEFAULT,
    MS_METHOD_TREE,        /* of ms_mine */
    MS_METHOD_JOIN,        /* of ms_mine and ms_count */
    MS_METHOD_QUATEXELERO, /* of ms_census */
    MS_METHOD_KAVOSH,
    MS_METHOD_FORMULA, /* of ms_count */
    MS_METHOD_SEARCH
} ms_method;

/* Whether events of one time follow the order in which they are given, or form no instance. */
typedef enum { MS_TIES_ORDER, MS_TIES_STRICT } ms_ties;

/* Temporal patterns, such as "a>b,b>c,c>a", whose edges are *events* in order of time. An event is
 * an insertion, repeated or not. An *instance* is a sequence of events in the pattern's order, on
 * distinct nodes, whose last time is at most `delta` after its first. */
typedef struct {
    size_t size;
    const char *delta;           /* required; as after its flag: "3600", or "1h,1d" for two */
    const char *const *patterns; /* each as after -t; with none, the default ones */
    size_t pattern_count;
    ms_ties ties;
    const char *time_unit;   /* "s", "ms", "us" or "ns": what times count that are numbers */
    const char *time_format; /* for ms_temporal_read: how its times are written, as for strptime */
    uint64_t random;         /* not for trackers: time-shuffled logs to compare with */
} ms_temporal_query;

// clang-format off
#define MS_TEMPORAL_QUERY_DEFAULT \
    {sizeof(ms_temporal_query), NULL, NULL, 0, MS_TIES_ORDER, NULL, NULL, 0}
// clang-format on

typedef struct {
    size_t size;
    bool directed;     /* for calls that are given no ms_network, ms_patterns or ms_read_options */
    unsigned measures; /* for ms_count and trackers: a set of ms_measure */
    unsigned effort;   /* for ms_count and trackers, 0 to 9: time spent on larger packings */
    uint64_t seed;
    unsigned threads; /* 0 for every core; never changes a result */
    size_t memory;    /* bytes, as the command's --memory; 0 for its default */
    int64_t window;   /* for trackers: an edge expires this long after it was last seen; 0 never */
    const ms_observer *observer;
    ms_method method; /* for ms_count: use this one or fail; by default each pattern gets its own */
    bool prove;       /* for ms_count: spend more to reach the bounds, and say where they are met */
    const ms_temporal_query *temporal; /* for trackers: also count these; NULL for none */
} ms_options;

// clang-format off
#define MS_OPTIONS_DEFAULT \
    {sizeof(ms_options), false, MS_F1 | MS_F2, 3, 1, 0, 0, 0, NULL, MS_METHOD_DEFAULT, false, NULL}
// clang-format on

/* Networks */

typedef struct ms_network ms_network;

typedef enum { MS_HEADER_AUTO, MS_HEADER_YES, MS_HEADER_NO } ms_header;

typedef enum {
    MS_SEPARATOR_AUTO,
    MS_SEPARATOR_TAB,
    MS_SEPARATOR_COMMA,
    MS_SEPARATOR_SEMICOLON,
    MS_SEPARATOR_SPACE
} ms_separator;

typedef enum { MS_NODE_NAMES_AUTO, MS_NODE_NAMES_ID, MS_NODE_NAMES_LABEL } ms_node_names;

/* What a bad row of a table does. By default it is an error. */
typedef enum { MS_ON_ERROR_AUTO, MS_ON_ERROR_STOP, MS_ON_ERROR_SKIP } ms_on_error;

/* What a file's second label for one node or edge does. By default it is an error. */
typedef enum {
    MS_LABEL_CONFLICT_STOP,
    MS_LABEL_CONFLICT_FIRST,
    MS_LABEL_CONFLICT_LAST,
    MS_LABEL_CONFLICT_JOINED
} ms_label_conflict;

/* What is known of a file. Whatever is left zero is detected from its content. */
typedef struct {
    size_t size;
    bool directed;
    ms_header header;
    ms_separator separator;
    ms_node_names node_names;
    const char *columns; /* this and the rest are written as after their flags */
    const char *format;  /* --input-format */
    const char *min_weight;
    const char *encoding;
    const char *sheet, *member; /* of a workbook, and of a zip archive */
    const char *missing;        /* the word that stands for no node */
    ms_on_error on_error;
    bool no_comments;
    bool ignore_case, numeric_names, bipartite;
    const char *node_labels;             /* the path of a table of nodes and their labels */
    const char *node_label, *edge_label; /* the attributes that serve as labels */
    ms_label_conflict label_conflict;
} ms_read_options;

// clang-format off
#define MS_READ_OPTIONS_DEFAULT \
    {sizeof(ms_read_options), false, MS_HEADER_AUTO, MS_SEPARATOR_AUTO, MS_NODE_NAMES_AUTO, \
     NULL, NULL, NULL, NULL, NULL, NULL, NULL, MS_ON_ERROR_AUTO, false, false, false, false, \
     NULL, NULL, NULL, MS_LABEL_CONFLICT_STOP}
// clang-format on

/* MS_LABEL gives a node a label, and creates the node if need be. */
typedef enum { MS_INSERT, MS_DELETE, MS_TOGGLE, MS_LABEL } ms_op;

#define MS_NO_NODE UINT32_MAX

/* Edges, or edits, as parallel arrays of `count` items. Nodes are given by number. The node n is
 * named `names[n]`, or without names "n" in decimal, so numbers and names reach the same nodes. */
typedef struct {
    size_t size;
    size_t count;
    const uint32_t *u, *v;
    size_t node_count; /* of `names`; a network also gets every node below it */
    const char *const *names;
    const uint8_t *ops;   /* for edits: each an ms_op; NULL if all are insertions */
    const int64_t *times; /* for edits: in any one unit, which is also the window's; or NULL */
    /* By item: the edge's label, or the node's in an edit of one. NULL, or a NULL item, is none. */
    const char *const *labels;
    const char *const *node_labels; /* by node, `node_count` of them; likewise */
} ms_edges;

// clang-format off
#define MS_EDGES_DEFAULT {sizeof(ms_edges), 0, NULL, NULL, 0, NULL, NULL, NULL, NULL, NULL}
// clang-format on

/* From a file of any supported format, or standard input for "-". Loops and repeated edges are
 * dropped, here and in ms_network_new. */
MS_API ms_network *ms_network_read(const char *path, const ms_read_options *options,
                                   const ms_observer *observer, ms_error *error);

/* From arrays. Names, if given, must differ from each other, and an edge that is given twice must
 * not have two labels. */
MS_API ms_network *ms_network_new(const ms_edges *edges, bool directed, ms_error *error);

MS_API size_t ms_network_node_count(const ms_network *network);
MS_API size_t ms_network_edge_count(const ms_network *network);
MS_API void ms_network_free(ms_network *network);

/* Patterns */

typedef struct ms_patterns ms_patterns;

/* Each is written as after -p: "triangle", "0-1,1-2", "(a:S)--(b:I)", "@motifs.tsv", ... With none,
 * the default ones. `directed` must be as for the networks in which they will be counted. */
MS_API ms_patterns *ms_patterns_new(const char *const *written, size_t count, bool directed,
                                    const ms_observer *observer, ms_error *error);

MS_API void ms_patterns_free(ms_patterns *patterns);

/* Result tables. A table is created empty and is filled by one call, with the columns that the
 * program prints. Later releases may add columns at the end. */

typedef struct ms_table ms_table;

typedef enum { MS_TSV, MS_JSONL } ms_format;

/* The items of a column: ms_text, uint64_t, int64_t or double. */
typedef enum { MS_TEXT, MS_UINT64, MS_INT64, MS_DOUBLE } ms_type;

/* A node's name may hold any byte. A table's texts are also followed by a NUL. */
typedef struct {
    const char *data; /* NULL means absent, which is not the same as empty */
    size_t length;
} ms_text;

typedef struct {
    const char *name;
    ms_type type;
    const void *values;  /* one for each row; where missing, 0, NaN or an absent text */
    const bool *missing; /* by row: the program prints NA */
} ms_column;

/* A table that keeps its rows in memory. */
MS_API ms_table *ms_table_new(ms_error *error);

/* A table that writes its rows as they come and keeps none. "-" is standard output. A regular file
 * appears when it is complete, or not at all. */
MS_API ms_table *ms_table_open(const char *path, ms_format format, ms_error *error);

/* Both are 0 until the table is complete. */
MS_API size_t ms_table_row_count(const ms_table *table);
MS_API size_t ms_table_column_count(const ms_table *table);

/* Lasts as long as the table. NULL past the last column, and for a table on a file. */
MS_API const ms_column *ms_table_column(const ms_table *table, size_t column);

MS_API void ms_table_free(ms_table *table);

/* The tables that a call is to fill. Those that it cannot fill must be NULL. */
typedef struct {
    size_t size;
    ms_table *rows;          /* the main result; required */
    ms_table *packings;      /* ms_count, ms_mine, trackers: the copies behind F2 and F3 */
    ms_table *per_node;      /* ms_count, ms_census, trackers: the copies that hold each node */
    ms_table *random_counts; /* ms_mine, ms_census, ms_temporal: the counts in each random one */
    ms_table *orbits;        /* ms_census, undirected, of 4 or 5 nodes: each node's orbit counts */
} ms_tables;

// clang-format off
#define MS_TABLES_DEFAULT {sizeof(ms_tables), NULL, NULL, NULL, NULL, NULL}
// clang-format on

/* A row for each pattern, with its name and its `edge_list`, which is written as in a census. */
MS_API bool ms_patterns_list(const ms_patterns *patterns, const ms_tables *tables, ms_error *error);

/* Fixed networks */

/* A row for each pattern: F1, which is exact, and F2 and F3 with proven upper bounds. The time for
 * F1 grows steeply with the pattern's size. */
MS_API bool ms_count(const ms_network *network, const ms_patterns *patterns,
                     const ms_options *options, const ms_tables *tables, ms_error *error);

/* What ms_mine and ms_census look for. Only `nodes` is required; a zero elsewhere is the
 * default. */
typedef struct {
    size_t size;
    unsigned nodes; /* in a pattern, 3 to 15: the flag -k */
    ms_method method;
    uint64_t top; /* keep only this many of the most frequent */

    /* For ms_mine alone. */
    unsigned measure;       /* MS_F2, the default, or MS_F3 */
    bool size_z;            /* add that column */
    uint64_t min_frequency; /* the fewest disjoint copies, as a number, */
    double min_percent;     /* or else as a percentage of the nodes, by default 5 */
    uint64_t beam;

    /* Significance: the columns mean, sd, z and p, and filters on them. */
    uint64_t random; /* networks of the same degrees to compare with */
    uint64_t swaps;  /* for each edge, to make one */
    bool has_min_z, has_max_p;
    double min_z, max_p;

    bool by_label; /* split patterns by the labels of their nodes and edges */
} ms_search;

// clang-format off
#define MS_SEARCH_DEFAULT \
    {sizeof(ms_search), 0, MS_METHOD_DEFAULT, 0, 0, false, 0, 0, 0, 0, 0, false, false, 0, 0, false}
// clang-format on

/* A row for each pattern that has enough disjoint copies, the most frequent first. The last note
 * says whether the search was cut, in which case some may be missing. */
MS_API bool ms_mine(const ms_network *network, const ms_search *search, const ms_options *options,
                    const ms_tables *tables, ms_error *error);

/* A row for each class of connected induced subgraphs that occurs, the most frequent first. The
 * time grows with the number of subgraphs that are two nodes smaller. */
MS_API bool ms_census(const ms_network *network, const ms_search *search, const ms_options *options,
                      const ms_tables *tables, ms_error *error);

/* A row for each induced instance of one pattern, which is written as after --list. */
MS_API bool ms_census_list(const ms_network *network, const char *pattern,
                           const ms_options *options, const ms_tables *tables, ms_error *error);

/* Logs of events */

/* A row for each delta and temporal pattern, with its instances. The events need times, and are put
 * in their order. Labels of nodes are as for ms_tracker_apply, and toggles are refused. */
MS_API bool ms_temporal(const ms_edges *events, const ms_temporal_query *query,
                        const ms_options *options, const ms_tables *tables, ms_error *error);

/* The same for a log of any supported format, or standard input for "-". */
MS_API bool ms_temporal_read(const char *path, const ms_read_options *reading,
                             const ms_temporal_query *query, const ms_options *options,
                             const ms_tables *tables, ms_error *error);

/* Changing networks. After any failure but MS_ERROR_USAGE, a tracker may only be freed. */

typedef struct ms_tracker ms_tracker;

/* A tracker of the patterns that starts from a copy of the network, or empty if that is NULL. With
 * temporal patterns in the options, `patterns` may be NULL. If it then has no network or window
 * either, it keeps only the events within delta, and refuses toggles. */
MS_API ms_tracker *ms_tracker_start(const ms_network *network, const ms_patterns *patterns,
                                    const ms_options *options, ms_error *error);

/* The same in one call, from the arguments of ms_patterns_new and a path, which may be NULL. */
MS_API ms_tracker *ms_tracker_new(const ms_options *options, const char *const *patterns,
                                  size_t pattern_count, const char *graph_path, ms_error *error);

MS_API void ms_tracker_free(ms_tracker *tracker);

/* Edits the edge from u to v, or the node u if v is NULL, and updates every count. Unknown nodes
 * are created. `changed`, if given, is false after a loop or a redundant edit, which are no errors.
 * The edit happens at the latest time seen, and an event needs there to be one. */
MS_API bool ms_tracker_edit(ms_tracker *tracker, ms_op op, const char *u, const char *v,
                            bool *changed, ms_error *error);

/* Labels the edge from u to v, or the node u if v is NULL, inserting it if need be. "" takes its
 * label away. Otherwise as ms_tracker_edit. */
MS_API bool ms_tracker_label(ms_tracker *tracker, const char *u, const char *v, const char *label,
                             bool *changed, ms_error *error);

/* Applies a batch of edits in order. One whose v is MS_NO_NODE edits the node u. If u is MS_NO_NODE
 * too, it only moves the clock. A bad batch is refused before any edit is applied.
 *
 * Events need times. Under a window, the edges that are due expire before each edit, an insertion
 * renews an edge that is there, and a time that goes backwards counts as the latest seen. The
 * starting network, and any edge from before the first time, stays until it is deleted or renewed.
 *
 * `node_labels` are given before the first edit, and create no node. Like those of the starting
 * network, they are kept while a window has forgotten their node.
 *
 * `tables`, if given, gets the row of `stream` for each edit and each expiry. Its `packings` and
 * `per_node` describe the network after the batch, and leave out temporal patterns. */
MS_API bool ms_tracker_apply(ms_tracker *tracker, const ms_edges *edits, const ms_tables *tables,
                             ms_error *error);

MS_API size_t ms_tracker_pattern_count(const ms_tracker *tracker);

/* Patterns are numbered from 0 in the order given. The temporal ones follow, once for each delta.
 * NULL past the last. */
MS_API const char *ms_tracker_pattern_name(const ms_tracker *tracker, size_t pattern);

/* The current frequency; 0 for a pattern or a measure that is not tracked. The MS_F1 of a temporal
 * pattern is its instances so far. */
MS_API uint64_t ms_tracker_count(const ms_tracker *tracker, size_t pattern, ms_measure measure);

/* Recounts every F1 from scratch, as ms_count does, and verifies the packings and stored copies
 * against the tracker's network. MS_ERROR_MISMATCH if anything is wrong. Temporal counts are left
 * out, since their events are gone. */
MS_API bool ms_tracker_check(const ms_tracker *tracker, ms_error *error);

#ifdef __cplusplus
}
#endif
#endif
