# make test [FILTER='suite/*'] [EXPLAIN=1]   builds everything again under the sanitizers and runs Criterion

TEST_SOURCES := $(sort $(shell find tests -name '*.c' -not -path '*/faults/*'))
TEST_OBJECTS := $(TEST_SOURCES:%.c=$(BUILD)/%.o)
TEST_FLAGS = -Itests $(call module_flags,criterion)

# The tests start thousands of processes. At a fixed address those have nothing to relocate, and
# undefined behaviour that traps needs none of the 6 MB of data that would describe it. A trap gives
# its stack, and EXPLAIN=1 also the values at fault.
TEST_SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer \
    -fno-pic -no-pie $(if $(EXPLAIN),,-fsanitize-undefined-trap-on-error)

.PHONY: test run-tests
test: dependencies
	@tools/packages.sh check criterion
	@$(MAKE) BUILD=$(BUILD)/asan CFLAGS='-O1 -g1' SANITIZE='$(TEST_SANITIZE)' run-tests

# Without abort_on_error Criterion passes a test that leaks.
run-tests: $(BUILD)/tests/run $(PROGRAM)
	@MOTIFSTREAM=$(abspath $(PROGRAM)) \
	    ASAN_OPTIONS=abort_on_error=1:allocator_may_return_null=1:handle_sigill=1:handle_sigtrap=1 \
	    UBSAN_OPTIONS=abort_on_error=1:print_stacktrace=1 \
	    $(BUILD)/tests/run $(if $(FILTER),--filter '$(FILTER)')

# The allocator is wrapped so that tests can make it fail: see tests/support/allocation.h.
$(BUILD)/tests/run: $(TEST_OBJECTS) $(filter-out %/cli/main.o,$(OBJECTS))
	@echo "LD $@"
	@$(LINK) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc -o $@ $^ $(LIBS) \
	    $(shell pkg-config --libs criterion libarchive)

$(BUILD)/tests/%.o: tests/%.c $(BUILD)/flags
	@echo "CC $<"
	@mkdir -p $(@D) && $(COMPILE) $(TEST_FLAGS) -MMD -MP -c -o $@ $<

-include $(TEST_OBJECTS:.o=.d)
