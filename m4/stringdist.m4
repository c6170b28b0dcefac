# SD_CHECK_ISA(NAME, FLAGS, BODY): if FLAGS compile the intrinsics in BODY, sets have_NAME and
# NAME_CFLAGS. The argument sd_cv_NAME=no to configure leaves those kernels out.
AC_DEFUN([SD_CHECK_ISA], [
  AC_CACHE_CHECK([whether $CC compiles $1 intrinsics], [sd_cv_$1], [
    sd_saved_flags=$CFLAGS
    CFLAGS="$CFLAGS $2"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <immintrin.h>]], [[$3]])],
      [sd_cv_$1=yes], [sd_cv_$1=no])
    CFLAGS=$sd_saved_flags
  ])
  have_$1=$sd_cv_$1 $1_CFLAGS="$2"
  AC_SUBST([$1_CFLAGS])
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

# Before 2.6, utf8proc splits emoji into the wrong graphemes. Its pkg-config file has the version of
# its ABI, so only the header tells the release.
AC_DEFUN([SD_CHECK_UTF8PROC_VERSION], [
  AC_MSG_CHECKING([for utf8proc 2.6 or later])
  sd_saved_flags=$CPPFLAGS
  CPPFLAGS="$CPPFLAGS $UTF8PROC_CFLAGS"
  AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <utf8proc.h>
#if UTF8PROC_VERSION_MAJOR * 100 + UTF8PROC_VERSION_MINOR < 206
#error too old
#endif]])], [AC_MSG_RESULT([yes])], [
    AC_MSG_RESULT([no])
    AC_MSG_ERROR([utf8proc 2.6 or later is needed, since older releases split emoji wrongly])])
  CPPFLAGS=$sd_saved_flags
])
