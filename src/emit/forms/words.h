/*
 * Every form but walk searches words: integers that never fall as the keys rise. An integer is its
 * own word, a double's is its bits, a string's is eight of its bytes, and an IPv6 address's is its
 * high half. So the forms know nothing of types. Keys of the last two types may share a word; a
 * form then answers with the last of them, and comparing whole keys settles the rest.
 */
#ifndef EMIT_FORMS_WORDS_H
#define EMIT_FORMS_WORDS_H

#include "emit/data.h"

typedef struct {
	uint64_t *values; /* by rank, of the reachable keys */
	uint32_t count;
	Notation notation;
	size_t shared; /* the bytes that all strings start with, which the words leave out */
} Words;

/* There must be a key. Release the values with free(3). */
Words words_of(const Renderer *renderer);

/* From the first word to this one. */
static inline uint64_t word_offset(const Words *words, uint32_t rank)
{
	return words->values[rank] - words->values[0];
}

/* The first and the last rank with the same word as this one. */
uint32_t first_with_word(const Words *words, uint32_t rank);
uint32_t last_with_word(const Words *words, uint32_t rank);

/* Defines lf_words. */
void put_words(Renderer *renderer, const Words *words);

/*
 * Opens the body of a function of `word`: defines `offset`, and answers for the words outside so
 * many buckets of 2^shift.
 */
void put_offset(const Renderer *renderer, const Words *words, unsigned shift, uint64_t buckets);

/* How many words from this rank's on have that rank, as far as a uint64_t can count them. */
uint64_t hit_width(const Renderer *renderer, const Words *words, uint32_t rank);

/* Defines a finger that holds the last hit, and the functions that test and move it. */
void put_last_hit_finger(const Renderer *renderer, const Words *words);

/* Defines lf_find and lf_seek, from the form's lf_search(word) and lf_follow(finger, word). */
void put_key_searches(Renderer *renderer, const Words *words);

#endif
