#include "loop/output/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_to_write(const Sink *sink, ms_error *error) {
    if (errno == EPIPE || errno == ECONNRESET)
        return fail(error, MS_ERROR_CANCELLED, "the reader closed the pipe");
    return fail_errno(error, "cannot write %s", sink->name);
}

static bool becomes_writable(const Sink *sink, int milliseconds) {
    return poll(&(struct pollfd){sink->descriptor, POLLOUT}, 1, milliseconds) == 1;
}

static bool write_batch(void *context, ms_error *error) {
    const Sink *sink = context;
    for (Text rest = buffer_text(&sink->writing); rest.length;) {
        const ssize_t count = write(sink->descriptor, rest.data, rest.length);
        if (count >= 0)
            rest = text_after(rest, (size_t)count);
        else if (errno == EAGAIN)
            becomes_writable(sink, -1);
        else if (errno != EINTR)
            return fail_to_write(sink, error);
    }
    if (sink->will_sync && sink->writing.length >= SINK_BATCH_BYTES / 2)
        sync_file_range(sink->descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
    return true;
}

void sink_open(Sink *sink, Events *events) {
    *sink =
        (Sink){STDOUT_FILENO, "standard output", .worker = worker_for(events, write_batch, sink)};
}

void sink_redirect(Sink *sink, int descriptor, const char *name, uint64_t position) {
    sink->descriptor = descriptor;
    sink->name = name;
    sink->handed_over = sink->written = position;
}

static bool collect(Sink *sink, ms_error *error) {
    if (!worker_collect(&sink->worker, error)) return false;
    sink->written = sink->handed_over;
    return true;
}

bool sink_step(Sink *sink, ms_error *error) {
    if (worker_is_done(&sink->worker) && !collect(sink, error)) return false;
    if (sink->pending.failed) return fail_memory(error);
    if (sink->worker.busy || !sink->pending.length) return true;
    const Buffer spare = sink->writing;
    sink->writing = sink->pending;
    sink->pending = spare;
    sink->pending.length = 0;
    sink->handed_over += sink->writing.length;
    /* A writable pipe takes this much at once, so a lone row need not wait for another thread. */
    if (sink->writing.length > PIPE_BUF || !becomes_writable(sink, 0)) {
        worker_start(&sink->worker);
        return true;
    }
    if (!write_batch(sink, error)) return false;
    sink->written = sink->handed_over;
    return true;
}

bool sink_drain(Sink *sink, ms_error *error) {
    do {
        if ((sink->worker.busy && !collect(sink, error)) || !sink_step(sink, error)) return false;
    } while (sink->worker.busy);
    return true;
}

bool sink_make_durable(const Sink *sink, ms_error *error) {
    struct stat status;
    return fstat(sink->descriptor, &status) != 0 || !S_ISREG(status.st_mode) ||
           fdatasync(sink->descriptor) == 0 || errno == EINVAL || fail_to_write(sink, error);
}

void sink_close(Sink *sink) {
    worker_close(&sink->worker);
    if (sink->descriptor > STDERR_FILENO) close(sink->descriptor);
    buffer_free(&sink->pending);
    buffer_free(&sink->writing);
}
