# Distances that users shape, and edit scripts.
suites += \
	tests/edit/costs_test \
	tests/edit/script_test \
	tests/metrics/register_test \
	tests/metrics/sift4_general_test

tests_libsupport_la_SOURCES += \
	tests/edit/replay.c \
	tests/edit/replay.h \
	tests/reference/costs.c \
	tests/reference/sift4_general.c
