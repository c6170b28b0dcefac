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

# SD_CHECK_OPTIONAL(FEATURE, PREFIX, MODULES, LIBRARIES, DEBIAN_PACKAGES): sets enable_FEATURE to yes or
# no. The libraries are used where they are found, and --enable-FEATURE insists on them.
AC_DEFUN([SD_CHECK_OPTIONAL], [
  AS_IF([test "$AS_TR_SH([enable_$1])" != no], [
    PKG_CHECK_MODULES([$2], [$3], [AS_TR_SH([enable_$1])=yes], [
      AS_IF([test "$AS_TR_SH([enable_$1])" = yes],
        [AC_MSG_ERROR([--enable-$1 needs $4 (Debian: $5)])])
      AC_MSG_WARN([without $4 (Debian: $5), the tool is built with --disable-$1])
      AS_TR_SH([enable_$1])=no
    ])
  ])
])

# The first python3 that has openpyxl, which the tests of workbooks use; or else the first of all.
AC_DEFUN([SD_CHECK_TOOL_TEST_PYTHON], [
  AC_CACHE_CHECK([for a python3 with openpyxl], [ac_cv_path_TOOL_TEST_PYTHON], [
    AC_PATH_PROGS_FEATURE_CHECK([TOOL_TEST_PYTHON], [python3],
      [AS_IF(["$ac_path_TOOL_TEST_PYTHON" -c 'import openpyxl' 2>/dev/null],
        [ac_cv_path_TOOL_TEST_PYTHON=$ac_path_TOOL_TEST_PYTHON ac_path_TOOL_TEST_PYTHON_found=:])],
      [ac_cv_path_TOOL_TEST_PYTHON=no])])
  test "$ac_cv_path_TOOL_TEST_PYTHON" = no || TOOL_TEST_PYTHON=$ac_cv_path_TOOL_TEST_PYTHON
  AC_CHECK_PROG([TOOL_TEST_PYTHON], [python3], [python3])
  AS_IF([test -z "$TOOL_TEST_PYTHON"], [AC_MSG_WARN([without python3, make check leaves out the tool])])
])

# SD_CHECK_TOOL: --disable-tool, and what the tool and its tests need beyond the library.
AC_DEFUN([SD_CHECK_TOOL], [
AC_ARG_ENABLE([tool],
  [AS_HELP_STRING([--disable-tool], [build only the library, which needs no libcsv])])
AC_ARG_ENABLE([xlsx-input],
  [AS_HELP_STRING([--disable-xlsx-input], [read no workbooks, which takes libzip and expat])])
AC_ARG_ENABLE([xlsx-output],
  [AS_HELP_STRING([--disable-xlsx-output], [write no workbooks, which takes libxlsxwriter])])
AS_IF([test "$enable_tool" != no], [
  sd_saved_libs=$LIBS LIBS=
  AC_CHECK_HEADER([csv.h], [AC_SEARCH_LIBS([csv_parse], [csv], [sd_have_csv=yes])])
  AS_IF([test "$sd_have_csv" != yes], [AC_MSG_ERROR([the stringdist tool needs libcsv.
Install it (Debian: libcsv-dev), or give --disable-tool to build only the library.])])
  SD_CHECK_ICONV
  PKG_CHECK_MODULES([TOOL], [libutf8proc], [], [AC_MSG_ERROR([the stringdist tool needs utf8proc.
Install it (Debian: libutf8proc-dev).])])
  TOOL_LIBS="$TOOL_LIBS $LIBS" LIBS=$sd_saved_libs
  SD_CHECK_OPTIONAL([xlsx-input], [XLSX_READER], [libzip >= 1.0 expat], [libzip and expat],
    [libzip-dev libexpat1-dev])
  SD_CHECK_OPTIONAL([xlsx-output], [XLSX_WRITER], [xlsxwriter], [libxlsxwriter], [libxlsxwriter-dev])
  SD_CHECK_TOOL_TEST_PYTHON
])
AC_CHECK_FUNCS([posix_fallocate])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_CONDITIONAL([BUILD_TOOL], [test "$enable_tool" != no])
AC_SUBST([enable_xlsx_input])
AC_SUBST([enable_xlsx_output])
AM_CONDITIONAL([READ_XLSX], [test "$enable_xlsx_input" = yes])
AM_CONDITIONAL([WRITE_XLSX], [test "$enable_xlsx_output" = yes])
AM_CONDITIONAL([TEST_TOOL], [test -n "$TOOL_TEST_PYTHON"])
])
