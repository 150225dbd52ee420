/* Which vector code this processor runs. Kernels take the level as a value, so that tests can run
 * every level up to the detected one. */
#pragma once

#include <stdbool.h>

typedef enum { CPU_PORTABLE, CPU_AVX2, CPU_AVX512 } CpuLevel;

#if defined(__x86_64__)
#define CPU_X86 1
#define TARGET_AVX2 __attribute__((target("avx2,fma,bmi,bmi2,popcnt")))
#define TARGET_AVX512                                                                              \
    __attribute__((target("avx2,fma,bmi,bmi2,popcnt,avx512f,avx512bw,avx512vl,avx512vpopcntdq")))
#else
#define CPU_X86 0
#endif

/* For a body written once and compiled into one wrapper per level. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* For a rare case that would slow the common one if it were compiled into it. */
#define NEVER_INLINE static __attribute__((noinline))

#define CPU_LIMIT_VARIABLE "MOTIFSTREAM_CPU"

/* The level that the environment allows. False if its value names none, which sets no limit. */
bool cpu_limit(CpuLevel *limit);

/* The widest level that the processor has, within that limit. */
CpuLevel cpu_detect(void);

/* A loop over 0 and 1 that is always unrolled, which -O2 alone does not do where the code grows. */
// NOLINTNEXTLINE(bugprone-macro-parentheses): a name is declared
#define FOR_BOTH(name) _Pragma("GCC unroll 2") for (unsigned name = 0; name < 2; name++)
