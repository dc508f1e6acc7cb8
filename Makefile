PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: almanac test lint docs bench clean

almanac: $(VENV)/.run  ## build/almanac.pdf and build/almanac.xlsx
	mkdir -p build
	$(BIN)/tablegen build examples/almanac.toml --jobs -o build/almanac.pdf -o build/almanac.xlsx

# pytest already uses every core, so NumPy's own threads would only contend.
test: $(VENV)/.test
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -q -n auto --dist worksteal

lint: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/.test  ## the catalogue, the API's reference, the README's picture and the list of public names
	$(BIN)/python -m tools.catalogue
	$(BIN)/python -m tools.interface
	$(BIN)/python -m tools.reference
	$(BIN)/python -m tools.picture

bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks

clean:
	rm -rf build $(VENV)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.bench: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
