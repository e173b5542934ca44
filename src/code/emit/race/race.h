/* A program that times some of our code, and what one would write instead, on a trace. */
#ifndef EMIT_RACE_RACE_H
#define EMIT_RACE_RACE_H

#include "code/emit/data.h"
#include "code/values/choice.h"
#include "read/trace/visits.h"
#include "trees/study/ranked_trace.h"

enum { MOST_ENTRANTS = 16 };

typedef struct {
	char *command; /* that writes it; NULL for a rival */
	uint64_t bytes;
	Snippet prefix, name;
} Entrant;

/* Set the members before `entrants`, and leave the rest zero. */
typedef struct {
	Keys *keys;
	TypedKeys typed;
	const Values *values;  /* or NULL, if the answers are ranks */
	uint32_t elsewhere;    /* the number of the value of a miss */
	const char *file;      /* of the searches */
	bool has_placeholders; /* in the commands, for standard input */

	/*
	 * Values that are no single integer are compared as digests. These are by rank plus 1, with
	 * a miss first: each digest, and how many times the key is to be added to it. Else they are
	 * NULL.
	 */
	const uint64_t *digests, *key_factors;

	Entrant entrants[MOST_ENTRANTS];
	size_t count, loaders;
	uint64_t value_bytes;
} Race;

/* Writes the searches to be timed, and enters two rivals. The fingers may be NULL, for one. */
void race_open(Race *race, const KeyCode *codes, const uint32_t *fingers, size_t count);

/* The renderer that writes the next entrant's code. */
Renderer race_renderer(Race *race, const char *prefix);

/*
 * Enters the code that was just written. `search` is a call of it on `finger` and `key`, in which
 * value_of turns a rank into its value. The race takes over the command. Rivals come first.
 */
void race_enter(Race *race, Entrant entrant, const char *search);

/* `stretch` says which searches are timed, as in "All agree on the next 1000". */
void race_close(Race *race, const char *heading, const char *stretch);

/* ---- digests.c ---- */

/* Sets the race's digests, if the values need any. Free them with free(3). */
uint64_t *digests_for(Race *race, const Codebook *book);

/* Defines lf_digest, of what the renderer's `lf_get` returns and of the key. */
void put_digest(const Renderer *renderer, const Codebook *book);

/* What the pipelines of all forms share, as a shell takes it. */
typedef struct {
	const char *counting, *solving; /* lfreq and lfopt for the trace */
	const char *values;             /* lftree's options for the values, or "" */
} Pipeline;

/* lfstat's race: every form of lftree, built on the trace's first half. It must have its codes. */
void put_race_of_forms(Race *race, const RankedTrace *trace, Pipeline pipeline, unsigned threads);

/* lfcode's race: the plans of several budgets. `operands` is what follows -b in a command. */
void put_race_of_plans(Race *race, const Choice *choice, const Visits *visits, const SearchLog *log,
                       const char *operands);

#endif
