PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint types check docs

run: .venv/installed
	$(BIN)/ovide

test: .venv/installed-test
	$(BIN)/pytest -q -n auto

lint: .venv/installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

# mypy cannot follow the package-dir mapping, so it reads the source through links.
types: .venv/installed-test
	mkdir -p build/types/ovide
	ln -sfn ../../../core build/types/ovide/core
	ln -sfn ../../../ide build/types/ovide/ide
	cd build/types && ../../$(BIN)/mypy --strict --config-file ../../pyproject.toml -p ovide

# Redraws the screenshots and the tables of keys in docs/.
docs: .venv/installed-test
	$(BIN)/python docs/redraw.py

check: lint types test

$(BIN)/pip:
	$(PYTHON) -m venv .venv

# pip does not byte-compile an editable install, and Python may be set not to.
.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	$(BIN)/python -m compileall -q core ide
	touch $@

.venv/installed-test: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e '.[test]'
	$(BIN)/python -m compileall -q core ide
	touch $@ .venv/installed
