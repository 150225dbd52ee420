/* The nodes' labels that the edits alone imply, kept by hashes as in the ledger. It is told which
 * nodes a window forgets. A zeroed one is empty. */
#pragma once

#include "check/ledger.h"

typedef struct {
    Map labels; /* by name_hash: twice the label's hash, and one more for a node of the roster */
    bool out_of_memory;
} NodeLedger;

/* An empty label is none. A node stays in the roster once it was put there. */
void node_ledger_set(NodeLedger *ledger, Text node, Text label, bool enrols);
void node_ledger_forget(NodeLedger *ledger, Text node);

/* As hash_of_label gives it. */
uint32_t node_ledger_label(const NodeLedger *ledger, name_hash node);
void node_ledger_free(NodeLedger *ledger);
