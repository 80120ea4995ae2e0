PYTHON ?= python3

.PHONY: serve test lint generate benchmark

# Pass options like this: make serve ARGS="--now 2025-07-15T10:00"
serve: .venv/installed
	.venv/bin/isosim serve $(ARGS)

test: .venv-dev/installed
	.venv-dev/bin/pytest -n auto --maxprocesses 4 $(ARGS)

lint: .venv-dev/installed
	.venv-dev/bin/ruff check .
	.venv-dev/bin/ruff format --check .
	.venv-dev/bin/mypy
	.venv-dev/bin/lint-imports

generate: .venv-dev/installed
	.venv-dev/bin/python -m tools.generate_records
	.venv-dev/bin/python -m tools.generate
	.venv-dev/bin/python -m tools.public_names

benchmark: .venv-dev/installed
	.venv-dev/bin/python -m load.benchmark $(ARGS)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	.venv/bin/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv-dev/installed: pyproject.toml
	$(PYTHON) -m venv .venv-dev
	.venv-dev/bin/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@
