/* What a finger is, in the forms that search words. */
#ifndef EMIT_FORMS_FINGER_H
#define EMIT_FORMS_FINGER_H

#include "emit/forms/words.h"

/*
 * Defines a finger that holds the last hit, with @_repeats(finger, word) to test it, and
 * @_hit(finger, rank, low, width) and @_keep(finger, rank) to move it. It needs @_words.
 */
void put_last_hit_finger(const CSource *source, const Words *words);

/* How many words from this rank's on have that rank, as far as a uint64_t can count them. */
uint64_t hit_width(const CSource *source, const Words *words, uint32_t rank);

/* Defines a finger that holds nothing, and @_follow as @_search. */
void put_idle_finger(const CSource *source);

#endif
