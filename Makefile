PYTHON ?= python3
BIN := .venv/bin

.PHONY: run demo test lint

run: .venv/installed
	$(BIN)/croiif run $(ARGS)

demo: .venv/installed
	$(BIN)/croiif demo $(ARGS)

test: lint
	$(BIN)/python -m pytest -q

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e '.[dev,postgres]'
	touch $@ .venv/installed
