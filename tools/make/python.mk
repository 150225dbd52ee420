# make wheel         the Python package, with the library and the program, in build/python
# make python        installs that wheel in build/python/venv, beside Debian's pandas
# make test-python   runs pytest there; K='words' picks some tests
# make test-r        reads the program's tables in R

# Debian's packages are seen by Debian's Python alone, which may not be the first on the PATH.
PYTHON ?= /usr/bin/python3
VENV := $(BUILD)/python/venv
WHEEL_STAMP := $(BUILD)/python/wheel.stamp
PIP_OFFLINE := --quiet --no-index --no-deps --disable-pip-version-check

.PHONY: wheel python test-python test-r
wheel: $(WHEEL_STAMP)
	@ls $(BUILD)/python/*.whl

python: $(VENV)/stamp

$(WHEEL_STAMP): $(PROGRAM) $(LIBRARIES) pyproject.toml tools/wheel_backend.py $(wildcard src/python/motifstream/*.py)
	@rm -f $(@D)/*.whl
	+@BUILD=$(BUILD) $(PYTHON) -m pip wheel $(PIP_OFFLINE) --no-build-isolation --wheel-dir $(@D) .
	@touch $@

$(VENV)/stamp: $(WHEEL_STAMP)
	@$(PYTHON) -m venv --clear --without-pip --system-site-packages $(VENV)
	@$(VENV)/bin/python -m pip install $(PIP_OFFLINE) --ignore-installed $(BUILD)/python/*.whl
	@touch $@

test-python: python
	@$(VENV)/bin/python -B -m pytest -q -p no:cacheprovider $(if $(K),-k '$(K)')

test-r: $(PROGRAM)
	@Rscript --vanilla tests/r/tables.R $(PROGRAM)
