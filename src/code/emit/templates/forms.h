/* The parts of lftree's header. FORM picks the one that the linters see. */
#include "code/emit/templates/basics.h"

#define lf_words ARRAY
#define lf_firsts ARRAY
#define lf_successors ARRAY
#define lf_ranks ARRAY
#define lf_entries ARRAY
#define lf_pages ARRAY
#define lf_bases ARRAY
#define WORD_TYPE uint64_t
#define FIRST 1
#define LAST 1
#define SHIFT 1
#define MASK 1
#define WIDTH 1
#define RANK 1
#define PLACE 1
#define PLACES 1
#define SHARED 1
#define CHANCE 0.5
#define TEST (word < 5)
#define BUCKET offset
#define RESULT 0
#define COMPARE lf_compare
#define CALL lf_search_slice(word, 0, 2)

//: opening
/*
 * SUBJECT, written by lftree. It is C99 and C++, and needs no library.
 *
 * long lf_find(lf_key key)
 *         searches from the start.
 * long lf_seek(lf_finger *finger, lf_key key)
 *         searches from where the finger's last search ended. Start each finger as
 *         lf_FINGER_INIT, and give each thread its own.
 *
#if RANGES
 * Both return the rank of the range that holds the key, from 0 for the least to
 * lf_COUNT - 1, or -1 if the key is below them all. Each range reaches to the next.
#else
 * Both return the key's rank, from 0 for the least to lf_COUNT - 1, or -1 if it is absent.
#endif
 */
//: count
#if !HAS_INTEGERS
#if TEXT_KEYS
#include <string.h>
#else
#if __STDC_HOSTED__
#include <string.h>
#endif
#endif

#endif
#define lf_COUNT COUNT

//:
#if FORM == 0
//: nodes
#if RANGES
/* How many of the ranges start at a key that lf_key can hold. */
#define lf_REACHABLE COUNT

#endif
typedef struct {
	uint32_t node;
	uint64_t moves; /* the edges from where each search ended to the next, summed */
} lf_finger;

#define lf_FINGER_INIT ZEROS

/* Nodes refer to each other by index. The root is 0, and lf_COUNT is none. */
typedef struct {
#if RANGES
	lf_key key, end;
#else
	lf_key key;
#endif
	uint32_t child[2];
	uint32_t bound[2]; /* the ancestors with the nearest lower and higher keys */
	uint32_t depth, rank;
} lf_node;

//:
extern const lf_node lf_nodes[];

//: walk
/* Negative if the key lies to the left of the node, positive to its right, and 0 at it. */
static inline int lf_locate(lf_key key, const lf_node *node)
{
#if RANGES
	if (node->rank == lf_REACHABLE || lf_compare(key, node->key) < 0)
		return -1;
	return node->rank + 1 != lf_REACHABLE && lf_compare(key, node->end) >= 0;
#else
	return lf_compare(key, node->key);
#endif
}

lf_UNUSED static inline long lf_seek(lf_finger *finger, lf_key key)
{
	const lf_node *node = &lf_nodes[finger->node];
	uint32_t start = node->depth, top, next;
	int order = lf_locate(key, node);
	int side = order > 0;

	if (lf_COUNT == 0)
		return -1;
	/* Up, until the key is within the subtree's bounds. */
	while (order != 0 && (next = node->bound[side]) != lf_COUNT) {
		int beyond = lf_locate(key, &lf_nodes[next]);

		if (beyond != 0 && (beyond > 0) != side)
			break;
		node = &lf_nodes[next];
		order = beyond;
	}
	top = node->depth;
	/* Down, by branches: a CPU that guesses them need not wait for each node. */
	for (;;) {
		if (order < 0 && node->child[0] != lf_COUNT)
			node = &lf_nodes[node->child[0]];
		else if (order > 0 && node->child[1] != lf_COUNT)
			node = &lf_nodes[node->child[1]];
		else
			break;
		order = lf_locate(key, node);
	}
	finger->node = lf_CAST(uint32_t, node - lf_nodes);
	finger->moves += (start - top) + (node->depth - top);
	return order == 0 && node->rank != lf_COUNT ? lf_CAST(long, node->rank) : -1;
}

lf_UNUSED static inline long lf_find(lf_key key)
{
	lf_finger finger = lf_FINGER_INIT;

	return lf_seek(&finger, key);
}

//:
#else
//: word type
/* The search compares words: integers that are in the same order as the keys. */
typedef WORD_TYPE lf_word;

//: halving
/* A binary search of `count` words from `first` on, with no branch that depends on them. */
lf_INLINE long lf_search_slice(lf_word word, long first, long count)
{
	const TYPE *at = lf_words + first;

	while (count > 1) {
		long half = count >> 1;
#ifdef __clang__ /* which would make a branch of a plain choice */
		long mask = at[half] <= word ? -1 : 0;

		lf_HIDE(mask);
		at += half & mask;
#else
		at = at[half] <= word ? at + half : at;
#endif
		count -= half;
	}
	first = lf_CAST(long, at - lf_words);
#if RANGES
	return first - (word < *at);
#else
	return *at == word ? first : -1;
#endif
}

//: start of indexed search
lf_INLINE long lf_search_by_index(lf_word word)
{
	//: offset
	uint64_t offset = lf_CAST(uint64_t, word) - lf_CAST(uint64_t, FIRST);

#if HAS_WORDS_BELOW
	if (word < FIRST)
		return -1;
#endif
	if (BUCKET >= COUNT)
		return RESULT;
	//: end of indexed search
	return lf_search_slice(word, lf_CAST(long, lf_firsts[offset >> SHIFT]), COUNT);
}

//: pages
lf_INLINE long lf_rank_at(uint64_t block, uint64_t within)
{
	long entry =
		lf_CAST(long, lf_entries[(lf_CAST(uint64_t, lf_pages[block]) << SHIFT) + within]);

#if RANGES
	return lf_CAST(long, lf_bases[block]) + entry - 1;
#else
	return entry == 0 ? -1 : lf_CAST(long, lf_bases[block]) + entry - 1;
#endif
}

//:
#if FORM != 1
//: start of search
lf_INLINE long lf_search(lf_word word)
{
	//: end of search
	return CALL;
}

//:
#endif
#if FORM == 3
//: idle finger
/* Only for lf_seek to take. This form has no use for a finger. */
typedef struct {
	char unused;
} lf_finger;

#define lf_FINGER_INIT ZEROS

lf_INLINE long lf_follow(lf_finger *finger, lf_word word)
{
	(void)finger;
	return lf_search(word);
}

//:
#else
//: last hit
#if RANGES
/* How many words the range of this rank has. */
lf_INLINE uint64_t lf_width(long rank)
{
#if LAST
	if (rank < LAST)
		return lf_CAST(uint64_t, lf_words[rank + 1]) - lf_CAST(uint64_t, lf_words[rank]);
#else
	(void)rank;
#endif
	return WIDTH;
}

#endif
/* The last hit: the `width` words from `low` on all have this rank. */
typedef struct {
	uint64_t low, width;
	long rank;
} lf_finger;

#define lf_FINGER_INIT ZEROS

lf_INLINE int lf_is_last_hit(const lf_finger *finger, lf_word word)
{
	return lf_CAST(uint64_t, word) - finger->low < finger->width;
}

lf_INLINE long lf_hit(lf_finger *finger, long rank, lf_word low, uint64_t width)
{
	finger->low = lf_CAST(uint64_t, low);
	finger->width = width;
	return finger->rank = rank;
}

/* A miss leaves the finger where it is. */
lf_INLINE long lf_move_finger(lf_finger *finger, long rank)
{
#if RANGES
	return rank < 0 ? rank : lf_hit(finger, rank, lf_words[rank], lf_width(rank));
#else
	return rank < 0 ? rank : lf_hit(finger, rank, lf_words[rank], 1);
#endif
}

//:
#endif
#if FORM == 1
//: start of descent
lf_INLINE long lf_descend(lf_finger *finger, lf_word word)
{
#if HAS_SLICES
	long first, count;

#endif
#if IS_ONE_WORD
	(void)word;
#endif
	//: likely side
	if (lf_ODDS(TEST, CHANCE)) {
		//:
		return -1;
	}
	//: side
	if (TEST) {
		//:
		goto slice;
		//: end of side
	}
	//: hit
	return lf_hit(finger, RANK, FIRST, WIDTH);
	//: hit with its key
	return lf_hit(finger, RANK, FIRST, WIDTH); /* KEY */
	//: miss
	return -1;
	//:
slice:
	//: to the rest
#if HAS_SLICES
	first = RANK;
	count = COUNT;
#endif
	goto rest;
	//: end of descent
#if HAS_REST
rest:
	/* Or gcc 12 copies this code for each goto, and may mix up what it knows of each. */
	lf_HIDE(word);
#if HAS_SLICES
	lf_HIDE(first);
	lf_HIDE(count);
	return lf_move_finger(finger, lf_search_slice(word, first, count));
#else
	return lf_move_finger(finger, lf_search_by_index(word));
#endif
#endif
}

lf_INLINE long lf_search(lf_word word)
{
	lf_finger finger;

	return lf_descend(&finger, word);
}

lf_INLINE long lf_follow(lf_finger *finger, lf_word word)
{
	if (lf_ODDS(lf_is_last_hit(finger, word), 0.5))
		return finger->rank;
	return lf_descend(finger, word);
}

//:
#elif FORM == 2
//: start of successors
lf_INLINE int lf_rank_holds(long rank, lf_word word)
{
#if RANGES
	return lf_CAST(uint64_t, word) - lf_CAST(uint64_t, lf_words[rank]) < lf_width(rank);
#else
	return lf_words[rank] == word;
#endif
}

lf_INLINE long lf_follow(lf_finger *finger, lf_word word)
{
	long next;

	if (lf_is_last_hit(finger, word))
		return finger->rank;
	//: successor
	next = lf_CAST(long, lf_successors[PLACES * finger->rank + PLACE]);
	if (lf_rank_holds(next, word))
		return lf_move_finger(finger, next);
	//: end of successors
	return lf_move_finger(finger, lf_search(word));
}

//:
#endif
extern const lf_key lf_keys[];

#if TEXT_KEYS || IPV6_KEYS
//: wide keys
#if TEXT_KEYS
/* A key's word: its first eight bytes, after any that all keys start with. */
lf_INLINE lf_word lf_word_of(lf_key key)
{
	lf_word word = 0;
	int shift;
#if SHARED
	const char *shared = lf_keys[0];
	int order;

	lf_HIDE(key); /* or the compiler would warn of a caller's short string */
	order = strncmp(key, shared, SHARED);
	if (order != 0)
		return order < 0 ? word : ~word;
	key += SHARED;
#endif

	for (shift = 56; shift >= 0 && *key != '\0'; shift -= 8)
		word |= lf_CAST(lf_word, lf_CAST(unsigned char, *key++)) << shift;
	return word;
}
#else
lf_INLINE lf_word lf_word_of(lf_key key)
{
	return key.high;
}
#endif

/* Searches the keys that share one word. `rank` is the last of them. */
lf_UNUSED static long lf_compare_whole_keys(lf_key key, long rank)
{
	long low, high = rank + 1, reach = 1;

	while (reach <= rank && lf_words[rank - reach] == lf_words[rank])
		reach *= 2;
	for (low = reach <= rank ? high - reach : 0; low < high;) {
		long middle = low + (high - low) / 2;
		int order = COMPARE(key, lf_keys[middle]);

		if (order == 0)
			return middle;
		if (order < 0)
			high = middle;
		else
			low = middle + 1;
	}
#if RANGES
	return low - 1;
#else
	return -1;
#endif
}

/* From the word's rank to the key's. */
lf_INLINE long lf_rank_of_key(lf_key key, lf_word word, long rank)
{
#if TEXT_KEYS
	if ((word & 0xff) == 0 && word != 0) /* the word holds the key's end */
		return rank;
#endif
#if MAY_DIFFER
	return rank < 0 || lf_words[rank] != word ? rank : lf_compare_whole_keys(key, rank);
#else
	return rank < 0 ? rank : lf_compare_whole_keys(key, rank);
#endif
}

lf_UNUSED static inline long lf_find(lf_key key)
{
	lf_word word = lf_word_of(key);

	return lf_rank_of_key(key, word, lf_search(word));
}

lf_INLINE long lf_seek(lf_finger *finger, lf_key key)
{
	lf_word word = lf_word_of(key);

	return lf_rank_of_key(key, word, lf_follow(finger, word));
}

//:
#else
#define WORD lf_CAST(lf_word, key)
//: narrow keys
lf_UNUSED static inline long lf_find(lf_key key)
{
	return lf_search(WORD);
}

lf_INLINE long lf_seek(lf_finger *finger, lf_key key)
{
	return lf_follow(finger, WORD);
}

//:
#endif
#endif
