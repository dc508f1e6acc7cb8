PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
LOWEST := .venv-lowest
PIP := -m pip install --quiet --disable-pip-version-check

.PHONY: almanac test test-lowest lint docs bench clean

almanac: $(VENV)/.run  ## the almanac and the handbook, in build/
	mkdir -p build
	$(BIN)/tablegen build almanac -o build/almanac.pdf -o build/almanac.xlsx
	$(BIN)/tablegen build handbook -o build/handbook.pdf

# pytest already uses every core, so NumPy's own threads would only contend.
test: $(VENV)/.test
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -q -n auto --dist worksteal

test-lowest: $(LOWEST)/.installed  ## a short set of tests, on the lowest versions allowed
	OPENBLAS_NUM_THREADS=1 $(LOWEST)/bin/python -m pytest -q -n auto \
		tests/test_conformance.py tests/test_dependencies.py

lint: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/.test  ## everything that is generated from the plugins and the docstrings
	$(BIN)/python -m tools.index
	$(BIN)/python -m tools.catalogue
	$(BIN)/python -m tools.interface
	$(BIN)/python -m tools.reference
	$(BIN)/python -m tools.translations
	$(BIN)/python -m tools.picture

bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks

clean:
	rm -rf build $(VENV) $(LOWEST)

# An environment that could not be made whole is removed, so that the next run begins afresh.
$(BIN)/python $(LOWEST)/bin/python: %/bin/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
		echo "tablegen needs Python 3.11 or later, and $(PYTHON) is not one." >&2; \
		echo "Name a newer one, like this: make $(MAKECMDGOALS) PYTHON=python3.12" >&2; exit 1; }
	$(PYTHON) -m venv $* || { rm -rf $*; exit 1; }

$(VENV)/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python $(PIP) --editable .
	touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.bench: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python $(PIP) --editable ".[$*]"
	touch $@

$(LOWEST)/.installed: pyproject.toml | $(LOWEST)/bin/python
	$(LOWEST)/bin/python tools/lowest.py > $(LOWEST)/pins.txt
	$(LOWEST)/bin/python $(PIP) --requirement $(LOWEST)/pins.txt --editable . hypothesis pytest pytest-xdist
	touch $@
