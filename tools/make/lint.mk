# make lint [FILES='a.c b.h']   layout, static analysis, the type checks and the structure of src/
# make format [FILES=...]       rewrites the layout in place

FILES ?= $(sort $(shell find include src tests tools -name '*.[ch]'))
LINT_FLAGS = $(LANGUAGE) $(TEST_FLAGS) $(call module_flags,ompi-c igraph) -DMOTIFSTREAM_MPI
TIDY_GOALS := $(addprefix tidy/,$(filter %.c,$(FILES)))
TYPE_GOALS := $(addprefix types/,$(filter src/%.c,$(FILES)))

.PHONY: lint format lint-layout lint-python $(TIDY_GOALS) $(TYPE_GOALS)
lint: lint-layout lint-python $(TYPE_GOALS) $(TIDY_GOALS)

format:
	@clang-format -i $(FILES)

lint-layout: dependencies
	@clang-format --dry-run --Werror $(FILES)
	@python3 -B tools/check_layers.py

lint-python: dependencies
	@flake8 src tests tools
	@mypy --strict --cache-dir $(BUILD)/mypy --no-error-summary src/python/motifstream \
	    tools/bench $(wildcard tools/*.py)

$(TYPE_GOALS): types/%: dependencies
	@$(CC) $(LINT_FLAGS) $(WARNINGS) -Wconversion -Werror -fsyntax-only $*

$(TIDY_GOALS): tidy/%: dependencies
	@said=$$(clang-tidy --quiet $* -- $(LINT_FLAGS) 2>&1) || { echo "$$said"; exit 1; }
