# The library's own objects as one position-independent archive, which setup.py links in.
EXTRA_LTLIBRARIES = python/libembedded.la
python_libembedded_la_SOURCES =
python_libembedded_la_LIBADD = $(libstringdist_la_OBJECTS) $(libstringdist_la_LIBADD)
python_libembedded_la_DEPENDENCIES = $(libstringdist_la_OBJECTS) $(kernel_libraries)
CLEANFILES += python/libembedded.la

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
