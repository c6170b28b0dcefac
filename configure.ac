AC_PREREQ([2.69])
AC_INIT([libstringdist], [1.2.0])
AC_CONFIG_SRCDIR([include/stringdist.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
AC_SYS_LARGEFILE
AC_CANONICAL_HOST
# Libtool would make no DLL if utf8proc is a static library, though any object may go into one.
AS_CASE([$host_os], [mingw*], [: ${lt_cv_deplibs_check_method=pass_all}])
LT_INIT
AC_SUBST([enable_shared])
AC_SUBST([enable_static])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

SD_CHECK_THREADS
# The tests' textbook versions must round as the library does.
SD_CFLAGS="-std=c11 $SD_THREAD_FLAGS -ffp-contract=off -fno-math-errno"
SD_CFLAGS="$SD_CFLAGS -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat=2"
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [SD_CFLAGS="$SD_CFLAGS -Werror"])
AC_SUBST([SD_CFLAGS])

AC_ARG_ENABLE([portable-kernels],
  [AS_HELP_STRING([--enable-portable-kernels],
    [for testing: build every vector width from plain C, so that any processor runs them all])])
AS_IF([test "$enable_portable_kernels" = yes], [
  AC_DEFINE([SD_PORTABLE_KERNELS], [1], [Kernels use no intrinsics.])
  AC_SUBST([KERNEL_CFLAGS], [-Wno-psabi])
  have_AVX2=yes have_AVX512=yes
], [
  SD_CHECK_ISA([AVX2], [avx2_flags])
  SD_CHECK_ISA([AVX512], [avx512_flags])
])
AS_IF([test "$have_AVX2" = yes], [AC_DEFINE([SD_HAVE_AVX2], [1], [Build the AVX2 kernels.])])
AS_IF([test "$have_AVX512" = yes], [AC_DEFINE([SD_HAVE_AVX512], [1], [Build the AVX-512 kernels.])])
AM_CONDITIONAL([HAVE_AVX2], [test "$have_AVX2" = yes])
AM_CONDITIONAL([HAVE_AVX512], [test "$have_AVX512" = yes])

SD_CHECK_UTF8PROC
SD_CHECK_VERSION_SCRIPT
SD_CHECK_TOOL
SD_CHECK_SQL

PKG_CHECK_MODULES([CHECK], [check >= 0.13], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes && test "$with_utf8proc" != no])

# For the package files.
AC_CHECK_SIZEOF([void *])
AC_SUBST([SD_POINTER_SIZE], [$ac_cv_sizeof_void_p])
SD_READ_LIST([sd_library_version], [library_version])
SD_SOVERSION=`echo "$sd_library_version" | $AWK -F : '{ print $1 - $3 }'`
AC_SUBST([SD_SOVERSION])

AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile stringdist.pc cmake/stringdist-config.cmake cmake/stringdist-config-version.cmake])
AC_OUTPUT
