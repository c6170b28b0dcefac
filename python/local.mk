EXTRA_DIST += \
	MANIFEST.in \
	bench/sdbench/rows/python.py \
	doc/python.md \
	pyproject.toml \
	python/check.sh \
	python/requirements-oldest.txt \
	python/requirements.txt \
	python/src/libstringdist/py.typed \
	setup.py \
	$(srcdir)/python/binding/*.[ch] \
	$(srcdir)/python/src/libstringdist/*.py* \
	$(srcdir)/python/tests/*.py
