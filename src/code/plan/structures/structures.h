/*
 * The structures that a piece can have. Each makes offers for a stretch, which are estimates, and
 * builds the piece for the offer that is taken.
 */
#ifndef PLAN_STRUCTURES_STRUCTURES_H
#define PLAN_STRUCTURES_STRUCTURES_H

#include "code/plan/plan.h"
#include "code/plan/survey.h"

/* What a structure stores for a code: the code itself, or its place in a palette. */
typedef struct {
	bool is_packed, has_palette;
	bool alternates; /* runs of two codes need store nothing */
} Coding;

typedef enum {
	BLOCKS_OVERLAID, /* at any place */
	BLOCKS_NUMBERED, /* overlaid only as far as leaves the index as narrow as their numbers */
	BLOCKS_TIGHT,    /* the same, with an index that may be packed */
	BLOCK_LAYOUTS,   /* how many the planner tries */
	BLOCKS_APART = BLOCK_LAYOUTS, /* not overlaid; only for the rival in customary.c */
} BlockLayout;

/* A block of a trie has up to 2^MOST_STRIDE items. */
enum { MOST_LEVELS = 5, MOST_STRIDE = 10, NO_INDEX = WORD_BITS };

typedef struct {
	double time, bytes;
	double price; /* radix: of a byte, in the time of one search */
	PieceKind structure;
	Coding coding;
	uint8_t shifts[MOST_LEVELS]; /* trie: of the blocks, from the least; runs: of the buckets */
	uint8_t levels, layout;      /* trie: of blocks, under the top array; a BlockLayout */
	uint8_t sure;                /* runs and radix: the halvings that need no test */
	uint8_t start_bits;          /* radix */
	uint8_t group_bits;          /* lengths: a group has up to 2^this runs */
	bool moves_finger;
} Offer;

typedef struct {
	Offer *items;
	size_t count, capacity;
} Offers;

void offers_add(Offers *offers, Offer offer);

/* A piece in the making. Its first and last runs may reach beyond its `low` and `high`. */
typedef struct {
	Piece *piece;
	const Offer *offer;
	const WordRuns *runs;
	const double *shares; /* by run */
	size_t first_run, end_run;
	unsigned grain;

	uint64_t *stored; /* by run from the first: what stands for its code */
	unsigned stored_bits;
	Array palette;
} Draft;

/* Fills in the piece's steps and bytes. Its words and limits must be set. */
void piece_build(Draft draft);

/* A coding, with what it adds to a structure. */
typedef struct {
	double time, bytes;
	unsigned bits;
	Coding coding;
} CodingOffer;

enum { MOST_CODINGS = 5 };

/* Returns how many there are. Only a structure that finds the run's number may alternate. */
unsigned codings_for(const Stretch *stretch, bool may_alternate, CodingOffer *codings);

/* Sets what the draft stores, and its palette, as its offer says. */
void store_codes(Draft *draft);

/* Adds the steps from a run's number, in `at`, to what stands for its code. */
void add_run_values(Draft *draft);

/*
 * Of a branch-free search that needs so many halvings, by their shares. `sure` gets the best number
 * to make without a test. With NULL, all are tested.
 */
double time_of_halvings(const double *shares, double time_of_one, uint8_t *sure);

/* Sets the survey's `overlaid`, by trial. */
void trie_try_overlays(Survey *survey);

void trie_offer(const Stretch *stretch, Offers *offers);
void runs_offer(const Stretch *stretch, bool moves_finger, Offers *offers);
void lengths_offer(const Stretch *stretch, Offers *offers);

/* These pass over the runs, so each is for one stretch only. The second needs all the runs. */
void radix_offer(const Stretch *stretch, Offers *offers);
void scattered_offer(const Stretch *stretch, Offers *offers);

/* Changes the draft's offer of a trie, while that makes the piece smaller when it is built. */
Offer trie_shrink(Draft draft);

void trie_build(Draft *draft), runs_build(Draft *draft), lengths_build(Draft *draft),
	radix_build(Draft *draft), scattered_build(Draft *draft);

/*
 * Lays out blocks of equal size so that they overlap as far as they can, each at a multiple of
 * 2^scale. It sets their places.
 */
Array overlay_blocks(const uint64_t *items, size_t block_count, size_t size, unsigned scale,
                     uint64_t *places);

/* Keys in the slots of a perfect hash. */
typedef struct {
	Array pilots;
	uint32_t *key_at; /* by slot, or NONE; the caller frees it */
	size_t slots;
	unsigned shift; /* from a hash to its pilot */
} Placing;

/* Only the slots and the shift, for so many keys. */
Placing placing_for(size_t count);

/* Each key is a distinct hash and a number, in order. Returns false if some bucket finds no room.
 */
bool place_by_pilots(const Item *keys, size_t count, Placing *placing);

/* The code that we write has a twin of this. */
size_t hash_slot(uint64_t hash, uint64_t pilot, size_t slots);

#endif
