EXTRA_DIST += \
	bench/sdbench/rows/python.py \
	doc/python.md \
	pyproject.toml \
	python/CMakeLists.txt \
	python/check.sh \
	python/requirements-oldest.txt \
	python/requirements.txt \
	python/src/libstringdist/py.typed \
	python/windows.sh \
	$(srcdir)/python/binding/*.[ch] \
	$(srcdir)/python/src/libstringdist/*.py* \
	$(srcdir)/python/tests/*.py
