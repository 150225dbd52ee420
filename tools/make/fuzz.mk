# make fuzz [FUZZ='network-gml edits-dgs'] [FUZZ_SECONDS=120]   libFuzzer on each parser in turn
# A goal is a harness in tools/fuzz and the --input-format that it is held to. Its corpus grows in
# build/fuzz/corpus, and an input that breaks it is saved as build/fuzz/crash-*.

FUZZ ?= $(addprefix network-,auto edges sif matrix biogrid mitab pajek gml graphml mtx graph6 jsonl \
    gexf metis dimacs dl tve lgl) $(addprefix edits-,auto dgs gephi gexf tve) values-auto archive-auto expression-auto
FUZZ_SECONDS ?= 120
FUZZ_SANITIZE := -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
FUZZ_OBJECTS := $(filter $(addprefix $(BUILD)/src/,base/% format/% graph/network.o graph/labels.o coexpr/matrix.o),$(OBJECTS))

.PHONY: fuzz run-fuzzers
fuzz: dependencies
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g1' SANITIZE='$(FUZZ_SANITIZE)' \
	    CPPFLAGS=-DSMALL_LIMITS run-fuzzers

run-fuzzers: $(addprefix $(BUILD)/fuzz-,network edits values archive expression)
	@set -e; for goal in $(FUZZ); do \
	    mkdir -p $(BUILD)/corpus/$$goal; \
	    cp tools/fuzz/seeds/$${goal%-auto}* $(BUILD)/corpus/$$goal; \
	    FUZZ_FORMAT=$${goal#*-} $(BUILD)/fuzz-$${goal%-*} -max_total_time=$(FUZZ_SECONDS) -timeout=20 \
	        -max_len=2048 -artifact_prefix=$(BUILD)/ $(BUILD)/corpus/$$goal >$(BUILD)/$$goal.log 2>&1 || \
	        { tail -n 40 $(BUILD)/$$goal.log; exit 1; }; \
	    echo "$$goal: $$(tail -n 1 $(BUILD)/$$goal.log)"; \
	done

$(BUILD)/libfuzzed.a: $(FUZZ_OBJECTS)
	@rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/fuzz-%: tools/fuzz/%.c tools/fuzz/harness.h $(BUILD)/libfuzzed.a
	@echo "LD $@"
	@$(COMPILE) -fsanitize=fuzzer -o $@ $< $(BUILD)/libfuzzed.a $(LIBS) -larchive
