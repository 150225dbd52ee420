#include "base/cpu.h"

#include <stdlib.h>
#include <string.h>

bool cpu_limit(CpuLevel *limit) {
    static const char *const NAMES[] = {"portable", "avx2", "avx512"};
    const char *wanted = getenv(CPU_LIMIT_VARIABLE);
    for (*limit = CPU_PORTABLE; *limit < CPU_AVX512; ++*limit)
        if (wanted && strcmp(wanted, NAMES[*limit]) == 0) return true;
    return !wanted || !*wanted || strcmp(wanted, NAMES[CPU_AVX512]) == 0;
}

static CpuLevel widest_level(void) {
#if CPU_X86
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") ||
        !__builtin_cpu_supports("bmi2"))
        return CPU_PORTABLE;
    if (!__builtin_cpu_supports("avx512bw") || !__builtin_cpu_supports("avx512vl") ||
        !__builtin_cpu_supports("avx512vpopcntdq"))
        return CPU_AVX2;
    return CPU_AVX512;
#else
    return CPU_PORTABLE;
#endif
}

CpuLevel cpu_detect(void) {
    CpuLevel limit;
    cpu_limit(&limit);
    return limit < widest_level() ? limit : widest_level();
}
