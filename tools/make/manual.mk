# make docs   writes docs/commands.md and the pictures again. That page, the man page and the completions come from --help.

MANUALS := $(BUILD)/motifstream.1 $(BUILD)/motifstream.bash

# Runs the awk scripts $(1) on the help records, and puts the result into the template, $<.
fill_template = awk $(addprefix -f tools/package/,$(1)) $(BUILD)/help.tsv > $@.part && \
    sed -e 's/@VERSION@/$(VERSION)/' -e '/^@GENERATED@$$/{r $@.part' -e 'd;}' $< > $@ && rm $@.part

$(BUILD)/help.tsv: $(PROGRAM) tools/package/help.sh
	@tools/package/help.sh $(PROGRAM) > $@.part && mv $@.part $@

$(BUILD)/motifstream.1: tools/package/motifstream.1.in tools/package/shared.awk tools/package/man.awk $(BUILD)/help.tsv
	@$(call fill_template,shared.awk man.awk)

$(BUILD)/motifstream.bash: tools/package/motifstream.bash.in tools/package/completion.awk $(BUILD)/help.tsv
	@$(call fill_template,completion.awk)

.PHONY: docs
docs: $(BUILD)/help.tsv
	@awk -f tools/package/shared.awk -f tools/package/markdown.awk $< > docs/commands.md
	@python3 -B tools/pictures.py $(PROGRAM) docs
