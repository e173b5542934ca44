/* A tree or a forest as a header for C and C++, in one of lftree's forms. */
#ifndef EMIT_FORMS_FORMS_H
#define EMIT_FORMS_FORMS_H

#include "code/emit/data.h"
#include "core/tree.h"
#include "trees/solve/solve.h"

/* ---- words.c ---- */

/*
 * Every form but walk searches words: integers that never fall as the keys rise. An integer is its
 * own word, a double's is its bits, a string's is eight of its bytes, and an IPv6 address's is its
 * high half. So the forms know nothing of types. Keys of the last two types may share a word; a
 * form then answers with the last of them, and comparing whole keys settles the rest.
 */

typedef struct {
	uint64_t *values; /* by rank, of the reachable keys */
	uint32_t count;
	Notation notation;
	size_t shared; /* the bytes that all strings start with, which the words leave out */
} Words;

/* The words of the renderer's keys, of which there must be one. Release the values with free(3). */
Words words_of(const Renderer *renderer);

/* From the first word to this one. */
static inline uint64_t word_offset(const Words *words, uint32_t rank)
{
	return words->values[rank] - words->values[0];
}

/* The first and the last rank with the same word as this one. */
uint32_t first_with_word(const Words *words, uint32_t rank);
uint32_t last_with_word(const Words *words, uint32_t rank);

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

/* ---- forms.c ---- */

/* What a form is made from. The counts are over the same keys, without gaps, or are NULL. */
typedef struct {
	const Forest *forest;
	const Counts *counts;
} FormInput;

/*
 * Defines lf_finger and lf_FINGER_INIT. The form walk has no words, and defines lf_find and
 * lf_seek. The others define lf_search(word) and lf_follow(finger, word), as is said above.
 */
typedef void FormWriter(Renderer *renderer, const Words *words, FormInput input);

FormWriter put_walk_form, put_code_form, put_forest_form, put_binary_form, put_table_form;

typedef struct {
	const char *name, *subject;
	FormWriter *put;

	/* How a race builds its tree, and the options that tell lfopt the same. */
	const char *options;
	Model model;
	Method method;
	bool takes_counts;
} Form;

typedef enum { FORM_WALK, FORM_CODE, FORM_FOREST, FORM_BINARY, FORM_TABLE, FORMS } FormNumber;

extern const Form forms[FORMS];

/* Whether the keys are integers, and their table would not be huge. */
bool table_form_fits(const Renderer *renderer);

/* The form must fit: forest needs successors, and table has table_form_fits. No values is NULL. */
void put_form(Renderer *renderer, FormNumber form, FormInput input, const Values *values);

/* ---- halving.c ---- */

/* Defines lf_words, and lf_search_slice(word, first, count), which searches a slice of them. */
void put_halving(Renderer *renderer, const Words *words);

/*
 * Defines lf_search_by_index(word), which searches them all, and returns true, if they are spread
 * so evenly that an index on their leading bits saves half the steps. Otherwise it writes nothing.
 */
bool put_indexed_halving(Renderer *renderer, const Words *words);

/* Defines lf_search by halving, and by that index if it may. */
void put_halving_search(Renderer *renderer, const Words *words, bool may_index);

/* ---- node_order.c ---- */

/* The top half of the levels, then each subtree below it, and the same within each of these. */
uint32_t *arrange_van_emde_boas(Tree tree);

/* By falling traffic on the edge above, with ties in van Emde Boas order. */
uint32_t *arrange_by_traffic(Tree tree, const uint64_t *traffic);

#endif
