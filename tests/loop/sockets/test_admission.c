#include "loop/sockets/admission.h"
#include "support/scratch.h"
#include "support/testing.h"

SUITE(admission);

static ms_error error;

static Admission judged(const char *opening, const Token *token) {
    return admission_of(text_of(opening), token);
}

Test(admission, tells_http_from_edits_however_the_bytes_arrive) {
    const Token none = {0};
    const char *request = "POST /edits HTTP/1.1\r";
    for (size_t length = 0; length < strlen(request); length++)
        cr_assert_eq(admission_of((Text){request, length}, &none), ADMIT_LATER);
    cr_assert_eq(judged(request, &none), REFUSE_HTTP);
    cr_assert_eq(judged(formatted("GET /%0900d", 0), &none), REFUSE_HTTP);
    cr_assert_eq(judged("+ a", &none), ADMIT);
    cr_assert_eq(judged("ADD a b\n", &none), ADMIT);
    cr_assert_eq(judged("GET POST 12\n", &none), ADMIT);
}

Test(admission, takes_only_the_whole_token) {
    Token token;
    assert_ok(token_read(scratch_file("token", "sesame\r\nsecond line\n"), &token, &error));
    cr_assert_eq(judged("auth sesame\r\n+ a b\n", &token), ADMIT);
    cr_assert_eq(judged("auth sesame", &token), ADMIT_LATER);
    static const char *const WRONG[] = {"auth sesam\n", "auth sesame1\n", "auth Sesame\n",
                                        "auth \n",      "sesame\n",       "+ a b\nauth sesame\n"};
    for (size_t i = 0; i < sizeof WRONG / sizeof *WRONG; i++)
        cr_assert_eq(judged(WRONG[i], &token), REFUSE_TOKEN, "%s", WRONG[i]);
    cr_assert_eq(judged(formatted("auth %0900d", 0), &token), REFUSE_TOKEN);
}

Test(admission, refuses_a_token_file_without_a_token) {
    Token token;
    assert_fails(token_read(scratch_file("empty", " \n"), &token, &error), MS_ERROR_INPUT,
                 "must hold a token");
    assert_fails(token_read(scratch_file("long", formatted("%0300d\n", 0)), &token, &error),
                 MS_ERROR_INPUT, "1 to 256 bytes");
}
