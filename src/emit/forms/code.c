/*
 * The form code: a check of the last hit, then the tree's busy part as branches on constants.
 * Each node has branches of its own, so the CPU's predictor learns which key follows which, and a
 * search that it guesses rightly waits for no load. A quiet subtree is a slice to halve.
 */
#include <inttypes.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/memory.h"
#include "emit/forms/finger.h"
#include "emit/forms/forms.h"
#include "emit/forms/halving.h"
#include "io/output.h"

/* A subtree is busy if it has one in so many searches, or without counts, if it lies high. */
enum { BUSY_SHARE = 2000, BUSY_LEVELS = 9 };

/* These keep the code in the cache, and its nesting within what any compiler takes. */
enum { MOST_BUSY_NODES = 400, MOST_LEVELS = 32 };

/* About what gcc -O2 makes of a node on x86-64. */
enum { BYTES_PER_NODE = 50 };

typedef struct {
	CSource *source;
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
	unsigned level;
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

/* Moves down to the part's own root, and tells whether that gets branches. It must have a key. */
static bool is_branched(const Code *code, Part *part)
{
	while (part->node < part->first || part->node >= part->end)
		part->node = code->tree.nodes[part->node].child[part->node < part->first];
	return code->is_busy[part->node] || part->end - part->first == 1;
}

typedef struct {
	uint32_t rank; /* the answer for the words that go to neither side */
	Part sides[2];
	bool is_open[2]; /* to any word */
} Fork;

static Fork fork_of(const Code *code, Part part)
{
	const uint32_t *child = code->tree.nodes[part.node].child;
	uint32_t first = first_with_word(code->words, part.node);
	uint32_t last = last_with_word(code->words, part.node);
	uint64_t low = code->words->values[last];
	uint64_t beyond = low + hit_width(code->source, code->words, last);

	return (Fork){last,
	              {{child[LEFT], part.first, first, part.least, low - 1, part.level + 1},
	               {child[RIGHT], last + 1, part.end, beyond, part.most, part.level + 1}},
	              {part.least != low,
	               code->source->keys->are_ranges ? last + 1 < part.end : part.most != low}};
}

static bool has_rest(const Code *code, Part part)
{
	if (part.first == part.end)
		return false;
	if (!is_branched(code, &part))
		return true;

	Fork fork = fork_of(code, part);

	return has_rest(code, fork.sides[LEFT]) || has_rest(code, fork.sides[RIGHT]);
}

static void indent(unsigned level)
{
	for (unsigned i = 0; i <= level; i++)
		put_char('\t');
}

/* A word of an address, a double or a string does not show its key. */
static void put_key_remark(const CSource *source, uint32_t rank)
{
	static const char harmless[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.,:' ";
	KeyBuffer buffer;
	Span key = codec_spell(&source->keys->codec, source->keys->codes[rank], &buffer);
	bool is_shown = source->type >= C_IPV4 && key.size <= SHOWN_BYTES;

	for (size_t i = 0; i < key.size && is_shown; i++)
		is_shown = strchr(harmless, key.bytes[i]) != NULL;
	if (is_shown)
		put_format(" /* %.*s */", SHOWN(key));
}

static void put_hit(const Code *code, uint32_t rank, unsigned level)
{
	const Words *words = code->words;

	indent(level);
	put_c(code->source, "return @_hit(finger, %" PRIu32 ", %s, %s);", rank,
	      c_number(words->values[rank], words->notation).text,
	      c_number(hit_width(code->source, words, rank), AS_UNSIGNED).text);
	put_key_remark(code->source, rank);
	put_char('\n');
}

static void put_rest(const Code *code, Part part)
{
	if (!code->is_indexed) {
		indent(part.level);
		put_format("first = %" PRIu32 ";\n", part.first);
		indent(part.level);
		put_format("count = %" PRIu32 ";\n", part.end - part.first);
	}
	indent(part.level);
	put_string("goto rest;\n");
}

static void put_part(const Code *code, Part part);

/* Sends the words of one side there, of so many arrivals in all. */
static void put_side(const Code *code, Part side, int which, uint64_t arrivals)
{
	char test[64];

	snprintf(test, sizeof test, "word %s %s", which == LEFT ? "<=" : ">=",
	         c_number(which == LEFT ? side.most : side.least, code->words->notation).text);
	indent(side.level - 1);
	if (side.first < side.end && arrivals > 0) {
		uint64_t percent = MIN(100 * arrivals_in(code, side) / arrivals, 99);

		put_c(code->source, "if (@_ODDS(%s, 0.%02" PRIu64 ")) {\n", test, MAX(percent, 1));
	} else {
		put_format("if (%s) {\n", test);
	}
	put_part(code, side);
	indent(side.level - 1);
	put_string("}\n");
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
	put_hit(code, fork.rank, part.level);
	code->source->bytes += BYTES_PER_NODE;
}

static void put_part(const Code *code, Part part)
{
	if (part.first == part.end) {
		indent(part.level);
		put_string("return -1;\n");
	} else if (is_branched(code, &part)) {
		put_fork(code, part);
	} else {
		put_rest(code, part);
	}
}

static void put_descent(const Code *code)
{
	const CSource *source = code->source;
	uint64_t least = code->words->notation == AS_SIGNED ? (uint64_t)INT64_MIN : 0;
	Part whole = {code->tree.root, 0, code->words->count, least, least - 1, 0};
	bool halves = has_rest(code, whole);

	put_c(source, "@_INLINE long @_descend(@_finger *finger, @_word word)\n{\n");
	if (halves && !code->is_indexed)
		put_string("\tlong first, count;\n\n");
	if (word_offset(code->words, code->words->count - 1) == 0)
		put_string("\t(void)word;\n");
	put_part(code, whole);
	/* gcc 12 copies this end for each way into it, and may then mix up what it knows of each.
	 */
	if (halves)
		put_c(source, "rest:\n\t@_HIDE(word);\n%s",
		      code->is_indexed ? "\treturn @_keep(finger, @_anywhere(word));\n"
		                       : "\t@_HIDE(first);\n"
		                         "\t@_HIDE(count);\n"
		                         "\treturn @_keep(finger, @_among(word, first, count));\n");
	put_string("}\n\n");
}

static void put_odds(const CSource *source)
{
	put_c(source,
	      "/* How often a test holds, so that the likely way is the straight one. */\n"
	      "#ifdef __has_builtin\n"
	      "#if __has_builtin(__builtin_expect_with_probability)\n"
	      "#define @_ODDS(test, odds) __builtin_expect_with_probability(test, 1, odds)\n"
	      "#endif\n"
	      "#endif\n"
	      "#ifndef @_ODDS\n"
	      "#define @_ODDS(test, odds) (test)\n"
	      "#endif\n\n");
}

void put_code_form(CSource *source, const Words *words, FormInput input)
{
	Tree tree = input.forest->complete;
	Code code = {source, words, linked_from_depths(tree),
	             .is_busy = NEW_ZEROED(bool, tree.size)};

	if (input.counts != NULL)
		mark_by_traffic(&code, tree, input.counts);
	for (uint32_t node = 0; node < tree.size && input.counts == NULL; node++)
		code.is_busy[node] = tree.depth[node] < BUSY_LEVELS;
	put_halving(source, words);
	code.is_indexed = put_indexed_halving(source, words);
	put_last_hit_finger(source, words);
	put_odds(source);
	put_descent(&code);
	put_c(source, "@_INLINE long @_search(@_word word)\n"
	              "{\n"
	              "\t@_finger finger;\n"
	              "\n"
	              "\treturn @_descend(&finger, word);\n"
	              "}\n"
	              "\n"
	              "@_INLINE long @_follow(@_finger *finger, @_word word)\n"
	              "{\n"
	              "\tif (@_ODDS(@_repeats(finger, word), 0.5))\n"
	              "\t\treturn finger->rank;\n"
	              "\treturn @_descend(finger, word);\n"
	              "}\n\n");
	free(code.is_busy);
	free(code.arrivals);
	linked_free(&code.tree);
}
