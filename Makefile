PYTHON := .venv/bin/python
export QT_QPA_PLATFORM ?= offscreen

.PHONY: demo test lint bench zip translations setup

demo: setup
	$(PYTHON) scripts/demo.py

# The tests expect English, and the plugin follows the locale.
test bench: export LC_ALL = C.UTF-8

test: setup
	$(PYTHON) -m pytest --timeout 180

# mypy takes a package's name from its folder, so it reads a copy: the zip's.
lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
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

translations: setup
	$(PYTHON) scripts/translations.py

setup:
	@scripts/setup.sh
