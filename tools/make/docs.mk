# make test-docs   runs the shell and Python examples of the README and the manual

.PHONY: test-docs
test-docs: all python
	@python3 -B tests/docs/run.py $(BUILD) README.md CONTRIBUTING.md $(wildcard docs/*.md streams/*.md)
