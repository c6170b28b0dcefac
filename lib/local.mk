lib_LTLIBRARIES = libstringdist.la

# Nothing here reads floating-point exceptions, and loops with a choice in them vectorise without.
library_cppflags = $(AM_CPPFLAGS) -I$(srcdir)/lib -DSD_BUILDING_LIBRARY $(UTF8PROC_CFLAGS)
library_cflags = $(AM_CFLAGS) -fvisibility=hidden -ftree-vectorize -fno-trapping-math

libstringdist_la_SOURCES = \
	lib/batch/cells.c \
	lib/batch/cells.h \
	lib/batch/compare.c \
	lib/batch/direct.c \
	lib/batch/direct.h \
	lib/batch/engine.h \
	lib/batch/groups.c \
	lib/batch/groups.h \
	lib/batch/matrix.c \
	lib/batch/operands.h \
	lib/batch/pack.c \
	lib/batch/pairs.c \
	lib/batch/pairwise.c \
	lib/batch/part.c \
	lib/batch/part.h \
	lib/batch/rows.c \
	lib/batch/runs.c \
	lib/batch/single.c \
	lib/batch/single.h \
	lib/batch/tile.c \
	lib/batch/tile.h \
	lib/batch/undecoded.c \
	lib/batch/undecoded.h \
	lib/batch/writer.h \
	lib/columns/block_slips.c \
	lib/columns/bound_slips.c \
	lib/columns/column_index.c \
	lib/columns/commonest.c \
	lib/columns/contents.c \
	lib/columns/contents.h \
	lib/columns/names.c \
	lib/columns/parsing.c \
	lib/columns/parsing.h \
	lib/columns/slips.c \
	lib/columns/slips.h \
	lib/columns/value_slips.c \
	lib/core/ascii.h \
	lib/core/compiler.h \
	lib/core/corpus.h \
	lib/core/costs.c \
	lib/core/costs.h \
	lib/core/cpus.c \
	lib/core/cpus.h \
	lib/core/job.c \
	lib/core/job.h \
	lib/core/memory.c \
	lib/core/memory.h \
	lib/core/pair.h \
	lib/core/plan.c \
	lib/core/plan.h \
	lib/core/sort.c \
	lib/core/sort.h \
	lib/core/status.c \
	lib/core/status.h \
	lib/core/tree.c \
	lib/core/tree.h \
	lib/edit/band.c \
	lib/edit/count.c \
	lib/edit/edit.h \
	lib/edit/gains.c \
	lib/edit/meet.c \
	lib/edit/wavefront.c \
	lib/kernels/byte_word.h \
	lib/kernels/bytes.h \
	lib/kernels/cells.h \
	lib/kernels/combing.h \
	lib/kernels/cost_gains.h \
	lib/kernels/dispatch.c \
	lib/kernels/gains.h \
	lib/kernels/heads.h \
	lib/kernels/jaro_formula.h \
	lib/kernels/kernel.h \
	lib/kernels/jaro_lanes.h \
	lib/kernels/lane_access.h \
	lib/kernels/lanes.h \
	lib/kernels/local_formula.h \
	lib/kernels/ratio_formulas.h \
	lib/kernels/recurrence.h \
	lib/kernels/scalar.h \
	lib/kernels/shuffle.h \
	lib/kernels/slab.h \
	lib/kernels/strip_template.h \
	lib/kernels/tier.h \
	lib/kernels/vector.h \
	lib/link/alternates.c \
	lib/link/alternates.h \
	lib/link/fields.c \
	lib/link/fields.h \
	lib/link/fitting.c \
	lib/link/fitting.h \
	lib/link/link.c \
	lib/link/linker.h \
	lib/link/log_odds.h \
	lib/link/result.c \
	lib/link/result.h \
	lib/link/scoring.c \
	lib/link/scoring.h \
	lib/link/serials.c \
	lib/link/serials.h \
	lib/link/trouble.c \
	lib/link/trouble.h \
	lib/link/block/index.c \
	lib/link/block/index.h \
	lib/link/block/search.c \
	lib/link/block/search.h \
	lib/link/block/terms.c \
	lib/link/block/terms.h \
	lib/link/compare/comparator.c \
	lib/link/compare/comparator.h \
	lib/link/compare/knowledge.c \
	lib/link/compare/knowledge.h \
	lib/link/compare/measured.c \
	lib/link/compare/measured.h \
	lib/link/compare/records.c \
	lib/link/compare/records.h \
	lib/link/compare/survey.c \
	lib/link/compare/survey.h \
	lib/link/compare/text.c \
	lib/link/compare/text.h \
	lib/link/compare/value.c \
	lib/link/compare/value.h \
	lib/link/compare/words.c \
	lib/link/compare/words.h \
	lib/link/decide/groups.c \
	lib/link/decide/groups.h \
	lib/link/decide/pairs.c \
	lib/link/decide/pairs.h \
	lib/link/decide/scores.c \
	lib/link/decide/scores.h \
	lib/link/model/coefficients.c \
	lib/link/model/combiner.c \
	lib/link/model/combiner.h \
	lib/link/model/curve.c \
	lib/link/model/curve.h \
	lib/link/model/evidence.c \
	lib/link/model/evidence.h \
	lib/link/model/features.c \
	lib/link/model/features.h \
	lib/link/model/frequencies.c \
	lib/link/model/frequencies.h \
	lib/link/model/learning.c \
	lib/link/model/learning.h \
	lib/link/model/model.h \
	lib/link/model/overlaps.c \
	lib/link/model/overlaps.h \
	lib/link/model/relatives.c \
	lib/link/model/relatives.h \
	lib/link/model/weighing.c \
	lib/link/model/weighing.h \
	lib/link/model/weights.c \
	lib/link/model/weights.h \
	lib/link/pair/agreement.c \
	lib/link/pair/agreement.h \
	lib/link/pair/anchors.c \
	lib/link/pair/anchors.h \
	lib/link/pair/by_rows.c \
	lib/link/pair/by_rows.h \
	lib/link/pair/by_words.c \
	lib/link/pair/by_words.h \
	lib/link/pair/cells.c \
	lib/link/pair/cells.h \
	lib/link/pair/fit.c \
	lib/link/pair/fit.h \
	lib/link/pair/pairs.c \
	lib/link/pair/pairs.h \
	lib/link/pair/sample.c \
	lib/link/pair/sample.h \
	lib/link/pair/stack.c \
	lib/link/pair/tables.c \
	lib/link/pair/vocabulary.c \
	lib/link/pair/vocabulary.h \
	lib/lookup/collector.c \
	lib/lookup/collector.h \
	lib/lookup/few.c \
	lib/lookup/few.h \
	lib/lookup/filter.h \
	lib/lookup/filter_counts.c \
	lib/lookup/filter_keys.c \
	lib/lookup/filter_lines.c \
	lib/lookup/filter_lists.c \
	lib/lookup/filter_segments.c \
	lib/lookup/index.c \
	lib/lookup/index.h \
	lib/lookup/lists.c \
	lib/lookup/lists.h \
	lib/lookup/lookup.c \
	lib/lookup/lookup.h \
	lib/lookup/masses.c \
	lib/lookup/masses.h \
	lib/lookup/near.c \
	lib/lookup/near.h \
	lib/lookup/query.c \
	lib/lookup/repeats.c \
	lib/lookup/rerank.c \
	lib/lookup/results.c \
	lib/lookup/rows.c \
	lib/lookup/rows.h \
	lib/lookup/scan.c \
	lib/lookup/scan.h \
	lib/lookup/seek.c \
	lib/lookup/seek.h \
	lib/lookup/seeker.h \
	lib/lookup/segment_cuts.c \
	lib/lookup/segment_keys.c \
	lib/lookup/segment_keys.h \
	lib/lookup/segment_tables.c \
	lib/lookup/segments.h \
	lib/lookup/self_join.c \
	lib/lookup/signatures.c \
	lib/lookup/signatures.h \
	lib/lookup/sorted.c \
	lib/lookup/sorted.h \
	lib/lookup/store.c \
	lib/lookup/union_find.c \
	lib/lookup/union_find.h \
	lib/lookup/verify.c \
	lib/lookup/verify.h \
	lib/metrics/chains.h \
	lib/metrics/crossings.h \
	lib/metrics/date.c \
	lib/metrics/edit.c \
	lib/metrics/hamming.c \
	lib/metrics/hamming.h \
	lib/metrics/jaro.c \
	lib/metrics/local.c \
	lib/metrics/method.h \
	lib/metrics/number.c \
	lib/metrics/partial.c \
	lib/metrics/partial.h \
	lib/metrics/phone.c \
	lib/metrics/phonetic.c \
	lib/metrics/qgram.c \
	lib/metrics/registered.c \
	lib/metrics/registered.h \
	lib/metrics/registry.c \
	lib/metrics/sift.c \
	lib/metrics/sift_general.c \
	lib/metrics/word_ratios.c \
	lib/options/bounds.c \
	lib/options/cost_tables.c \
	lib/options/keys.c \
	lib/options/keys.h \
	lib/options/memo.c \
	lib/options/memo.h \
	lib/options/options.c \
	lib/options/options.h \
	lib/options/spec.c \
	lib/options/words.c \
	lib/options/words.h \
	lib/phonetic/cologne.c \
	lib/phonetic/double_metaphone.c \
	lib/phonetic/encoders.h \
	lib/phonetic/nysiis.c \
	lib/phonetic/rules.c \
	lib/phonetic/rules.h \
	lib/phonetic/soundex.c \
	lib/phonetic/word.c \
	lib/phonetic/word.h \
	lib/qgram/bag.c \
	lib/qgram/bag.h \
	lib/qgram/corpus.c \
	lib/qgram/corpus.h \
	lib/qgram/counter.c \
	lib/qgram/profile.c \
	lib/qgram/profile.h \
	lib/qgram/ranks.h \
	lib/records/blocks.c \
	lib/records/blocks.h \
	lib/records/dictionary.c \
	lib/records/dictionary.h \
	lib/records/driver.c \
	lib/records/driver.h \
	lib/records/groups.c \
	lib/records/heap.c \
	lib/records/heap.h \
	lib/records/heavy_hitters.c \
	lib/records/heavy_hitters.h \
	lib/records/join.c \
	lib/records/measure.c \
	lib/records/measure.h \
	lib/records/numbering.c \
	lib/records/numbering.h \
	lib/records/one_to_one.c \
	lib/records/one_to_one.h \
	lib/records/partition.c \
	lib/records/partition.h \
	lib/records/records.c \
	lib/records/records.h \
	lib/records/review.c \
	lib/records/review.h \
	lib/records/search.c \
	lib/records/search.h \
	lib/records/tables.c \
	lib/records/tables.h \
	lib/records/transport.c \
	lib/records/transport.h \
	lib/records/visit.h \
	lib/script/codes.c \
	lib/script/align.c \
	lib/script/align.h \
	lib/script/edits.h \
	lib/script/halve.c \
	lib/script/halve.h \
	lib/script/script.c \
	lib/script/split.c \
	lib/script/trace.c \
	lib/script/trace.h \
	lib/search/any_length.c \
	lib/search/find.c \
	lib/search/places.c \
	lib/search/screen.c \
	lib/search/screen.h \
	lib/search/search.h \
	lib/search/starts.c \
	lib/search/stretches.c \
	lib/search/texts.c \
	lib/search/texts.h \
	lib/search/windows.c \
	lib/text/decoder.c \
	lib/text/decoder.h \
	lib/text/marks.c \
	lib/text/marks.h \
	lib/text/normalize.c \
	lib/text/numbering.h \
	lib/text/pieces.c \
	lib/text/pieces.h \
	lib/text/points.c \
	lib/text/points.h \
	lib/text/reduced.c \
	lib/text/reduced.h \
	lib/text/source.c \
	lib/text/source.h \
	lib/text/terms.c \
	lib/text/terms.h \
	lib/text/tokens.c \
	lib/text/tokens.h \
	lib/text/utf8.h \
	lib/text/widen.h \
	lib/text/word_forms.c \
	lib/text/word_forms.h \
	lib/text/word_runs.c \
	lib/text/word_runs.h \
	lib/values/cursor.c \
	lib/values/cursor.h \
	lib/values/date.c \
	lib/values/number.c \
	lib/values/parser.c \
	lib/values/parser.h \
	lib/values/phone.c
libstringdist_la_CPPFLAGS = $(library_cppflags)
libstringdist_la_CFLAGS = $(library_cflags)
libstringdist_la_LIBADD = $(kernel_libraries) $(UTF8PROC_LIBS) -lm
libstringdist_la_LDFLAGS = -version-info 2:0:1 -no-undefined
EXTRA_libstringdist_la_DEPENDENCIES = lib/stringdist.map
EXTRA_DIST += lib/stringdist.map
if HAVE_VERSION_SCRIPT
libstringdist_la_LDFLAGS += -Wl,--version-script=$(srcdir)/lib/stringdist.map
endif

# These are compiled once for each instruction set.
kernel_sources = \
	lib/kernels/any_gap.c \
	lib/kernels/bag.c \
	lib/kernels/bitmaps.c \
	lib/kernels/bytes.c \
	lib/kernels/cells.c \
	lib/kernels/direct.c \
	lib/kernels/direct_edits.c \
	lib/kernels/direct_jaro.c \
	lib/kernels/edit_bits.c \
	lib/kernels/edit_costs.c \
	lib/kernels/edit_slab.c \
	lib/kernels/edit_table.c \
	lib/kernels/few_edits.c \
	lib/kernels/front.c \
	lib/kernels/hamming.c \
	lib/kernels/jaro.c \
	lib/kernels/jaro_slab.c \
	lib/kernels/local.c \
	lib/kernels/postings.c \
	lib/kernels/ratios.c \
	lib/kernels/planes.c \
	lib/kernels/screen.c \
	lib/kernels/sieve.c \
	lib/kernels/sift.c \
	lib/kernels/slots.c \
	lib/kernels/stored.c \
	lib/kernels/strip.c \
	lib/kernels/sums.c \
	lib/kernels/tier.c \
	lib/kernels/transpose.c \
	lib/kernels/wave.c

kernel_libraries = lib/libbaseline.la
noinst_LTLIBRARIES = $(kernel_libraries)
lib_libbaseline_la_SOURCES = $(kernel_sources)
lib_libbaseline_la_CPPFLAGS = $(library_cppflags)
lib_libbaseline_la_CFLAGS = $(library_cflags) $(KERNEL_CFLAGS)

if HAVE_AVX2
kernel_libraries += lib/libavx2.la
lib_libavx2_la_SOURCES = $(kernel_sources)
lib_libavx2_la_CPPFLAGS = $(library_cppflags) -DSD_TIER_AVX2
lib_libavx2_la_CFLAGS = $(library_cflags) $(KERNEL_CFLAGS) $(AVX2_CFLAGS)
endif

if HAVE_AVX512
kernel_libraries += lib/libavx512.la
lib_libavx512_la_SOURCES = $(kernel_sources)
lib_libavx512_la_CPPFLAGS = $(library_cppflags) -DSD_TIER_AVX512
lib_libavx512_la_CFLAGS = $(library_cflags) $(KERNEL_CFLAGS) $(AVX512_CFLAGS)
endif

# The library's own objects as one position-independent archive, which the Python package and the SQL
# extensions link in.
EXTRA_LTLIBRARIES = lib/libembedded.la
lib_libembedded_la_SOURCES =
lib_libembedded_la_LIBADD = $(libstringdist_la_OBJECTS) $(libstringdist_la_LIBADD)
lib_libembedded_la_DEPENDENCIES = $(libstringdist_la_OBJECTS) $(kernel_libraries)
CLEANFILES += lib/libembedded.la
