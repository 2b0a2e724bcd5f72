PYTHON ?= python3
PORT ?= 8000
WORKERS ?= 3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: demo test lint bench

demo: $(INSTALLED)
	$(BIN)/nextdue demo --port $(PORT)

test: $(INSTALLED)
	$(BIN)/pytest --numprocesses $(WORKERS) --dist loadfile --no-loadscope-reorder

bench: $(INSTALLED)
	$(BIN)/python -m tests.bench

# These load the settings, which must not touch a real installation's data.
lint: export NEXTDUE_DATA_DIR := .venv/lint-data
lint: export DATABASE_URL :=
lint: $(INSTALLED)
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/nextdue makemigrations --check --dry-run

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "NextDue needs Python 3.11 or later. Name one: make PYTHON=python3.11"; exit 1; }
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	touch $@
