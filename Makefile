PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
SUDO = $(shell [ "$$(id -u)" = 0 ] || echo sudo)
APT = $(SUDO) apt-get update -qq && $(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends

.PHONY: demo test lint plates schema benchmark

demo: $(VENV)/installed
	$(BIN)/graphstat draw st-louis

test: $(VENV)/installed-test
	command -v chromium >/dev/null && command -v git >/dev/null || { $(APT) chromium git; }
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto

lint: $(VENV)/installed-test $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	command -v npm >/dev/null || { $(APT) nodejs npm; }
	npm ci --no-audit --no-fund && npm run lint

plates: $(VENV)/installed
	$(BIN)/python tools/build_plates.py

schema: $(VENV)/installed
	$(BIN)/graphstat schema > problem.schema.json

benchmark: $(VENV)/installed-benchmark
	$(BIN)/python -c "import openseespy.opensees" 2>/dev/null && command -v chromium >/dev/null \
		|| { $(APT) libblas3 liblapack3 chromium; }
	$(BIN)/python -m benchmarks

# Debian ships Python without the part that makes virtual environments.
$(BIN)/pip:
	$(PYTHON) -c "import ensurepip" 2>/dev/null || { $(APT) python3-venv; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	touch $@

$(VENV)/installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e ".[$*]"
	touch $@
