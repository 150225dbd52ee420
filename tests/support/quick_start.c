/* Debian's Criterion starts libgit2 in every test's process, which then parses all of the system's
 * certificates: about 45 ms for each test, under AddressSanitizer. These take the place of its
 * start and end. Criterion needs it only for the diffs of <criterion/new/assert.h>, which no test
 * includes. */
__attribute__((visibility("default"))) int git_libgit2_init(void);
__attribute__((visibility("default"))) int git_libgit2_shutdown(void);

int git_libgit2_init(void) {
    return 1;
}

int git_libgit2_shutdown(void) {
    return 0;
}
