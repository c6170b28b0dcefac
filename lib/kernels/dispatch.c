/* Chooses the instruction set, once. */
#include <stdatomic.h>

#include "core/ascii.h"
#include "core/system.h"
#include "kernels/kernel.h"

extern const sd_tier sd_tier_baseline, sd_tier_avx2, sd_tier_avx512;

#ifdef SD_PORTABLE_KERNELS
#define CPU_HAS(feature) true
#else
/* A program's constructor may call the library before the compiler's own has run. */
#define CPU_HAS(feature) (__builtin_cpu_init(), __builtin_cpu_supports(feature))
#endif
#define CPU_HAS_AVX2 (CPU_HAS("avx2") && CPU_HAS("bmi") && CPU_HAS("bmi2") && CPU_HAS("popcnt"))

static const sd_tier *choose_tier(void)
{
    /* From narrow to wide. One that the build or the processor lacks is NULL. */
    const sd_tier *usable[] = {&sd_tier_baseline, NULL, NULL};
    static const char *const names[] = {"baseline", "avx2", "avx512"};
#ifdef SD_HAVE_AVX2
    if (CPU_HAS_AVX2)
        usable[1] = &sd_tier_avx2;
#endif
#ifdef SD_HAVE_AVX512
    if (CPU_HAS_AVX2 && CPU_HAS("avx512f") && CPU_HAS("avx512bw") && CPU_HAS("avx512dq") &&
        CPU_HAS("avx512vl"))
        usable[2] = &sd_tier_avx512;
#endif
    char room[sizeof "baseline"];
    sd_str cap = sd_cstr(sd_environment("SD_ISA", room, sizeof room));
    const sd_tier *widest = NULL;
    for (size_t i = 0; i < SD_COUNT_OF(usable); i++) {
        widest = usable[i] ? usable[i] : widest;
        if (sd_ascii_is(cap, names[i]))
            break;
    }
    return widest;
}

const sd_tier *sd_current_tier(void)
{
    /* Threads that race here all store the same value. */
    static const sd_tier *_Atomic chosen;
    const sd_tier *tier = atomic_load_explicit(&chosen, memory_order_relaxed);
    if (!tier) {
        tier = choose_tier();
        atomic_store_explicit(&chosen, tier, memory_order_relaxed);
    }
    return tier;
}

const char *sd_isa(void)
{
    return sd_current_tier()->name;
}
