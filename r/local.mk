EXTRA_DIST += \
	r/DESCRIPTION \
	r/LICENSE \
	r/NAMESPACE \
	r/check.sh \
	r/gather.sh \
	r/guide.R \
	r/src/Makevars \
	r/tests/run.R \
	$(srcdir)/r/R/*.R \
	$(srcdir)/r/man/*.Rd \
	$(srcdir)/r/src/*.[ch] \
	$(srcdir)/r/tests/cases/*.R

r-package:
	$(AM_V_GEN)rm -rf r-sources && $(srcdir)/r/gather.sh r-sources/libstringdist && \
	R CMD build r-sources/libstringdist && rm -rf r-sources
.PHONY: r-package
CLEANFILES += libstringdist_$(VERSION).tar.gz
