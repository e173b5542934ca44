/* Which structure suits a trace, judged by the holdout costs alone. */
#ifndef STUDY_VERDICT_H
#define STUDY_VERDICT_H

#include "study/summary.h"

/* Fewer searches than this leave a mean cost that is mostly luck. */
enum { FEWEST_SEARCHES = 200 };

typedef struct {
	bool is_too_short;            /* then nothing else holds */
	Structure winner;             /* among the static trees */
	Structure rival;              /* the cheapest with the other finger */
	bool is_close;                /* between those two */
	bool splay_wins, forest_wins; /* over the winner, and the forest over splaying too */
	bool is_mostly_new;           /* the second half has other keys than the first */
} Verdict;

static inline bool structure_is_lazy(Structure structure)
{
	return structure == BALANCED_LAZY || structure == OPTIMAL_LAZY;
}

Verdict verdict_of(const Summary *summary);

/* "lazy", "root" or "splay", whichever of the trees is cheapest, or "too_short". */
const char *verdict_word(Verdict verdict);

/* The options of lfopt that build the winner. */
const char *verdict_recipe(Verdict verdict);

#endif
