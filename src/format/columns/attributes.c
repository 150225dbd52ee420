#include "format/columns/attributes.h"

#include "base/numbers.h"
#include "format/text/words.h"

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

/* A key or a value of Python's dict, without its quotes. Brackets hold commas of their own. */
static Text take_python_item(Text *rest, char end) {
    Text item = {rest->data, 0};
    int depth = 0;
    for (char quote = 0; item.length < rest->length; item.length++) {
        const char byte = item.data[item.length];
        if (!quote && depth <= 0 && byte == end) break;
        if (quote && byte == '\\' && item.length + 1 < rest->length) item.length++;
        if (quote ? byte == quote : byte == '\'' || byte == '"') quote = (char)(quote ? 0 : byte);
        if (!quote) depth += (strchr("([{", byte) != NULL) - (strchr(")]}", byte) != NULL);
    }
    *rest = text_after(*rest, SMALLER(item.length + 1, rest->length));
    item = text_trim(item);
    if (text_starts_with(item, "u'") || text_starts_with(item, "u\""))
        item = text_after(item, 1); /* Python 2 */
    const bool is_quoted = item.length > 1 && strchr("'\"", item.data[0]);
    return is_quoted               ? (Text){item.data + 1, item.length - 2}
           : text_is(item, "None") ? (Text){0}
                                   : item;
}

static Text within_braces(Text attributes) {
    return (Text){attributes.data + 1, attributes.length - 2};
}

Text attributes_label(Text attributes, LabelKey *key) {
    if (!attributes.data) return (Text){0};
    for (Text rest = within_braces(attributes); rest.length;) {
        const Text name = take_python_item(&rest, ':'), value = take_python_item(&rest, ',');
        if (label_key_offer(key, name)) return value;
    }
    return (Text){0};
}

Text attributes_weight(Text attributes) {
    for (Text rest = within_braces(attributes); rest.length;) {
        const Text name = take_python_item(&rest, ':'), value = take_python_item(&rest, ',');
        if (!text_is(name, "weight")) continue;
        const bool is_call =
            value.length && value.data[value.length - 1] == ')'; /* np.float64(0.5) */
        return is_call ? text_trim(text_after_last((Text){value.data, value.length - 1}, '('))
                       : value;
    }
    return (Text){0};
}
