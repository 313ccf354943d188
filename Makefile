PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test check-install lint browser

run: .venv/.app
	$(BIN)/dgsearch app

test: lint browser
	$(BIN)/pytest --ignore tests/install

check-install: .venv/.dev browser
	$(BIN)/pytest tests/install

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/biome ci .
	$(BIN)/mypy
	$(BIN)/lint-imports

browser:
	@sh scripts/get-chromium.sh

.venv/.app: pyproject.toml
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "dgsearch needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.dev: .venv/.app
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@
