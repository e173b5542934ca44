/* The branch-free binary search of the words, which is the form binary, and ends two others. */
#ifndef EMIT_FORMS_HALVING_H
#define EMIT_FORMS_HALVING_H

#include "emit/forms/words.h"

/* Defines lf_words, and lf_among(word, first, count), which searches a slice of them. */
void put_halving(Renderer *renderer, const Words *words);

/*
 * Defines lf_anywhere(word), which searches them all, and returns true, if they are spread so
 * evenly that an index on their leading bits saves half the steps. Otherwise it writes nothing.
 */
bool put_indexed_halving(Renderer *renderer, const Words *words);

/* Defines lf_search by halving, and by that index if it may. */
void put_halving_search(Renderer *renderer, const Words *words, bool may_index);

#endif
