#include "null/switching.h"
#include "support/snapshots.h"
#include "support/testing.h"

SUITE(switching);

Test(switching, swaps_that_would_take_years_stop_when_cancelled) {
    Random random = random_seeded(1, 0);
    const Matrix matrix = matrix_random(&random, 40, 0.2, false);
    Snapshot real = snapshot_of_matrix(&matrix), switched;
    ms_observer observer = {0};
    ms_cancel(&observer);
    ms_error error;
    assert_fails(switch_edges(&real, UINT64_C(1) << 48, &random, &observer, &switched,
                              &(SwapTally){0}, &error),
                 MS_ERROR_CANCELLED, "cancelled");
    snapshot_free(&real);
}
