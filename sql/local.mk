# Each extension holds its own copy of the library, so that it is one file that loads from anywhere,
# and exports only what its database looks for.
module_ldflags = -module -avoid-version -shared

sqlite_sources = \
	sql/common.c \
	sql/common.h \
	sql/sqlite/bridge.c \
	sql/sqlite/bridge.h \
	sql/sqlite/declaration.c \
	sql/sqlite/declaration.h \
	sql/sqlite/extension.c \
	sql/sqlite/follower.c \
	sql/sqlite/follower.h \
	sql/sqlite/functions.c \
	sql/sqlite/functions.h \
	sql/sqlite/snapshot.c \
	sql/sqlite/snapshot.h \
	sql/sqlite/source.c \
	sql/sqlite/source.h \
	sql/sqlite/table.c \
	sql/sqlite/table.h

if BUILD_MODULES
if HAVE_SQLITE
sqlitedir = $(libdir)/sqlite3
sqlite_LTLIBRARIES = sql/sqlite/stringdist.la
sql_sqlite_stringdist_la_SOURCES = $(sqlite_sources)
sql_sqlite_stringdist_la_CPPFLAGS = $(AM_CPPFLAGS) $(SQLITE_CFLAGS)
sql_sqlite_stringdist_la_LIBADD = lib/libembedded.la
sql_sqlite_stringdist_la_LDFLAGS = $(module_ldflags) -export-symbols-regex '^sqlite3_stringdist_'
endif

if HAVE_POSTGRESQL
postgresql_LTLIBRARIES = sql/postgresql/stringdist.la
sql_postgresql_stringdist_la_SOURCES = \
	sql/common.c \
	sql/common.h \
	sql/postgresql/bridge.c \
	sql/postgresql/bridge.h \
	sql/postgresql/functions.c \
	sql/postgresql/join.c
sql_postgresql_stringdist_la_CPPFLAGS = $(AM_CPPFLAGS) $(POSTGRESQL_CFLAGS)
# PostgreSQL's headers rely on these two.
sql_postgresql_stringdist_la_CFLAGS = $(AM_CFLAGS) -fno-strict-aliasing -fwrapv
sql_postgresql_stringdist_la_LIBADD = lib/libembedded.la
sql_postgresql_stringdist_la_LDFLAGS = $(module_ldflags) \
	-export-symbols-regex '^(Pg_magic_func|pg_finfo_|stringdist_)'
dist_postgresqlextension_DATA = \
	sql/postgresql/stringdist--1.1.sql \
	sql/postgresql/stringdist.control

# Only this extension, and into the server's own folders whatever the prefix is.
server_folders = postgresqldir='$(server_libdir)' postgresqlextensiondir='$(server_extensiondir)'
install-postgresql uninstall-postgresql:
	$(MAKE) $(AM_MAKEFLAGS) $(server_folders) $@LTLIBRARIES \
		$(@:-postgresql=)-dist_postgresqlextensionDATA
endif
endif
.PHONY: install-postgresql uninstall-postgresql
