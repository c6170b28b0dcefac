# Automake and CMake both read this file.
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
