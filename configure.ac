AC_PREREQ([2.69])
AC_INIT([libstringdist], [1.1.0])
AC_CONFIG_SRCDIR([include/stringdist.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
AC_SYS_LARGEFILE
LT_INIT
AC_SUBST([enable_shared])
AC_SUBST([enable_static])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

# A fused multiply-add would make results depend on the instruction set.
SD_CFLAGS="-std=c11 -pthread -ffp-contract=off -fno-math-errno"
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
  SD_CHECK_ISA([AVX2], [-mavx2 -mbmi -mbmi2 -mpopcnt],
    [__m256i v = _mm256_set1_epi8(1); return _mm256_movemask_epi8(_mm256_shuffle_epi8(v, v));])
  SD_CHECK_ISA([AVX512], [-mavx512f -mavx512bw -mavx512dq -mavx512vl -mbmi -mbmi2 -mpopcnt],
    [__m512i v = _mm512_set1_epi8(1); return (int)_mm512_movepi8_mask(_mm512_shuffle_epi8(v, v));])
])
AS_IF([test "$have_AVX2" = yes], [AC_DEFINE([SD_HAVE_AVX2], [1], [Build the AVX2 kernels.])])
AS_IF([test "$have_AVX512" = yes], [AC_DEFINE([SD_HAVE_AVX512], [1], [Build the AVX-512 kernels.])])
AM_CONDITIONAL([HAVE_AVX2], [test "$have_AVX2" = yes])
AM_CONDITIONAL([HAVE_AVX512], [test "$have_AVX512" = yes])

PKG_CHECK_MODULES([UTF8PROC], [libutf8proc], [],
  [AC_MSG_ERROR([utf8proc is needed, with its pkg-config file (Debian: libutf8proc-dev)])])
SD_CHECK_UTF8PROC_VERSION

SD_CHECK_VERSION_SCRIPT
SD_CHECK_TOOL
SD_CHECK_SQL

PKG_CHECK_MODULES([CHECK], [check >= 0.13], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile stringdist.pc])
AC_OUTPUT
