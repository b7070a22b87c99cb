# Every target builds the environment it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
JOBS ?= 2
BOOK_ENV := PATH="$(CURDIR)/$(BIN):$$PATH" PYTHONPATH="$(CURDIR)/book/_ext"

.PHONY: demo book pdf lab test test-book test-spoiled test-deep proofs test-proofs planted lint clean

demo: $(READY)
	$(BIN)/kmcds solve book/examples/sensors.csv --radius 30 -k 2

# Jupyter Book's own build command uses one core, so it only writes Sphinx's settings here.
book: $(READY)
	rm -rf _build
	$(BIN)/jupyter-book config sphinx .
	$(BOOK_ENV) $(BIN)/sphinx-build -W --keep-going -j $(JOBS) -d _build/doctrees . _build/html
	@echo "Open _build/html/index.html"

pdf: book
	$(BOOK_ENV) $(BIN)/python -m kmcds_book.pdf _build/html _build/kmcds.pdf

# The notebooks are the reader's own copies: no target overwrites or removes them.
lab: $(READY)
	$(BOOK_ENV) $(BIN)/python -m kmcds_book notebooks
	$(BOOK_ENV) $(BIN)/jupyter-lab notebooks/intro.ipynb

test: $(READY)
	$(BIN)/pytest -n $(JOBS)

# Tests what `make book` last built.
test-book: $(READY)
	$(BIN)/pytest -n $(JOBS) -m book tests/book

test-spoiled: $(READY)
	KMCDS_SPOILS=all $(BIN)/pytest -n $(JOBS) -m book tests/book/test_spoiled_cells.py

test-deep: $(READY)
	KMCDS_PROFILE=deep $(BIN)/pytest -n $(JOBS)

# Only these two need Coq.
proofs: $(READY)
	$(BOOK_ENV) $(BIN)/python -m kmcds_proofs --jobs $(JOBS)

test-proofs: proofs
	$(BIN)/pytest -n $(JOBS) -m proofs tests/proofs

planted: $(READY)
	$(BIN)/python tests/planted/run.py --jobs $(JOBS) --save

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy kmcds

clean:
	rm -rf _build .coq dist conf.py

$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt
	touch $@
