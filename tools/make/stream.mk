# make test-threads   the tests of `stream` once more, on a program built under ThreadSanitizer
# make test-faults    plants faults in the tracker, one at a time, and requires checkpoints to catch each
# make soak [KILLS=N] [SEED=N]   kills a run again and again, while its log rotates and its clients resend

# The program with a fault linked in, by which the tests show that checkpoints catch one.
$(PROGRAM)-miscounting: $(BUILD)/tests/cli/faults/miscount.o $(PROGRAM_OBJECTS) $(BUILD)/libinternal.a
	@echo "LD $@"
	@$(LINK) -Wl,--wrap=tracker_values,--wrap=tracker_apply -o $@ $^ $(LIBS)

run-tests: $(PROGRAM)-miscounting
-include $(BUILD)/tests/cli/faults/miscount.d

THREADS_PROGRAM := $(BUILD)/tsan/motifstream
THREADS_REPORTS := $(abspath $(BUILD))/tsan/reports

# Criterion does not start under ThreadSanitizer, so the usual runner drives the program. Reports go
# to files, since many runs end in a kill, which would hide their exit status.
.PHONY: test-threads
test-threads: dependencies
	@tools/packages.sh check criterion
	@$(MAKE) BUILD=$(BUILD)/tsan CFLAGS='-O1 -g1' SANITIZE=-fsanitize=thread \
	    $(THREADS_PROGRAM) $(THREADS_PROGRAM)-miscounting
	@$(MAKE) BUILD=$(BUILD)/asan CFLAGS='-O1 -g1' SANITIZE='$(TEST_SANITIZE)' $(BUILD)/asan/tests/run
	@rm -rf $(THREADS_REPORTS) && mkdir $(THREADS_REPORTS)
	@MOTIFSTREAM=$(abspath $(THREADS_PROGRAM)) \
	    TSAN_OPTIONS=halt_on_error=1:atexit_sleep_ms=0:log_path=$(THREADS_REPORTS)/race \
	    $(BUILD)/asan/tests/run --filter 'stream*/*'; status=$$?; \
	    if grep -rh '' $(THREADS_REPORTS); then exit 1; else exit $$status; fi

.PHONY: test-faults
test-faults: $(PROGRAM)
	@COMPILE='$(COMPILE)' LINK='$(LINK)' LIBS='$(LIBS)' python3 -B tests/faults/run.py $(BUILD)

KILLS ?= 1000
SEED ?= 1

.PHONY: soak
soak: $(PROGRAM)
	@python3 -B tests/soak/run.py $(PROGRAM) $(KILLS) $(SEED)
