/* The parts of a plan in words. */
#ifndef PLAN_DESCRIBE_H
#define PLAN_DESCRIBE_H

#include "plan/plan.h"

typedef struct {
	char text[96];
} Phrase;

/* Such as "an index of blocks of 64". */
Phrase describe_structure(const Piece *piece);

/* The most items that a search in the piece reads, each waiting for the one before. */
unsigned piece_most_loads(const Piece *piece);

#endif
