# Each extension holds its own copy of the library, so that it is one file that loads from anywhere,
# and exports only what its database looks for.
module_ldflags = -module -avoid-version -shared

include sql/sqlite/sources.mk

if BUILD_MODULES
if HAVE_SQLITE
sqlitedir = $(libdir)/sqlite3
sqlite_LTLIBRARIES = sql/sqlite/stringdist.la
sql_sqlite_stringdist_la_SOURCES = $(sqlite_sources)
sql_sqlite_stringdist_la_CPPFLAGS = $(AM_CPPFLAGS) $(SQLITE_CFLAGS)
sql_sqlite_stringdist_la_LIBADD = lib/libembedded.la
sql_sqlite_stringdist_la_LDFLAGS = $(module_ldflags) -no-undefined $(without_libgcc_dll) \
	-export-symbols-regex '^sqlite3_stringdist_'
# stay_loaded in extension.c says why.
if HAVE_NODELETE
sql_sqlite_stringdist_la_LDFLAGS += -Wl,-z,nodelete
endif
endif

if HAVE_POSTGRESQL
noinst_LTLIBRARIES += sql/postgresql/stringdist.la
sql_postgresql_stringdist_la_SOURCES = \
	sql/common.c \
	sql/common.h \
	sql/postgresql/bridge.c \
	sql/postgresql/bridge.h \
	sql/postgresql/functions.c \
	sql/postgresql/join.c \
	sql/postgresql/planner.c
sql_postgresql_stringdist_la_CPPFLAGS = $(AM_CPPFLAGS) $(POSTGRESQL_CFLAGS)
# PostgreSQL's headers rely on these two.
sql_postgresql_stringdist_la_CFLAGS = $(AM_CFLAGS) -fno-strict-aliasing -fwrapv
sql_postgresql_stringdist_la_LIBADD = lib/libembedded.la
sql_postgresql_stringdist_la_LDFLAGS = $(module_ldflags) -rpath '$(server_libdir)' \
	-export-symbols-regex '^(Pg_magic_func|pg_finfo_|stringdist_)'

# The server looks only in its own folders, so an installation for the whole system goes there. Any
# other stays within its prefix. That is settled here, since make may be given another than configure.
choose_postgresql_folders = \
	modules='$(DESTDIR)$(libdir)/postgresql' scripts='$(DESTDIR)$(datadir)/postgresql/extension'; \
	case '$(prefix):$(server_libdir)' in /usr/local:* | '$(prefix):$(prefix)'/*) \
		test -z '$(DESTDIR)' && test ! -w '$(server_libdir)' || $(use_server_folders) ;; \
	esac; \
	case $@ in *-postgresql) $(use_server_folders) ;; esac
use_server_folders = \
	modules='$(DESTDIR)$(server_libdir)' scripts='$(DESTDIR)$(server_sharedir)/extension'

install_extension = \
	$(choose_postgresql_folders); \
	echo " installing the extension for PostgreSQL in $$modules and $$scripts"; \
	test "$$modules" = '$(DESTDIR)$(server_libdir)' || \
		echo " The server does not look there: make install-postgresql installs where it does."; \
	$(MKDIR_P) "$$modules" "$$scripts" && \
	$(INSTALL_PROGRAM) sql/postgresql/.libs/stringdist.so "$$modules" && \
	for file in $(postgresql_scripts); do \
		$(INSTALL_DATA) "$(srcdir)/sql/postgresql/$$file" "$$scripts" || exit; \
	done

uninstall_extension = \
	$(choose_postgresql_folders); \
	rm -f "$$modules/stringdist.so" && \
	for file in $(postgresql_scripts); do rm -f "$$scripts/$$file" || exit; done

install-data-local: sql/postgresql/stringdist.la
	@$(install_extension)
install-postgresql: sql/postgresql/stringdist.la
	@$(install_extension)
uninstall-local:
	$(uninstall_extension)
uninstall-postgresql:
	$(uninstall_extension)
endif
endif

postgresql_scripts = stringdist.control stringdist--1.1.sql stringdist--1.1--1.2.sql
EXTRA_DIST += \
	sql/postgresql/stringdist.control \
	sql/postgresql/stringdist--1.1.sql \
	sql/postgresql/stringdist--1.1--1.2.sql
.PHONY: install-postgresql uninstall-postgresql
