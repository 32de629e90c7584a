PYTHON ?= python3
CORES ?= 2
SIZE ?= quick
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

TASKS := quick paper figures check-figures references benchmark test test-browser test-slow test-floors lint docs lock
STUDIES := $(filter-out $(TASKS),$(basename $(notdir $(wildcard config/studies/*.yaml))))
PAPER_STUDIES := $(addsuffix -paper,$(STUDIES))

.PHONY: $(TASKS) $(STUDIES) $(PAPER_STUDIES)

quick paper: .venv/.run
	$(BIN)/snakemake --cores $(CORES) $@
	@echo "The report is $(CURDIR)/results/$@/report.html"

# Each file in config/studies/ is a target, as in `make day-ahead` or `make day-ahead-paper`.
$(STUDIES): .venv/.run
	$(BIN)/snakemake --cores $(CORES) $@
	@echo "The report is $(CURDIR)/results/quick/$@/report.html"

$(PAPER_STUDIES): %-paper: .venv/.run
	$(BIN)/snakemake --cores $(CORES) $@
	@echo "The report is $(CURDIR)/results/paper/$*/report.html"

# Every study's figures and findings, or with STUDY="robust risk" those of some. SIZE=paper takes hours.
figures: .venv/.run
	$(BIN)/snakemake --cores $(CORES) $(or $(STUDY:%=results/$(SIZE)/%/report.html),results/$(SIZE)/report.html)

check-figures: figures
	$(BIN)/python -m analyses.reference check --size $(SIZE) $(STUDY)

# Makes the results that are there the references. It solves nothing.
references: .venv/.run
	$(BIN)/python -m analyses.reference update --size $(SIZE) $(STUDY)

benchmark: .venv/.dev
	$(BIN)/snakemake --cores 1 benchmark
	$(BIN)/python benchmarks/publish.py

# Each worker has a core, for which NumPy's own threads would only compete.
test: .venv/.dev
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses $(CORES)

# The tests that click through a report. They need Chromium on the PATH.
test-browser: .venv/.dev
	$(BIN)/pytest -m browser

test-slow: .venv/.dev
	$(BIN)/pytest -m slow

# The tests, with the lowest version that pyproject.toml allows of each package that a user installs.
FLOORS := .venv-floors
test-floors: .venv/.dev
	rm -rf $(FLOORS)
	$(BIN)/uv venv --quiet --python $(BIN)/python $(FLOORS)
	$(BIN)/uv pip compile pyproject.toml --quiet --python $(FLOORS) --resolution lowest-direct \
		--extra import --extra verify --output-file $(FLOORS)/floors.txt
	$(BIN)/uv pip install --quiet --python $(FLOORS) --requirement $(FLOORS)/floors.txt --editable '.[dev]'
	$(FLOORS)/bin/pytest --numprocesses $(CORES)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/snakemake --lint

# The manual as a site. A broken link or anchor, or a page that is not in the navigation, fails the build.
docs: .venv/.dev
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --conf-dir docs/site . site
	@echo "The manual is $(CURDIR)/site/index.html"

# Rewrites pip's pins. Those of envs/environment.yaml are kept by hand, and a test holds them to pyproject.toml.
LOCK := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
lock: .venv/.dev
	$(LOCK) --output-file envs/requirements.txt
	$(LOCK) --extra dev --constraint envs/requirements.txt --output-file envs/requirements-dev.txt
	sed -i '/^      - /d' envs/benchmark.yaml
	$(LOCK) --extra benchmark --constraint envs/requirements-dev.txt | sed 's/.*/      - "&"/' >> envs/benchmark.yaml

.venv/.run: pyproject.toml envs/requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "fcuc needs Python 3.11 or later: run make PYTHON=python3.11")'
	@echo "Installing the pinned packages into .venv (about a minute) ..."
	$(PYTHON) -m venv .venv
	$(PIP) --requirement envs/requirements.txt
	$(PIP) --no-deps --editable .
	@touch $@

.venv/.dev: .venv/.run envs/requirements-dev.txt
	$(PIP) --requirement envs/requirements-dev.txt
	@touch $@
