PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-all lint bench pyeda

run: .venv/installed .venv/pyeda-tried
	@$(BIN)/logicirrev scan

# The tests that need PyEDA fail without it, so a run that passes has had it.
test: .venv/installed-dev
	-@$(MAKE) --no-print-directory pyeda
	$(BIN)/pytest -n auto

test-all: .venv/installed-dev pyeda
	$(BIN)/pytest -n auto -m ""

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed .venv/pyeda-tried
	$(BIN)/python benchmarks/run.py

# PyEDA is built from source, and GCC 14 refuses it without this flag.
pyeda: .venv/installed
	@$(BIN)/python -c 'import pyeda.boolalg.espresso' 2>/dev/null || \
		CFLAGS="$$CFLAGS -O2 -Wno-incompatible-pointer-types" \
		$(BIN)/pip install --disable-pip-version-check --editable '.[pyeda]' >.venv/pyeda.log 2>&1 || \
		{ echo "PyEDA could not be built (see .venv/pyeda.log). Only 'logicirrev rules' needs it."; \
		  echo "Get a C compiler and Python's headers (Debian: apt install gcc python3-dev), then: make pyeda"; \
		  exit 1; } >&2

.venv/pyeda-tried: .venv/installed
	-@$(MAKE) --no-print-directory pyeda
	@touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "logicirrev needs Python 3.11 or later: try make PYTHON=python3.11"; exit 1; }
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ .venv/installed
