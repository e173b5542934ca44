/* The branch-free binary search of the words, which several forms end in. */
#ifndef EMIT_FORMS_HALVING_H
#define EMIT_FORMS_HALVING_H

#include "emit/forms/words.h"

/* Defines @_words, and @_among(word, first, count), which searches a slice of them. */
void put_halving(CSource *source, const Words *words);

/*
 * Defines @_anywhere(word), which searches them all, and returns true, if they are spread so evenly
 * that an index on their leading bits saves half the steps. Otherwise it writes nothing.
 */
bool put_indexed_halving(CSource *source, const Words *words);

/* Defines @_search by halving, and by that index if it may. */
void put_halving_search(CSource *source, const Words *words, bool may_index);

#endif
