#include "format/columns/attributes.h"

#include "base/numbers.h"

Text cut_attributes(Text *line) {
    const Text text = text_trim(*line);
    if (!text.length || text.data[text.length - 1] != '}') return (Text){0};
    for (size_t i = 1; i + 1 < text.length; i++) {
        if (text.data[i] != '{' || !strchr(" \t,;", text.data[i - 1]) ||
            !strchr("'\"}u", text.data[i + 1]))
            continue;
        line->length = (size_t)(text.data + i - 1 - line->data);
        return text_after(text, i);
    }
    return (Text){0};
}

Text weight_in(Text attributes) {
    static const char KEY[] = "'weight':";
    const char *key = memmem(attributes.data, attributes.length, KEY, strlen(KEY));
    if (!key) return (Text){0};
    Text rest = text_after(attributes, (size_t)(key - attributes.data) + strlen(KEY)), value;
    rest.length--;
    text_next_field(&rest, ',', &value);
    const char *open = memchr(value.data, '(', value.length); /* np.float64(0.5) */
    if (open && value.data[value.length - 1] == ')')
        value = (Text){open + 1, (size_t)(value.data + value.length - open - 2)};
    return text_trim(value);
}

/* A key or a value of Python's dict, without its quotes. Brackets hold commas of their own. */
static Text take_python_item(Text *rest, char end) {
    Text item = {rest->data, 0};
    int depth = 0;
    for (char quote = 0; item.length < rest->length; item.length++) {
        const char byte = item.data[item.length];
        if (!quote && depth <= 0 && byte == end) break;
        if (quote ? byte == quote : byte == '\'' || byte == '"') quote = (char)(quote ? 0 : byte);
        if (!quote) depth += (strchr("([{", byte) != NULL) - (strchr(")]}", byte) != NULL);
    }
    *rest = text_after(*rest, SMALLER(item.length + 1, rest->length));
    item = text_trim(item);
    const bool is_quoted = item.length > 1 && strchr("'\"", item.data[0]);
    return is_quoted               ? (Text){item.data + 1, item.length - 2}
           : text_is(item, "None") ? (Text){0}
                                   : item;
}

Text label_in(Text attributes, LabelKey *key) {
    if (!attributes.data) return (Text){0};
    for (Text rest = {attributes.data + 1, attributes.length - 2}; rest.length;) {
        const Text name = take_python_item(&rest, ':'), value = take_python_item(&rest, ',');
        if (label_key_offer(key, name)) return value;
    }
    return (Text){0};
}
