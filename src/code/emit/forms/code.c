/*
 * The form code: a check of the last hit, then the tree's busy part as branches on constants.
 * Each node has branches of its own, so the CPU's predictor learns which key follows which, and a
 * search that it guesses rightly waits for no load. A quiet subtree is a slice to halve.
 */
#include <inttypes.h>

#include "base/bits.h"
#include "base/memory.h"
#include "code/emit/forms/forms.h"

/* A subtree is busy if it has one in so many searches, or without counts, if it lies high. */
enum { BUSY_SHARE = 2000, BUSY_LEVELS = 9 };

/* These keep the code in the cache, and its nesting within what any compiler takes. */
enum { MOST_BUSY_NODES = 400, MOST_LEVELS = 32 };

/* About what gcc -O2 makes of a node on x86-64. */
enum { BYTES_PER_NODE = 50 };

typedef struct {
	Renderer *renderer;
	const Words *words;
	LinkedTree tree;
	uint64_t *arrivals; /* at the ranks below each; NULL without counts */
	bool *is_busy;
	bool is_indexed;
} Code;

/* A subtree, less the keys that the tests above it have ruled out. */
typedef struct {
	uint32_t node;
	uint32_t first, end;  /* ranks */
	uint64_t least, most; /* of the words that get here */
} Part;

/* The searches for each key that get past the check of the last hit. */
static uint64_t *count_arrivals(const Counts *counts)
{
	uint64_t *arrivals = counts_frequencies(counts);

	for (size_t i = 0; i < counts->pair_count; i++)
		if (counts->pairs[i].from == counts->pairs[i].to)
			arrivals[counts->pairs[i].to] -= counts->pairs[i].count;
	return arrivals;
}

static void mark_by_traffic(Code *code, Tree tree, const Counts *counts)
{
	uint64_t *traffic = count_arrivals(counts);
	uint32_t *top_down = linked_top_down(code->tree), count = 0;
	Item *busy = NEW(Item, tree.size);

	code->arrivals = NEW_ZEROED(uint64_t, (size_t)tree.size + 1);
	for (uint32_t rank = 0; rank < tree.size; rank++)
		code->arrivals[rank + 1] = code->arrivals[rank] + traffic[rank];
	linked_sum_subtrees(code->tree, traffic);
	for (uint32_t i = 0; i < tree.size; i++) {
		uint32_t node = top_down[i];

		if (traffic[node] > code->arrivals[tree.size] / BUSY_SHARE &&
		    tree.depth[node] < MOST_LEVELS)
			busy[count++] = (Item){UINT64_MAX - traffic[node], node};
	}
	/* The sort is stable, so no node comes before its parent. */
	sort_items(busy, count);
	for (uint32_t i = 0; i < MIN(count, MOST_BUSY_NODES); i++)
		code->is_busy[busy[i].value] = true;
	free(busy);
	free(top_down);
	free(traffic);
}

static uint64_t arrivals_in(const Code *code, Part part)
{
	return code->arrivals == NULL ? 0 : code->arrivals[part.end] - code->arrivals[part.first];
}

/* The same keys, with the highest of them as the node. The part must have a key. */
static Part from_its_top(const Code *code, Part part)
{
	while (part.node < part.first || part.node >= part.end)
		part.node = code->tree.nodes[part.node].child[part.node < part.first];
	return part;
}

static bool gets_branches(const Code *code, Part part)
{
	return code->is_busy[from_its_top(code, part).node] || part.end - part.first == 1;
}

typedef struct {
	uint32_t rank; /* the answer for the words that go to neither side */
	Part sides[2];
	bool is_open[2]; /* to any word */
} Fork;

static Fork fork_of(const Code *code, Part whole)
{
	Part part = from_its_top(code, whole);
	const uint32_t *child = code->tree.nodes[part.node].child;
	uint32_t first = first_with_word(code->words, part.node);
	uint32_t last = last_with_word(code->words, part.node);
	uint64_t low = code->words->values[last];
	uint64_t beyond = low + hit_width(code->renderer, code->words, last);

	return (Fork){last,
	              {{child[LEFT], part.first, first, part.least, low - 1},
	               {child[RIGHT], last + 1, part.end, beyond, part.most}},
	              {part.least != low, code->renderer->typed.keys->are_ranges
	                                          ? last + 1 < part.end
	                                          : part.most != low}};
}

static bool has_rest(const Code *code, Part part)
{
	if (part.first == part.end)
		return false;
	if (!gets_branches(code, part))
		return true;

	Fork fork = fork_of(code, part);

	return has_rest(code, fork.sides[LEFT]) || has_rest(code, fork.sides[RIGHT]);
}

/* The word of an address, a double or a string hides its key. Empty if it is not to be shown. */
static Span key_to_show(const TypedKeys *typed, uint32_t rank, KeyBuffer *buffer)
{
	static const char harmless[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.,:' ";
	Span key = codec_spell(&typed->keys->codec, typed->keys->codes[rank], buffer);
	bool is_shown = !c_type_is_word(typed->type) && key.size <= SHOWN_BYTES;

	for (size_t i = 0; i < key.size && is_shown; i++)
		is_shown = strchr(harmless, key.bytes[i]) != NULL;
	return is_shown && memmem(key.bytes, key.size, "lf_", 3) == NULL ? key : span_of("");
}

static void put_hit(const Code *code, uint32_t rank)
{
	const Words *words = code->words;
	KeyBuffer buffer;
	Span key = key_to_show(&code->renderer->typed, rank, &buffer);

	PUT_PART(code->renderer, key.size > 0 ? "hit with its key" : "hit", "RANK", DECIMAL(rank),
	         "FIRST", literal_of(words->values[rank], words->notation).text, "WIDTH",
	         DECIMAL(hit_width(code->renderer, words, rank)), "KEY",
	         FORMAT("%.*s", SHOWN(key)));
}

static void put_subtree(const Code *code, Part part);

/* Sends the words of one side there, of so many arrivals in all. */
static void put_side(const Code *code, Part side, int which, uint64_t arrivals)
{
	uint64_t percent = arrivals > 0 ? MIN(100 * arrivals_in(code, side) / arrivals, 99) : 0;
	Snippet limit = literal_of(which == LEFT ? side.most : side.least, code->words->notation);

	PUT_PART(code->renderer, side.first < side.end && arrivals > 0 ? "likely side" : "side",
	         "TEST", FORMAT("word %s %s", which == LEFT ? "<=" : ">=", limit.text), "CHANCE",
	         FORMAT("0.%02" PRIu64, MAX(percent, 1)));
	code->renderer->depth++;
	put_subtree(code, side);
	code->renderer->depth--;
	PUT_PART(code->renderer, "end of side");
}

/* The busier side is tested first. */
static void put_fork(const Code *code, Part part)
{
	Fork fork = fork_of(code, part);
	uint64_t arrivals = arrivals_in(code, part);
	int which = arrivals_in(code, fork.sides[RIGHT]) > arrivals_in(code, fork.sides[LEFT]);

	for (int tried = 0; tried < 2; tried++, which = !which) {
		if (fork.is_open[which])
			put_side(code, fork.sides[which], which, arrivals);
		arrivals -= arrivals_in(code, fork.sides[which]);
	}
	put_hit(code, fork.rank);
	code->renderer->bytes += BYTES_PER_NODE;
}

static void put_subtree(const Code *code, Part part)
{
	if (part.first == part.end)
		PUT_PART(code->renderer, "miss");
	else if (gets_branches(code, part))
		put_fork(code, part);
	else
		PUT_PART(code->renderer, "to the rest", "HAS_SLICES", DECIMAL(!code->is_indexed),
		         "RANK", DECIMAL(part.first), "COUNT", DECIMAL(part.end - part.first));
}

static void put_descent(const Code *code)
{
	const Words *words = code->words;
	uint64_t least = words->notation == AS_SIGNED ? SIGN_BIT : 0;
	Part whole = {code->tree.root, 0, words->count, least, least - 1};
	bool halves = has_rest(code, whole), has_slices = halves && !code->is_indexed;

	PUT_PART(code->renderer, "start of descent", "HAS_SLICES", DECIMAL(has_slices),
	         "IS_ONE_WORD", DECIMAL(word_offset(words, words->count - 1) == 0));
	put_subtree(code, whole);
	PUT_PART(code->renderer, "end of descent", "HAS_REST", DECIMAL(halves), "HAS_SLICES",
	         DECIMAL(has_slices));
}

void put_code_form(Renderer *renderer, const Words *words, FormInput input)
{
	Tree tree = input.forest->tree;
	Code code = {renderer, words, linked_from_depths(tree),
	             .is_busy = NEW_ZEROED(bool, tree.size)};

	if (input.counts != NULL)
		mark_by_traffic(&code, tree, input.counts);
	for (uint32_t node = 0; node < tree.size && input.counts == NULL; node++)
		code.is_busy[node] = tree.depth[node] < BUSY_LEVELS;
	put_halving(renderer, words);
	code.is_indexed = put_indexed_halving(renderer, words);
	put_last_hit_finger(renderer, words);
	put_descent(&code);
	free(code.is_busy);
	free(code.arrivals);
	linked_free(&code.tree);
}
