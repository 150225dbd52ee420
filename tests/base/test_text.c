#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/binomial.h"
#include "base/buffer.h"
#include "base/random.h"
#include "support/testing.h"

SUITE(text);

static bool writes_like_printf(uint64_t value) {
    char fast[COUNT_DIGITS_MAX], slow[32];
    snprintf(slow, sizeof slow, "%" PRIu64, value);
    return text_is((Text){fast, (size_t)(write_count(fast, value) - fast)}, slow);
}

Test(text, counts_are_written_as_printf_does) {
    Random random = random_seeded(1, 0);
    bool same = writes_like_printf(UINT64_MAX);
    for (uint64_t power = 1; power <= UINT64_MAX / 10; power *= 10)
        same &= writes_like_printf(power - 1) && writes_like_printf(10 * power);
    for (unsigned i = 0; i < 50000; i++) same &= writes_like_printf(random_next(&random) >> i % 64);
    cr_assert(same);
}

Test(text, reals_are_read_as_strtod_does) {
    Random random = random_seeded(2, 0);
    for (unsigned i = 0; i < 20000; i++) {
        char written[64];
        snprintf(written, sizeof written, i % 5 ? "%.*f" : "-%.*e", (int)(i % 13),
                 random_fraction(&random) * (double)(1U << i % 24));
        double value;
        if (!text_to_real(text_of(written), &value) || value != strtod(written, NULL))
            cr_assert_fail("misread %s", written);
    }
}

Test(text, what_is_no_number_is_refused) {
    double real;
    uint64_t count;
    for (Text rest = text_of("|.|1.2.3|1e999|nan|inf|0x10|1 |1,5|-"), word;
         text_next_field(&rest, '|', &word);)
        cr_assert(!text_to_real(word, &real) && !text_to_count(word, &count));
    cr_assert(text_to_count(text_of("18446744073709551615"), &count) && count == UINT64_MAX);
    cr_assert_not(text_to_count(text_of("18446744073709551616"), &count));
}

Test(text, shown_text_cannot_steer_a_terminal) {
    cr_assert_str_eq(text_shown(text_of("β\t\033[2J\xc2\x9b\xff")).string,
                     "β\\t\\x1b[2J\\xc2\\x9b\\xff");
    char long_text[500];
    memset(long_text, 1, sizeof long_text);
    assert_contains(text_shown((Text){long_text, sizeof long_text}).string, "\\x01...");
}

Test(text, binomials_are_exact_or_say_that_they_overflow) {
    cr_assert(binomial(5, 2) == 10 && binomial(3, 4) == 0 && binomial(7, 0) == 1);
    cr_assert(binomial(67, 33) == 14226520737620288370U);
    cr_assert(binomial(68, 34) > UINT64_MAX && binomial(100000, 13) > UINT64_MAX);
}
