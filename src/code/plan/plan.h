/*
 * A plan says how to find a table's value for any key. It is plain data, and knows no language.
 *
 * A key becomes a word, which is a number of 64 bits. Cuts divide the words into pieces, and a
 * tree of branches on those cuts leads to the word's piece. There a few steps, such as a look into
 * an array, find the code that stands for the value.
 */
#ifndef PLAN_PLAN_H
#define PLAN_PLAN_H

#include "core/kinds/kind.h"

/* ---- plan.c ---- */

/* Items of fewer than 8 bits share units of 32, the first in the lowest bits. */
typedef struct {
	const char *name; /* NULL if there is no array */
	uint64_t *items;
	size_t count;
	unsigned bits;
} Array;

enum { UNIT_BITS = 32 };

/* So many bits of the offset, after the shift. With no bits it is 0, and with 64 all the rest. */
typedef struct {
	unsigned shift, bits;
} Slice;

/*
 * The steps share three variables: `offset`, which starts as the word less the piece's base, and
 * `at` and `count`, which start as 0 and the piece's `count`. The code is `at` in the end, unless a
 * check has failed: then it is the piece's `code`.
 */
typedef enum {
	STEP_ADD,     /* at = offset + number */
	STEP_LOOK,    /* at = array[(at << number) + slice] */
	STEP_PARITY,  /* at = (at + number) & 1 */
	STEP_BUCKET,  /* at = array[slice], and count reaches to array[slice + 1] */
	STEP_DESCEND, /* from array[slice] down, to a code, or to at and count; see NODE_TAG_BITS */
	STEP_HALVE,   /* at = the last of so many from at, that is the first or at most the slice */
	STEP_KEEP,    /* the finger holds the run at `at` in the array before */
	STEP_REBASE,  /* offset = slice - the item at `at` in the array before */
	STEP_SCAN,    /* at moves past the lengths that fit in offset, and stops at a 0 */
	STEP_HASH,  /* at = the slot, among those of the next array, for the hash offset * number */
	STEP_CHECK, /* it fails unless array[at] is the slice */
} StepKind;

/*
 * A node of STEP_DESCEND has a tag in its low bits, and a number above. Tag 0: the number is the
 * code. Below NODE_INNER: it is `at`, and the count is the tag plus 1. Otherwise the next node is
 * at the number plus the offset, shifted by the tag's low six bits, modulo 2^NODE_NUMBER_BITS.
 */
enum { NODE_TAG_BITS = 8, NODE_NUMBER_BITS = 24, NODE_INNER = 128 };

typedef struct {
	Array array;
	uint64_t number; /* STEP_HALVE: the halvings that come without a test */
	Slice slice;
	StepKind kind;
	bool loops; /* STEP_HALVE: some searches take more */
} Step;

typedef enum {
	PIECE_CONSTANT,
	PIECE_SUM,       /* the key plus a constant */
	PIECE_TRIE,      /* an array, or levels of shared blocks */
	PIECE_RUNS,      /* sorted starts, perhaps behind an index */
	PIECE_LENGTHS,   /* a byte for each run */
	PIECE_RADIX,     /* indexes that go deeper where the runs crowd */
	PIECE_SCATTERED, /* a perfect hash of single words */
	PIECE_REST,      /* among a finger's busy runs: left to the plan's words */
	PIECE_KINDS
} PieceKind;

enum { MOST_STEPS = 8 };

typedef struct {
	uint64_t first, last; /* its words */
	uint64_t low, high;   /* a word beyond these counts as the nearer */
	uint64_t base, count;
	uint64_t code; /* if it has no steps, or a check fails */
	Step steps[MOST_STEPS];
	double share; /* of the searches */
	double time;  /* of a search that gets here, in the units of prices.h */
	uint64_t bytes;
	unsigned step_count;
	PieceKind structure;
	uint32_t depth;      /* of the cut before it, in the tree of branches */
	uint32_t cold_count; /* of the pieces from here that are a function of their own, or 0 */
} Piece;

/* No pieces is no search. */
typedef struct {
	Piece *pieces;
	uint32_t count;
	bool moves_finger;
	double time;
	uint64_t bytes, inlined_bytes; /* in all; and of the code that each caller takes in */
} Search;

/*
 * Whole keys, in order or by their hashes. Text i runs from starts[i] to starts[i + 1]. If there
 * are no codes, each key's place is its code.
 */
typedef struct {
	Array highs, lows, text, starts, codes;
	size_t count;
} WholeKeys;

/*
 * The hash of a text is its signature times the multiplier. The signature is of its length and
 * three of its bytes if the seed is 0, and else of all; whole_keys.c has both. The hash's high bits
 * pick the key's place from an index, or else a pilot that leads there.
 */
typedef struct {
	uint64_t seed, multiplier;
	Array index, outlines; /* by place: up to eight of its key's bytes, to compare at once */
	Array cases; /* if caseless: the bits of each outline that a letter's case changes */
	Array pilots, tags;
	unsigned shift;
} Hash;

/* In each of three bytes, the bit that tells a letter's cases apart. A caseless hash sets it. */
enum { CASE_BITS = 0x202020 };

#define HASH_MIXER UINT64_C(0x9e3779b97f4a7c15)

/* Under pilots, a place has the byte of its key's hash from this bit up, as its tag. */
enum { HASH_TAG_SHIFT = 32 };

typedef enum {
	FINGER_NONE,
	FINGER_WORD, /* it holds the last word, or the last busy run */
	FINGER_RUN,  /* it holds the last run */
} FingerKind;

typedef struct {
	uint64_t origin; /* an integer's word is its distance from this, modulo 2^64 */
	Search words;    /* none for plain text keys */

	/* IPv6 addresses whose high half is this have a search of their own, on the low half. */
	uint64_t crowded_high;
	Search lows;

	/*
	 * Wide keys may share a word. Its code is then `tie`, and the last of the whole keys that
	 * is no greater has the answer. Plain text keys are all here, and any other gets
	 * `elsewhere`.
	 */
	WholeKeys whole;
	uint64_t tie, elsewhere;
	Hash hash;

	Search busy; /* what a finger tries after its own run, and before the words */
	FingerKind finger;
	CType key_type;
	unsigned code_bits;
	bool is_caseless;

	double time, finger_time; /* of a search without the finger, and with it */
	uint64_t bytes; /* with one call of lf_get, and with a finger one of lf_get_from too */
	uint64_t inlined_bytes; /* what each further call adds */
} Plan;

static inline uint64_t low_bits(unsigned count)
{
	return count >= 64 ? UINT64_MAX : (UINT64_C(1) << count) - 1;
}

/* An array of zeros. */
Array array_new(const char *name, size_t count, unsigned bits);
uint64_t array_bytes(Array array);

static inline bool array_is_named(Array array, const char *name)
{
	return array.name != NULL && strcmp(array.name, name) == 0;
}

/* Whether it is packed into so few bits that code takes it as one constant. */
static inline bool array_is_constant(Array array)
{
	return array.bits < 8 && array.count * array.bits <= 64;
}

/* The bits of the narrowest item that holds this: packed, or else of whole bytes. */
unsigned packed_bits(uint64_t greatest);
unsigned whole_bits(uint64_t greatest);

static inline void piece_add(Piece *piece, Step step)
{
	piece->steps[piece->step_count++] = step;
}

/* Among the pieces from `first` to before `end`: the one that starts at the shallowest cut. */
uint32_t search_root(const Search *search, uint32_t first, uint32_t end);

static inline bool has_hash(const Plan *plan)
{
	return plan->hash.multiplier != 0;
}

static inline bool has_whole_keys(const Plan *plan)
{
	return plan->whole.starts.name != NULL || plan->whole.highs.name != NULL;
}

enum { WHOLE_KEY_ARRAYS = 10 };

/* Lists the arrays of the whole keys and of their hash. Those that the plan lacks have no name. */
void plan_whole_key_arrays(const Plan *plan, Array arrays[WHOLE_KEY_ARRAYS]);
uint64_t plan_whole_key_bytes(const Plan *plan);

/* Its bytes, less those of its arrays. */
uint64_t piece_code_bytes(const Piece *piece);

void piece_free(Piece *piece);
void search_free(Search *search);
void plan_free(Plan *plan);

/* ---- describe.c ---- */

/* Such as "blocks of 16 x 32". */
Phrase describe_structure(const Piece *piece);

/* The most items that a search in the piece reads, each waiting for the one before. */
unsigned piece_most_loads(const Piece *piece);

#endif
