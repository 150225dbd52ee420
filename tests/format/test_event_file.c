/* Reading a whole log for its events. */
#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include "format/event_file.h"
#include "support/testing.h"

SUITE(format_events);

static const char LOG[] = "a b 1\nb c 2\n";

/* The pause lets the reader find the pipe empty. */
static void *write_late(void *descriptor) {
    usleep(50000);
    (void)!write(*(int *)descriptor, LOG, strlen(LOG));
    close(*(int *)descriptor);
    return NULL;
}

Test(format_events, a_pipe_that_does_not_block_is_waited_for) {
    int ends[2];
    pthread_t writer;
    cr_assert_eq(pipe2(ends, O_NONBLOCK), 0);
    cr_assert_eq(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
    cr_assert_eq(pthread_create(&writer, NULL, write_late, &ends[1]), 0);
    EventCollector events = {0};
    ms_error error;
    const bool done = event_file_read("-", &(EditReaderOptions){.contact_flag = "--delta"},
                                      &(SpanUnits){0}, NULL, &events, &error);
    pthread_join(writer, NULL);
    assert_ok(done);
    cr_expect_eq(events.log.events.count, 2);
    collector_free(&events);
}
