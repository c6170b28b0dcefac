# SD_SETTLE_EXTENSION(NAME, FOUND, NEEDS): sets enable_NAME to yes or no. An extension is built where
# its headers were FOUND, and --enable-NAME insists on them.
AC_DEFUN([SD_SETTLE_EXTENSION], [
  AS_IF([test "$2" = yes], [enable_$1=yes],
    [test "$enable_$1" = yes], [AC_MSG_ERROR([--enable-$1 needs $3])],
    [test "$enable_$1" != no], [
      AC_MSG_NOTICE([leaving out the extension that needs $3])
      enable_$1=no])
])

AC_DEFUN([SD_CHECK_SQLITE], [
  AC_ARG_ENABLE([sqlite], [AS_HELP_STRING([--disable-sqlite], [build no extension for SQLite])])
  sd_found=no
  AS_IF([test "$enable_sqlite" != no],
    [PKG_CHECK_MODULES([SQLITE], [sqlite3 >= 3.34], [sd_found=yes], [:])])
  SD_SETTLE_EXTENSION([sqlite], [$sd_found], [SQLite 3.34 or later (Debian: libsqlite3-dev)])
  SD_CHECK_LINKER_FLAG([HAVE_NODELETE], [-Wl,-z,nodelete])
  AC_SUBST([enable_sqlite])
  AM_CONDITIONAL([HAVE_SQLITE], [test "$enable_sqlite" = yes])
])

AC_DEFUN([SD_CHECK_POSTGRESQL], [
  AC_ARG_ENABLE([postgresql],
    [AS_HELP_STRING([--disable-postgresql], [build no extension for PostgreSQL])])
  AC_ARG_VAR([PG_CONFIG], [the pg_config of the PostgreSQL to build the extension for])
  sd_found=no
  AS_IF([test "$enable_postgresql" != no], [
    AS_IF([test "$cross_compiling" = no], [AC_PATH_PROG([PG_CONFIG], [pg_config])])
    AC_MSG_CHECKING([for the headers of a PostgreSQL server])
    POSTGRESQL_CFLAGS="-isystem `"${PG_CONFIG:-false}" --includedir-server 2>/dev/null || echo .`"
    sd_saved_flags=$CPPFLAGS
    CPPFLAGS="$CPPFLAGS -D_GNU_SOURCE $POSTGRESQL_CFLAGS"
    AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <postgres.h>
#include <funcapi.h>
#if PG_VERSION_NUM < 130000
#error too old
#endif]])], [sd_found=yes], [POSTGRESQL_CFLAGS=])
    CPPFLAGS=$sd_saved_flags
    AC_MSG_RESULT([$sd_found])
  ])
  AC_SUBST([POSTGRESQL_CFLAGS])
  SD_SETTLE_EXTENSION([postgresql], [$sd_found],
    [the server's headers of PostgreSQL 13 or later (Debian: postgresql-server-dev-all)])
  AS_IF([test "$enable_postgresql" = yes], [
    AC_SUBST([server_libdir], [`"$PG_CONFIG" --pkglibdir`])
    AC_SUBST([server_sharedir], [`"$PG_CONFIG" --sharedir`])
  ])
  AC_SUBST([enable_postgresql])
  AM_CONDITIONAL([HAVE_POSTGRESQL], [test "$enable_postgresql" = yes])
])

# SD_CHECK_SQL: the two extensions. A database loads them, so a static build has none.
AC_DEFUN([SD_CHECK_SQL], [
  SD_CHECK_SQLITE
  SD_CHECK_POSTGRESQL
  AS_IF([test "$enable_shared" != yes && test "$enable_sqlite$enable_postgresql" != nono],
    [AC_MSG_NOTICE([leaving out the SQL extensions, which need a shared build])])
  AM_CONDITIONAL([BUILD_MODULES], [test "$enable_shared" = yes])
])
