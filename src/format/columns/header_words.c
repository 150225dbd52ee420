#include "format/columns/header_words.h"

#include <ctype.h>

#include "base/numbers.h"

/* A longer cell is taken for prose, in which a word such as "from" tells nothing. */
enum { LONGEST_CELL = 80 };

static const char *const ROLE_WORDS[ROLE_LABEL] = {
    [ROLE_U] = "source sources src from u i regulator tf bait sender origin parent ego citing pre",
    [ROLE_V] = "target targets tgt trg dst dest destination to v j regulated prey receiver "
               "recipient child alter cited post",
    [ROLE_TIME] = "time timestamp ts t date datetime when step stage unixts epoch",
    [ROLE_OP] = "op operation action event edit change",
    [ROLE_WEIGHT] = "weight weights w wt score confidence strength value correlation cor corr "
                    "similarity",
};
static const char START_WORDS[] =
    "start starts started onset begin begins beginning since birth formed";
static const char END_WORDS[] = "end ends ended terminus stop finish until till death dissolved";
static const char TIME_HINTS[] =
    "year years month week day days hour hours minute minutes second seconds "
    "sec secs ms millis frame tick round period wave timestep timepoint snapshot slice iteration "
    "generation created "
    "times timestamps dates";

/* What may stand beside a start or an end that is a time. */
static const char TIME_QUALIFIERS[] = "at on valid active seen edge spell utc unix";

static const char NOUNS[] =
    "node nodes nodeid vertex gene genes geneid protein prot interactor participant partner id ids "
    "name "
    "symbol label user item person author actor entity species mirna drug disease neuron var "
    "entrez "
    "uniprot ensembl accession identifier factor ligand receptor head tail start end";
static const char QUALIFIERS[] =
    "official preferred systematic combined edge interaction string transcription type unix utc "
    "n nid s x y";

/* Letters up to the next capital that follows a small one, or digits. */
static bool next_token(Text *rest, Text *token) {
    while (rest->length && !isalnum((unsigned char)rest->data[0]) && !(rest->data[0] & 0x80))
        *rest = text_after(*rest, 1);
    if (!rest->length) return false;
    *token = (Text){rest->data, 1};
    for (; token->length < rest->length; token->length++) {
        const int last = (unsigned char)rest->data[token->length - 1];
        const int next = (unsigned char)rest->data[token->length];
        if (isdigit(last) ? !isdigit(next) : !isalpha(next) || (islower(last) && isupper(next)))
            break;
    }
    *rest = text_after(*rest, token->length);
    return true;
}

static Role role_of(Text token) {
    Role role = ROLE_U;
    while (role < ROLE_LABEL && !text_is_among(token, ROLE_WORDS[role])) role++;
    return role < ROLE_LABEL ? role : ROLE_COUNT;
}

/* start and end bound a spell unless they qualify something else, as in start_node. from, to, first
 * and last do so only beside a word of time, as in valid_from and last_seen. */
static Role hint_of(Text cell) {
    if (text_is_among(cell, "timeset spells intervals") || text_is_any_case(cell, "time interval"))
        return ROLE_TIMESET;
    Role bound = ROLE_COUNT;
    bool timed = false, qualified = false, other = false, needs_time = false;
    for (Text token; next_token(&cell, &token);) {
        if (text_is_among(token, START_WORDS) || text_is_among(token, END_WORDS)) {
            bound = text_is_among(token, START_WORDS) ? ROLE_START : ROLE_END;
        } else if (bound == ROLE_COUNT && text_is_among(token, "from first to last")) {
            bound = text_is_among(token, "from first") ? ROLE_START : ROLE_END;
            needs_time = true;
        } else if (text_is_among(token, ROLE_WORDS[ROLE_TIME]) ||
                   text_is_among(token, TIME_HINTS)) {
            timed = true;
        } else {
            *(text_is_among(token, TIME_QUALIFIERS) ? &qualified : &other) = true;
        }
    }
    if (bound != ROLE_COUNT && !other && (!needs_time || timed || qualified)) return bound;
    if (timed) return ROLE_TIME;
    if (bound == ROLE_COUNT || needs_time) return ROLE_COUNT;
    return bound == ROLE_START ? ROLE_U : ROLE_V;
}

HeaderWord header_word(Text cell) {
    HeaderWord word = {.role = ROLE_COUNT, .hint = ROLE_COUNT};
    if (cell.length > LONGEST_CELL) return word;
    word.hint = hint_of(cell);
    Role side = ROLE_COUNT;
    bool meaningful = false, foreign = false;
    for (Text token; next_token(&cell, &token);) {
        const Role role = role_of(token);
        if (text_is_among(token, "a 1 first") || text_is_among(token, "b 2 second")) {
            side = text_is_among(token, "a 1 first") ? ROLE_U : ROLE_V;
        } else if (role != ROLE_COUNT) {
            if (word.role == ROLE_COUNT || role > ROLE_V) word.role = role;
            meaningful = true;
        } else {
            const bool noun = text_is_among(token, NOUNS);
            meaningful |= noun;
            foreign |= !noun && !text_is_among(token, QUALIFIERS);
            const bool is_bound =
                text_is_among(token, START_WORDS) || text_is_among(token, END_WORDS);
            for (size_t i = 0; !is_bound && i < token.length; i++)
                word.other_words =
                    mix_bits(word.other_words + ((unsigned char)token.data[i] | 0x20U));
        }
    }
    word.known = meaningful && !foreign;
    word.outright = word.role <= ROLE_V && side == ROLE_COUNT;
    if (side != ROLE_COUNT && (word.role <= ROLE_V || word.role == ROLE_COUNT)) word.role = side;
    return word;
}

bool header_is_of_labels(Text cell) {
    static const char WORDS[] = "label labels type class kind category role group state status "
                                "sign effect relation interaction community cluster color colour";
    Text last = {"", 0};
    for (Text rest = cell, token; cell.length <= LONGEST_CELL && next_token(&rest, &token);)
        last = token;
    return text_is_among(last, WORDS);
}
