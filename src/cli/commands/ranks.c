#include "cli/commands/ranks.h"

bool run_on_ranks(RankWork work, const void *settings, const Invocation *invocation,
                  ms_error *error) {
    Cluster cluster;
    if (!cluster_join(&cluster, error)) return false;
    Invocation own = *invocation;
    if (!cluster_leads(&cluster)) {
        own.observer = (ms_observer){0};
        own.quiet = true;
    }
    return cluster_leave(&cluster, work(settings, &own, &cluster, error), error);
}
