/* A program that uses the library may have set a locale with a decimal comma. Files and tables have
 * a decimal point whatever it is, so strtod and printf's %g are called between these two. */
#pragma once

#include <locale.h>

/* For this thread alone. glibc allocates nothing for the "C" locale, so it does not fail. */
static inline locale_t use_c_numbers(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static inline void restore_locale(locale_t previous) {
    freelocale(uselocale(previous));
}
