# Adds what iconv needs to LIBS. The call goes through the header, since that of GNU libiconv renames
# the function, and may stand in front of a C library's own.
AC_DEFUN([SD_CHECK_ICONV], [
  AC_MSG_CHECKING([for the library of iconv])
  sd_iconv=no sd_libs_before_iconv=$LIBS
  for sd_library in "" -liconv; do
    LIBS="$sd_library $sd_libs_before_iconv"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <iconv.h>]], [[return !iconv_open("", "");]])],
      [sd_iconv=${sd_library:-"none required"}])
    test "$sd_iconv" = no || break
  done
  AC_MSG_RESULT([$sd_iconv])
  AS_IF([test "$sd_iconv" = no], [AC_MSG_ERROR([the stringdist tool needs iconv.
Install it, or give --disable-tool to build only the library.])])
])

# SD_CHECK_TOOL: --disable-tool, and what the tool and its tests need beyond the library.
AC_DEFUN([SD_CHECK_TOOL], [
AC_ARG_ENABLE([tool],
  [AS_HELP_STRING([--disable-tool], [build only the library, which needs no libcsv])])
AS_IF([test "$enable_tool" != no], [
  sd_saved_libs=$LIBS LIBS=
  AC_CHECK_HEADER([csv.h], [AC_SEARCH_LIBS([csv_parse], [csv], [sd_have_csv=yes])])
  AS_IF([test "$sd_have_csv" != yes], [AC_MSG_ERROR([the stringdist tool needs libcsv.
Install it (Debian: libcsv-dev), or give --disable-tool to build only the library.])])
  SD_CHECK_ICONV
  PKG_CHECK_MODULES([TOOL], [libutf8proc], [], [AC_MSG_ERROR([the stringdist tool needs utf8proc.
Install it (Debian: libutf8proc-dev).])])
  TOOL_LIBS="$TOOL_LIBS $LIBS" LIBS=$sd_saved_libs
  AC_CHECK_PROG([TOOL_TEST_PYTHON], [python3], [python3])
  AS_IF([test -z "$TOOL_TEST_PYTHON"], [AC_MSG_WARN([without python3, make check leaves out the tool])])
])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_CONDITIONAL([BUILD_TOOL], [test "$enable_tool" != no])
AM_CONDITIONAL([TEST_TOOL], [test -n "$TOOL_TEST_PYTHON"])
])
