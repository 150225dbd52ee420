# make bench [DATA=FOLDER] [SUITES='a b']   the quick benchmark; make bench-full runs every case

.PHONY: bench bench-full
bench bench-full: $(PROGRAM) $(BUILD)/edit-latency $(BUILD)/plain-loop $(filter python,$(or $(SUITES),python))
	@MOTIFSTREAM=$(PROGRAM) python3 -B tools/bench/run.py $(if $(filter bench-full,$@),--full) $(SUITES)

$(BUILD)/edit-latency: tools/bench/edit_latency.c $(BUILD)/libinternal.a
	@$(COMPILE) -o $@ $^ $(LIBS)

$(BUILD)/plain-loop: tools/bench/plain_loop.c $(BUILD)/flags
	@$(COMPILE) -o $@ $<
