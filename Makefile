PYTHON := .venv/bin/python
SHIPPED := __init__.py plugin.py gui algorithms engine
export QT_QPA_PLATFORM ?= offscreen

.PHONY: demo test lint bench zip docs manual tour translations setup

demo: setup
	$(PYTHON) scripts/demo.py

# The tests expect English, and the plugin follows the locale.
test bench docs: export LC_ALL = C.UTF-8

test: export OPENBLAS_NUM_THREADS = 1
test: setup
	$(PYTHON) -m pytest --timeout 300 --numprocesses 2 --dist loadfile

# mypy takes a package's name from its folder, so it reads a copy: the zip's.
lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m pytest -q tests/engine/test_layers.py
	$(PYTHON) -m bandit -q -r $(SHIPPED)
	$(PYTHON) -m flake8 --select QGS1,QGS4 --per-file-ignores algorithms/support/tables/compat.py:QGS402 $(SHIPPED)
	rm -rf build/typed
	$(PYTHON) -m zipfile -e "$$($(PYTHON) scripts/build_zip.py build/typed)" build/typed
	cp scripts/*.py build/typed
	cd build/typed && ../../$(PYTHON) -m mypy --config-file ../../pyproject.toml \
		--cache-dir ../mypy areaframe *.py

bench:
	@scripts/setup.sh peers
	$(PYTHON) -m pytest -s tests/benchmarks

zip: setup
	$(PYTHON) scripts/build_zip.py

docs: setup
	$(PYTHON) scripts/build_reference.py
	$(PYTHON) scripts/build_models.py

manual: setup
	rm -rf manual
	$(PYTHON) scripts/build_manual.py

tour: setup
	rm -rf build/tour
	$(PYTHON) scripts/desktop.py build/tour

translations: setup
	$(PYTHON) scripts/translations.py

setup:
	@scripts/setup.sh
