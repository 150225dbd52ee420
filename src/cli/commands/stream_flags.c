#include "cli/commands/stream_flags.h"

#include "tracker/tracker.h"

#define AT(member) offsetof(StreamSettings, member)

const Flag STREAM_FLAGS[] = {
    {"graph", 'g', FLAG_WORD, AT(graph_path), "GRAPH",
     "the network to start from (default: empty)"},
    {"graph-columns", 0, FLAG_WORD, AT(graph_reading.columns), "LIST", "as --columns, for GRAPH"},
    {"graph-header", 0, FLAG_CHOICE, AT(graph_reading.header), "auto|yes|no",
     "as --header, for GRAPH"},
    {"graph-separator", 0, FLAG_CHOICE, AT(graph_reading.separator),
     "auto|tab|comma|semicolon|space", "as --separator, for GRAPH"},
    {"window", 0, FLAG_WORD, AT(window), "W",
     "expire edges not seen for this long, such as 3600, 90s or 7d"},
    {"census", 0, FLAG_COUNT, AT(census), "K",
     "also keep the induced count of every class of K nodes (3 to 5; 3 or 4 if directed)", 3, 5},
    {"emit", 0, FLAG_WORD, AT(emit), "all|changes|final|N",
     "every row, those where a count changes, the first and last, or every Nth (default all)"},
    {"strict", 0, FLAG_SWITCH, AT(strict), NULL, "treat a redundant edit or a loop as a bad line"},
    {"on-error", 0, FLAG_CHOICE, AT(on_error), "stop|skip",
     "what a bad line in a file does (default stop; skip under --follow)"},
    {"effort", 0, FLAG_COUNT, AT(effort), "0..9",
     "trade time for larger F2 and F3 packings (default 3)", 0, EFFORT_MAX},
    {"bitmap", 0, FLAG_CHOICE, AT(bitmap), "auto|on|off",
     "store each pattern's copies by edge; F1 is the same either way (default auto)"},
    {"memory", 0, FLAG_BYTES, AT(memory), "SIZE",
     "limit for stored copies, in the bitmap and again in a checkpoint (default 1G)"},

    {"check-every", 0, FLAG_WORD, AT(check_every), "N|Ns|auto|off",
     "recount from scratch every N edits or seconds, and at the end (default auto: a tenth of "
     "the time)"},
    {"check-log", 0, FLAG_WORD, AT(check_log), "FILE", "write each checkpoint's counts"},
    {"check-mine", 0, FLAG_COUNT, AT(check_mine), "K",
     "at each checkpoint, also find the frequent motifs of K nodes", PATTERN_MIN_NODES,
     PATTERN_MAX_NODES},
    {"mine-log", 0, FLAG_WORD, AT(mine_log), "FILE", "write those motifs"},
    {"min-frequency", 0, FLAG_WORD, AT(mine_min_frequency), "N|P%",
     "the F2 that makes a motif frequent (default: 5% of the nodes)"},
    {"top", 0, FLAG_COUNT, AT(mine_top), "N", "keep only the N most frequent motifs", 1,
     UINT32_MAX},

    {"follow", 'f', FLAG_SWITCH, AT(follow), NULL,
     "keep reading the last file as it grows, through rotation and truncation"},
    {"listen", 0, FLAG_WORDS, AT(listen), "ADDRESS",
     "take edits and commands on unix:PATH or tcp://[HOST]:PORT; repeatable"},
    {"connect", 0, FLAG_WORDS, AT(connect), "ADDRESS",
     "take them from a server, connecting again when it hangs up; repeatable"},
    {"token-file", 0, FLAG_WORD, AT(token_path), "FILE",
     "clients must start with 'auth TOKEN'; needed to listen beyond loopback"},
    {"state", 0, FLAG_WORD, AT(state_path), "FILE",
     "keep durable state there; the same command again resumes"},
    {"on-changed-log", 0, FLAG_CHOICE, AT(on_changed_log), "stop|restart",
     "on resuming, what to do with a log that has lost what was read from it (default stop)"},
    {0},
};
