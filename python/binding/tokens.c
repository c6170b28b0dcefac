#include "tokens.h"

enum { BYTE_NUMBERS = 256 };

typedef struct slot {
    Py_hash_t hash;
    PyObject *token; /* borrowed */
} slot;

/* A hash table. A small one is at most an eighth full, so that few searches go past their first
 * place. */
typedef struct numbering {
    uint32_t *places; /* a token's number plus 1, or 0 */
    slot *known;      /* by number */
    size_t count, most_ever;
    int bits;
    void *allocated;
    uint32_t few_places[8 * FEW_TOKENS];
    slot few_known[FEW_TOKENS];
} numbering;

static int bits_for(size_t tokens)
{
    int bits = 6;
    while ((size_t)1 << bits < Py_MAX(2 * tokens, 8 * Py_MIN(tokens, FEW_TOKENS)))
        bits++;
    return bits;
}

static bool start_numbering(numbering *table, size_t most_tokens)
{
    table->places = table->few_places;
    table->known = table->few_known;
    table->allocated = NULL;
    table->count = table->most_ever = 0;
    if (most_tokens <= FEW_TOKENS)
        return true;
    if (most_tokens > SD_MAX_STRING_SIZE / 16)
        return false;
    table->known = table->allocated =
        PyMem_Malloc(most_tokens * sizeof(slot) + (sizeof(uint32_t) << bits_for(most_tokens)));
    table->places = table->known ? (uint32_t *)(table->known + most_tokens) : NULL;
    return table->known != NULL;
}

static void forget_tokens(numbering *table, size_t next_tokens)
{
    table->count = 0;
    table->bits = bits_for(next_tokens);
    memset(table->places, 0, sizeof(uint32_t) << table->bits);
}

/* Of two tokens with one hash. A word is compared without a branch on its size. What that reads too
 * much is the str's header. */
static inline bool is_equal(PyObject *x, PyObject *y)
{
    bool are_ascii = PyUnicode_CheckExact(x) && PyUnicode_CheckExact(y) &&
                     PyUnicode_IS_COMPACT_ASCII(x) && PyUnicode_IS_COMPACT_ASCII(y);
    size_t size = are_ascii && PY_LITTLE_ENDIAN ? (size_t)PyUnicode_GET_LENGTH(x) : 0;
    if (__builtin_expect(size - 1 >= 16 || size != (size_t)PyUnicode_GET_LENGTH(y), 0))
        return Py_TYPE(x) == Py_TYPE(y) && PyObject_RichCompareBool(x, y, Py_EQ) == 1;
    size_t ends[] = {Py_MIN(size, 8), size};
    uint64_t differing = 0;
    for (size_t i = 0; i < 2; i++) {
        uint64_t in_x, in_y;
        memcpy(&in_x, (const char *)((PyASCIIObject *)x + 1) + ends[i] - 8, 8);
        memcpy(&in_y, (const char *)((PyASCIIObject *)y + 1) + ends[i] - 8, 8);
        differing |= in_x ^ in_y;
    }
    return differing >> 8 * (8 - ends[0]) == 0;
}

/* -1: it is of another type. */
static inline Py_hash_t hash_of(PyObject *token)
{
    if (__builtin_expect(PyUnicode_CheckExact(token) && ((PyASCIIObject *)token)->hash != -1, 1))
        return ((PyASCIIObject *)token)->hash;
    if (!PyUnicode_CheckExact(token) && !PyLong_CheckExact(token))
        return -1;
    Py_hash_t hash = PyObject_Hash(token);
    if (hash == -1)
        PyErr_Clear();
    return hash;
}

static bool number_list(numbering *table, PyObject *list, uint32_t *out)
{
    PyObject *const *tokens = PySequence_Fast_ITEMS(list);
    size_t mask = ((size_t)1 << table->bits) - 1, count = table->count;
    uint32_t *places = table->places;
    slot *known = table->known;
    for (Py_ssize_t i = 0, length = PySequence_Fast_GET_SIZE(list); i < length; i++) {
        slot sought = {hash_of(tokens[i]), tokens[i]};
        if (sought.hash == -1)
            return false;
        size_t at = (size_t)((uint64_t)sought.hash * 0x9e3779b97f4a7c15U >> 32) & mask;
        uint32_t number;
        while ((number = places[at]) != 0 && (known[number - 1].hash != sought.hash ||
                                              !is_equal(known[number - 1].token, sought.token)))
            at = (at + 1) & mask;
        if (number == 0) {
            known[count] = sought;
            number = places[at] = (uint32_t)++count;
        }
        out[i] = number - 1;
    }
    table->count = count;
    table->most_ever = Py_MAX(table->most_ever, count);
    return true;
}

/* Frees the table. The texts lie end to end in `numbers`, and become bytes if those will do. */
static sd_unit finish_numbering(numbering *table, uint32_t *numbers, sd_str *texts, size_t count)
{
    PyMem_Free(table->allocated);
    if (table->most_ever > BYTE_NUMBERS)
        return SD_UNIT_INT32;
    unsigned char *bytes = (unsigned char *)numbers;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (texts[i].data)
            texts[i] = (sd_str){(const char *)bytes + ((const uint32_t *)texts[i].data - numbers),
                                texts[i].size / sizeof *numbers};
        total += texts[i].size;
    }
    size_t at = 0;
    for (unsigned char block[16]; at + sizeof block <= total; at += sizeof block) {
        for (size_t i = 0; i < sizeof block; i++) /* apart, so that it vectorises */
            block[i] = (unsigned char)numbers[at + i];
        memcpy(bytes + at, block, sizeof block);
    }
    for (; at < total; at++)
        bytes[at] = (unsigned char)numbers[at];
    return SD_UNIT_BYTE;
}

static inline size_t length_of(PyObject *list)
{
    return list == Py_None ? 0 : (size_t)PySequence_Fast_GET_SIZE(list);
}

/* Moves *next past the numbers. */
static inline bool number_text(numbering *table, PyObject *list, uint32_t **next, sd_str *out)
{
    uint32_t *numbers = *next;
    *next += length_of(list);
    *out =
        (sd_str){list == Py_None ? NULL : (const char *)numbers, length_of(list) * sizeof *numbers};
    return list == Py_None || number_list(table, list, numbers);
}

bool number_pair(PyObject *a, PyObject *b, numbered_pair *out)
{
    numbering table;
    if (!is_token_list(a) || !is_token_list(b) ||
        !start_numbering(&table, length_of(a) + length_of(b)))
        return false;
    size_t total = length_of(a) + length_of(b);
    uint32_t *next = out->numbers = total <= FEW_TOKENS ? out->few : PyMem_New(uint32_t, total);
    forget_tokens(&table, total);
    if (next && number_text(&table, a, &next, &out->texts[0]) &&
        number_text(&table, b, &next, &out->texts[1])) {
        out->unit = finish_numbering(&table, out->numbers, out->texts, 2);
        return true;
    }
    PyMem_Free(table.allocated);
    free_numbered(out);
    return false;
}

void free_numbered(numbered_pair *pair)
{
    if (pair->numbers != pair->few)
        PyMem_Free(pair->numbers);
}

/* SIZE_MAX: an item is no list of tokens, or there are too many. */
static size_t count_tokens(PyObject *const *lists, size_t count, size_t *longest)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + 16 < count)
            __builtin_prefetch(lists[i + 16]);
        if ((lists[i] != Py_None && !is_token_list(lists[i])) ||
            (total += length_of(lists[i])) > PY_SSIZE_T_MAX / 32)
            return SIZE_MAX;
        *longest = Py_MAX(*longest, length_of(lists[i]));
    }
    return total;
}

/* Tokens lie all over the heap, so those of the next lists are fetched ahead. */
static inline void fetch_ahead(PyObject *const *lists, size_t count, size_t at)
{
    if (at + 4 < count && lists[at + 4] != Py_None) {
        __builtin_prefetch(PySequence_Fast_ITEMS(lists[at + 4]));
        __builtin_prefetch(PySequence_Fast_ITEMS(lists[at + 4]) + length_of(lists[at + 4]) / 2);
        __builtin_prefetch(PySequence_Fast_ITEMS(lists[at + 4]) + length_of(lists[at + 4]));
    }
    if (at + 2 >= count || lists[at + 2] == Py_None)
        return;
    PyObject *const *tokens = PySequence_Fast_ITEMS(lists[at + 2]);
    for (size_t i = 0, length = Py_MIN(length_of(lists[at + 2]), FEW_TOKENS); i < length; i++) {
        __builtin_prefetch(&tokens[i]->ob_type);
        __builtin_prefetch((const PyASCIIObject *)tokens[i] + 1);
    }
}

bool number_columns(PyObject *const *a, size_t na, PyObject *const *b, size_t nb, bool by_pairs,
                    numbered_columns *out)
{
    size_t longest = 0, in_a = count_tokens(a, na, &longest), in_b = count_tokens(b, nb, &longest);
    numbering table;
    if (in_a == SIZE_MAX || in_b == SIZE_MAX ||
        !start_numbering(&table, by_pairs ? 2 * longest : in_a + in_b))
        return false;
    sd_str *texts = PyMem_Malloc((na + nb) * sizeof *texts + (in_a + in_b) * sizeof(uint32_t));
    uint32_t *numbers = texts ? (uint32_t *)(texts + na + nb) : NULL, *next = numbers;
    bool numbered = texts != NULL;
    if (!by_pairs)
        forget_tokens(&table, in_a + in_b);
    for (size_t i = 0; numbered && i < Py_MAX(na, nb); i++) {
        fetch_ahead(a, na, i);
        fetch_ahead(b, nb, i);
        if (by_pairs)
            forget_tokens(&table, length_of(a[i]) + length_of(b[i]));
        numbered = (i >= na || number_text(&table, a[i], &next, &texts[i])) &&
                   (i >= nb || number_text(&table, b[i], &next, &texts[na + i]));
    }
    *out =
        (numbered_columns){finish_numbering(&table, numbers, texts, numbered ? na + nb : 0), texts};
    if (!numbered)
        PyMem_Free(texts);
    return numbered;
}
