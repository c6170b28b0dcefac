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
	doc/r.md \
	doc/records.md \
	doc/search.md \
	doc/sounds.md \
	doc/sql.md \
	doc/text.md \
	doc/values.md
examplesdir = $(docdir)/examples
dist_examples_DATA = \
	doc/examples/codes.c doc/examples/codes.out \
	doc/examples/corpus.c doc/examples/corpus.out \
	doc/examples/costs.c doc/examples/costs.out \
	doc/examples/gaps.c doc/examples/gaps.out \
	doc/examples/join.c doc/examples/join.out \
	doc/examples/linker.c doc/examples/linker.out \
	doc/examples/metric.c doc/examples/metric.out \
	doc/examples/opcodes.c doc/examples/opcodes.out \
	doc/examples/pair_columns.c doc/examples/pair_columns.out \
	doc/examples/patch.c doc/examples/patch.out \
	doc/examples/qgrams.c doc/examples/qgrams.out \
	doc/examples/rerank.c doc/examples/rerank.out \
	doc/examples/sift4.c doc/examples/sift4.out \
	doc/examples/split.c doc/examples/split.out \
	doc/examples/warnings.c doc/examples/warnings.out
EXTRA_DIST += README.md
