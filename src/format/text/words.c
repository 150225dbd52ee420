#include "format/text/words.h"

#include <ctype.h>
#include <strings.h>

bool text_to_hex(Text text, uint32_t *value) {
    *value = 0;
    for (size_t i = 0; i < text.length; i++) {
        const int digit = (unsigned char)text.data[i];
        if (!isxdigit(digit)) return false;
        *value = *value << 4 | (uint32_t)(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
    }
    return true;
}

bool text_has_digit(Text text) {
    for (size_t i = 0; i < text.length; i++)
        if (isdigit((unsigned char)text.data[i])) return true;
    return false;
}

bool text_next_word(Text *rest, Text *word) {
    *rest = text_trim(*rest);
    if (!rest->length) return false;
    *word = (Text){rest->data, 0};
    while (word->length < rest->length && !isspace((unsigned char)rest->data[word->length]))
        word->length++;
    if (!word->length) word->length = 1; /* a form feed */
    *rest = text_after(*rest, word->length);
    return true;
}

bool text_next_count(Text *rest, uint64_t *count) {
    Text word;
    return text_next_word(rest, &word) && text_to_count(word, count);
}

bool text_is_among(Text text, const char *words) {
    while (text.length && words && *words) {
        const char *end = strchrnul(words, ' ');
        if ((size_t)(end - words) == text.length && strncasecmp(words, text.data, text.length) == 0)
            return true;
        words = end + (*end != '\0');
    }
    return false;
}
