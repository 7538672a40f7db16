# Each target sets up what it needs in .venv. None needs TeX or root.
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable

.PHONY: demo quick test lint proof bench

demo: .venv/.has-run
	$(BIN)/infoexam demo demo

quick: .venv/.has-test
	$(BIN)/python -m pytest -n auto --dist loadfile -m "not (slow or tex or browser)"

test: .venv/.has-test
	$(BIN)/python -m pytest -n auto -rs

lint: .venv/.has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

proof: .venv/.has-test
	$(BIN)/infoexam verify
	INFOEXAM_PAGE_VARIANTS=20 $(BIN)/python -m pytest -n auto -rs tests/templates/test_pages.py

bench: .venv/.has-dev
	$(BIN)/python -m benchmarks $(ONLY)

.venv/.made:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "infoexam needs Python 3.11 or later; name one, as in: make demo PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	@touch $@

.venv/.has-run: .venv/.made pyproject.toml
	$(INSTALL) .
	@touch $@

.venv/.has-test .venv/.has-dev: .venv/.has-%: .venv/.made pyproject.toml
	$(INSTALL) ".[$*]"
	@touch $@ .venv/.has-run
