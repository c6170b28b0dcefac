# SD_READ_LIST(VARIABLE, NAME): sets the variable to a list of one line in lib/sources.mk.
AC_DEFUN([SD_READ_LIST], [$1=`sed -n 's/^$2 = //p' "$srcdir/lib/sources.mk"`])

# SD_CHECK_ISA(NAME, LIST): if that list of flags builds the tier, sets have_NAME and NAME_CFLAGS.
# The argument sd_cv_NAME=no to configure leaves those kernels out.
AC_DEFUN([SD_CHECK_ISA], [
  SD_READ_LIST([$1_CFLAGS], [$2])
  AC_CACHE_CHECK([whether $CC compiles $1 intrinsics], [sd_cv_$1], [
    sd_saved_flags=$CFLAGS
    CFLAGS="$CFLAGS $$1_CFLAGS -DSD_TIER_$1"
    AC_LINK_IFELSE([AC_LANG_SOURCE([[#include "$srcdir/lib/kernels/probe.c"]])],
      [sd_cv_$1=yes], [sd_cv_$1=no])
    CFLAGS=$sd_saved_flags
  ])
  have_$1=$sd_cv_$1
  AC_SUBST([$1_CFLAGS])
])

# Sets SD_THREAD_FLAGS, SD_SYSTEM_LIBS for whatever links the library, and the tests' conditionals.
AC_DEFUN([SD_CHECK_THREADS], [
  AC_ARG_ENABLE([threads], [AS_HELP_STRING([--disable-threads], [let the library start no threads])])
  AS_CASE([$host_os],
    [mingw*], [sd_system=windows SD_THREAD_FLAGS= SD_SYSTEM_LIBS=],
    [wasi* | emscripten*], [sd_system=wasi SD_THREAD_FLAGS= SD_SYSTEM_LIBS=-lm],
    [sd_system=posix SD_THREAD_FLAGS=-pthread SD_SYSTEM_LIBS="-lm -pthread"])
  AS_IF([test "$enable_threads" = no], [
    AC_DEFINE([SD_NO_THREADS], [1], [The library starts no threads.])
    SD_THREAD_FLAGS= SD_SYSTEM_LIBS=${SD_SYSTEM_LIBS% -pthread}
  ])
  AC_SUBST([SD_SYSTEM_LIBS])
  AM_CONDITIONAL([FOR_POSIX], [test $sd_system = posix])
  AM_CONDITIONAL([FOR_WINDOWS], [test $sd_system = windows])
  AM_CONDITIONAL([FOR_WASI], [test $sd_system = wasi])
  AM_CONDITIONAL([STARTS_THREADS], [test $sd_system != wasi && test "$enable_threads" != no])
])

# Sets the conditional HAVE_VERSION_SCRIPT.
AC_DEFUN([SD_CHECK_VERSION_SCRIPT], [
  echo 'V1 { global: *; };' >conftest.map
  SD_CHECK_LINKER_FLAG([HAVE_VERSION_SCRIPT], [-Wl,--version-script=conftest.map])
])

# SD_CHECK_LINKER_FLAG(CONDITIONAL, FLAG)
AC_DEFUN([SD_CHECK_LINKER_FLAG], [
  AC_MSG_CHECKING([whether the linker takes $2])
  sd_saved_flags=$LDFLAGS
  LDFLAGS="$LDFLAGS $2"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [sd_found=yes], [sd_found=no])
  LDFLAGS=$sd_saved_flags
  AC_MSG_RESULT([$sd_found])
  AM_CONDITIONAL([$1], [test "$sd_found" = yes])
])

# utf8proc's pkg-config file has the version of its ABI, so only its header tells the release.
AC_DEFUN([SD_CHECK_UTF8PROC], [
  AC_ARG_WITH([utf8proc], [AS_HELP_STRING([--without-utf8proc],
    [need no other library, and refuse text outside ASCII where Unicode's tables are needed])])
  AS_IF([test "$with_utf8proc" != no], [
    PKG_CHECK_MODULES([UTF8PROC], [libutf8proc], [],
      [AC_MSG_ERROR([utf8proc is needed, with its pkg-config file (Debian: libutf8proc-dev).
Install it, or give --without-utf8proc to build the library without Unicode's tables.])])
    AC_DEFINE([SD_WITH_UTF8PROC], [1], [Use utf8proc, for Unicode's tables.])
    SD_REQUIRES=libutf8proc
    AC_MSG_CHECKING([for utf8proc 2.6 or later])
    sd_saved_flags=$CPPFLAGS
    CPPFLAGS="$CPPFLAGS $UTF8PROC_CFLAGS -I$srcdir/include -I$srcdir/lib"
    AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include "text/unicode.h"]])], [AC_MSG_RESULT([yes])], [
      AC_MSG_RESULT([no])
      AC_MSG_ERROR([utf8proc 2.6 or later is needed, since older releases split emoji wrongly])])
    CPPFLAGS=$sd_saved_flags
  ], [
    # The tool needs utf8proc itself.
    : ${enable_tool=no}
  ])
  AC_SUBST([SD_REQUIRES])
])
