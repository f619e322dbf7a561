PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test lint plates schema benchmark

demo: $(VENV)/installed
	$(BIN)/graphstat draw st-louis

test: $(VENV)/installed-test
	@$(BIN)/python tools/browser.py >/dev/null || tools/need.sh chromium
	@command -v git >/dev/null || tools/need.sh git
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto

lint: $(VENV)/installed-test $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	@command -v npm >/dev/null || tools/need.sh nodejs npm
	npm ci --no-audit --no-fund && npm run lint

plates: $(VENV)/installed
	$(BIN)/python tools/build_plates.py

schema: $(VENV)/installed
	$(BIN)/graphstat schema > problem.schema.json

benchmark: $(VENV)/installed-benchmark
	@$(BIN)/python -c "import openseespy.opensees" 2>/dev/null || tools/need.sh libblas3 liblapack3
	@$(BIN)/python tools/browser.py >/dev/null || tools/need.sh chromium
	$(BIN)/python -m benchmarks

# Debian ships Python without the part that makes virtual environments.
$(BIN)/pip:
	@$(PYTHON) -c "import ensurepip" 2>/dev/null || tools/need.sh python3-venv
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	touch $@

$(VENV)/installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e ".[$*]"
	touch $@
