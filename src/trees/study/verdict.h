/* Which structure suits a trace, judged by the holdout costs alone where there are any. */
#ifndef STUDY_VERDICT_H
#define STUDY_VERDICT_H

#include "trees/study/summary.h"

/* Fewer searches than this leave a mean cost that is mostly luck. */
enum { FEWEST_SEARCHES = 200 };

typedef struct {
	bool is_too_short;            /* then nothing else holds */
	Structure winner;             /* among the static trees */
	Structure rival;              /* the cheapest with the other finger */
	bool is_close;                /* between those two */
	bool splay_wins, forest_wins; /* over the winner, and the forest over splaying too */
	bool is_mostly_new;           /* the second half has other keys than the first */
	bool lacks_order;             /* so splaying was not tried, and nothing was held out */
	bool lacks_pairs;             /* so the winner has no rival */
	bool is_network;              /* so only the lazy finger is of use */
	bool has_prior;               /* the tree is to serve later searches */

	/* How many moves a rotation may cost before splaying loses; 0 if it loses anyway. */
	double rotation_price;
} Verdict;

static inline bool structure_is_lazy(Structure structure)
{
	return structure == BALANCED_LAZY || structure == OPTIMAL_LAZY;
}

Verdict verdict_of(const Summary *summary);

/* The structures that each of the next three functions weighs. */
enum {
	STATIC_TREES =
		1 << BALANCED_ROOT | 1 << BALANCED_LAZY | 1 << OPTIMAL_ROOT | 1 << OPTIMAL_LAZY,
	ALL_TREES = STATIC_TREES | 1 << SPLAY,
	TREES_AND_FOREST = ALL_TREES | 1 << MULTI,
};

/*
 * The cheapest in a word: of the static trees, "lazy" or "root"; of all trees, "splay" too; and of
 * all structures, "forest" too. Where the input cannot tell, "too_short" or "needs_trace".
 */
const char *verdict_finger(Verdict verdict);
const char *verdict_tree(Verdict verdict);
const char *verdict_structure(Verdict verdict);

/* The options of lfopt that build the winner, each after a blank. */
const char *verdict_recipe(Verdict verdict);

#endif
