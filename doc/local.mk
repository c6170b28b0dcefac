dist_man3_MANS = doc/stringdist.3
dist_doc_DATA = \
	doc/api.md \
	doc/architecture.md \
	doc/benchmarks.md \
	doc/building.md \
	doc/cleaning.md \
	doc/countries.md \
	doc/custom.md \
	doc/edit-scripts.md \
	doc/link.md \
	doc/lookups.md \
	doc/methods.md \
	doc/porting.md \
	doc/python.md \
	doc/records.md \
	doc/search.md \
	doc/sounds.md \
	doc/sql.md \
	doc/text.md \
	doc/values.md
EXTRA_DIST += README.md
