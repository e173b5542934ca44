/* The searches of a plan as functions: one for each piece, and the branches between them. */
#include <inttypes.h>

#include "base/bits.h"
#include "code/emit/lookup.h"

/* Rust cannot state a branch's odds. If one side is this usual, the other is marked as rare. */
enum { LEAST_USUAL_PERCENT = 75 };

typedef struct {
	Renderer *renderer;
	const Search *search;
	const char *name; /* that its functions and arrays start with */
} Writing;

Snippet slice_of(const char *operand, Slice slice, bool in_brackets)
{
	bool has_mask = slice.bits < 64;
	Snippet text = slice.shift > 0 ? snippet_of(has_mask ? "(%s >> %u)" : "%s >> %u", operand,
	                                            slice.shift)
	                               : snippet_of("%s", operand);

	if (has_mask)
		text = snippet_of("%s & %s", text.text, HEX(low_bits(slice.bits)));
	return in_brackets && (has_mask || slice.shift > 0) ? snippet_of("(%s)", text.text) : text;
}

static void put_look(const Renderer *renderer, const Step *step, bool is_first, const char *array)
{
	unsigned bits = step->array.bits;
	uint64_t constant = 0;
	Snippet place = step->number > 0 ? snippet_of("(at << %" PRIu64 ")", step->number)
	                                 : snippet_of("at");

	if (is_first)
		place = slice_of("offset", step->slice, false);
	else if (step->slice.bits > 0)
		place = snippet_of("%s + %s", place.text,
		                   slice_of("offset", step->slice, true).text);
	if (bits >= 8) {
		PUT_PART(renderer, "look", "ARRAY", array, "PLACE", place.text);
		return;
	}
	if (step->slice.bits > 0)
		PUT_PART(renderer, "set", "PLACE", place.text);
	for (size_t i = 0; i < step->array.count && array_is_constant(step->array); i++)
		constant |= step->array.items[i] << i * bits;
	PUT_PART(renderer, array_is_constant(step->array) ? "unpack a constant" : "unpack", "ARRAY",
	         array, "SHIFT", DECIMAL(lowest_bit(UNIT_BITS / bits)), "CODE", HEX(constant),
	         "BIT", bits > 1 ? FORMAT("(at * %u)", bits) : "at", "MASK",
	         DECIMAL((1U << bits) - 1));
}

static void put_halving(const Renderer *renderer, const Piece *piece, const Step *step,
                        const char *array)
{
	Snippet slice = slice_of("offset", step->slice, false);

	for (uint64_t i = 0; i < step->number; i++)
		PUT_PART(renderer, "halve", "ARRAY", array, "SLICE", slice.text);
	if (step->loops && piece->count > 0)
		PUT_PART(renderer, "hidden count");
	if (step->loops)
		PUT_PART(renderer, "halve all", "ARRAY", array, "SLICE", slice.text);
}

/* `array` is the step's own, or else that of the step before. */
static void put_step(const Renderer *renderer, const Piece *piece, const Step *step,
                     const char *array)
{
	static const char *const parts[] = {
		[STEP_BUCKET] = "bucket", [STEP_DESCEND] = "descend", [STEP_KEEP] = "keep",
		[STEP_REBASE] = "rebase", [STEP_SCAN] = "scan",       [STEP_CHECK] = "check"};

	if (step->kind == STEP_ADD)
		PUT_PART(renderer, "set", "PLACE",
		         step->number > 0
		                 ? operation(syntax_of(renderer)->sum, "offset", HEX(step->number))
		                           .text
		                 : "offset");
	else if (step->kind == STEP_PARITY)
		PUT_PART(renderer, "set", "PLACE", step->number > 0 ? "(at + 1) & 1" : "at & 1");
	else if (step->kind == STEP_LOOK)
		put_look(renderer, step, step == piece->steps, array);
	else if (step->kind == STEP_HASH)
		PUT_PART(renderer, "slot", "ARRAY", array, "MULTIPLIER", HEX(step->number), "SHIFT",
		         DECIMAL(step->slice.shift), "RUNS", DECIMAL(step[1].array.count));
	else if (step->kind == STEP_HALVE)
		put_halving(renderer, piece, step, array);
	else
		PUT_PART(renderer, parts[step->kind], "ARRAY", array, "INDEX",
		         slice_of("offset", step->slice, false).text, "SLICE",
		         slice_of("offset", step->slice, true).text, "BASE", HEX(piece->base));
}

static void open_function(const Writing *writing, const char *name, Storage storage,
                          const char *remark)
{
	bool has_finger = writing->search->moves_finger;

	PUT_PART(writing->renderer, has_finger ? "function with a finger" : "function", "REMARK",
	         remark, "STORAGE", syntax_of(writing->renderer)->storages[storage],
	         has_finger ? "FINGER_FUNCTION" : "FUNCTION", name);
}

static Snippet call_of(const Writing *writing, const char *name)
{
	return snippet_of("%s(%sword)", name, writing->search->moves_finger ? "finger, " : "");
}

/* Two arrays of a piece may have one name. */
static Snippet owner_of(const Writing *writing, uint32_t number, const Step *step)
{
	const Piece *piece = &writing->search->pieces[number];
	unsigned earlier = 0;

	for (const Step *other = piece->steps; other < step; other++)
		earlier += array_is_named(other->array, step->array.name);
	return snippet_of("%s%" PRIu32 "%s", writing->name, number + 1,
	                  earlier > 0 ? FORMAT("%c", (char)('a' + earlier)) : "");
}

static Snippet function_of(const Writing *writing, uint32_t number)
{
	return snippet_of("lf_%s%" PRIu32, writing->name, number + 1);
}

static void put_piece(const Writing *writing, uint32_t number)
{
	const Piece *piece = &writing->search->pieces[number];
	const Step *end = piece->steps + piece->step_count;
	Renderer *renderer = writing->renderer;
	Snippet array = {""};

	open_function(writing, function_of(writing, number).text,
	              piece->cold_count == 1 ? STORAGE_COLD : STORAGE_INLINE,
	              FORMAT("Words %s to %s: %s.", HEX(piece->first), HEX(piece->last),
	                     describe_structure(piece).text));
	if (piece->low > piece->first)
		PUT_PART(renderer, "least", "LIMIT", HEX(piece->low));
	if (piece->high < piece->last)
		PUT_PART(renderer, "greatest", "LIMIT", HEX(piece->high));
	PUT_PART(renderer, "offset", "DISTANCE",
	         piece->base > 0 ? FORMAT("word - %s", HEX(piece->base)) : "word");
	if (piece->structure != PIECE_RADIX)
		PUT_PART(renderer, piece->count > 0 ? "all runs" : "start of steps", "RUNS",
		         DECIMAL(piece->count));
	for (const Step *step = piece->steps; step < end; step++) {
		if (step->array.name != NULL)
			array = array_name(renderer, owner_of(writing, number, step).text,
			                   step->array.name);
		put_step(renderer, piece, step, array.text);
	}
	if (piece->structure == PIECE_SCATTERED)
		PUT_PART(renderer, "unless checks fail", "CODE", HEX(piece->code));
	PUT_PART(renderer,
	         writing->search->moves_finger ? "end of steps with a finger" : "end of steps");
	PUT_PART(renderer, "end of function");
}

static void put_leaf(const Writing *writing, uint32_t number)
{
	const Piece *piece = &writing->search->pieces[number];
	Snippet code = literal_of(piece->code, piece->code > INT32_MAX ? AS_HEX : AS_UNSIGNED);

	/* A width cannot count all words. The one that it leaves out only takes the long way. */
	if (piece->step_count > 0)
		code = call_of(writing, function_of(writing, number).text);
	else if (writing->search->moves_finger)
		code = snippet_of("lf_hold(finger, %s, %s, %s)", HEX(piece->first),
		                  HEX(MIN(piece->last - piece->first, UINT64_MAX - 1) + 1),
		                  code.text);
	PUT_PART(writing->renderer, "return", "CODE", code.text);
}

static double share_of(const Search *search, uint32_t first, uint32_t end)
{
	double share = 0x1p-60;

	for (uint32_t i = first; i < end; i++)
		share += search->pieces[i].share;
	return share;
}

static bool is_rest(const Search *search, uint32_t first, uint32_t end)
{
	return end == first + 1 && search->pieces[first].structure == PIECE_REST;
}

static void put_branches(const Writing *writing, uint32_t first, uint32_t end, bool may_call);

/* The pieces on one side of a cut. */
typedef struct {
	uint32_t first, end;
} Side;

static void put_side(const Writing *writing, Side side)
{
	writing->renderer->depth++;
	put_branches(writing, side.first, side.end, true);
	writing->renderer->depth--;
}

/* The busier side comes first. A word that is left to the rest falls out of the branches. */
static void put_branches(const Writing *writing, uint32_t first, uint32_t end, bool may_call)
{
	const Search *search = writing->search;

	if (end == first + 1) {
		put_leaf(writing, first);
		return;
	}
	if (may_call && search->pieces[first].cold_count == end - first) {
		PUT_PART(writing->renderer, "return", "CODE",
		         call_of(writing, FORMAT("%s_on", function_of(writing, first).text)).text);
		return;
	}

	uint32_t root = search_root(search, first, end);
	uint64_t cut = search->pieces[root].first;
	Side lower = {first, root}, upper = {root, end};
	double below = share_of(search, first, root) / share_of(search, first, end);
	bool tests_upper =
		is_rest(search, first, root) || (below < 0.5 && !is_rest(search, root, end));
	Side tested = tests_upper ? upper : lower, other = tests_upper ? lower : upper;
	int percent = (int)(100 * (tests_upper ? 1 - below : below));

	PUT_PART(writing->renderer, "if", "TEST",
	         tests_upper ? FORMAT("word > %s", HEX(cut - 1)) : FORMAT("word < %s", HEX(cut)),
	         "CHANCE", FORMAT("0.%02d", MIN(MAX(percent, 1), 99)));
	put_side(writing, tested);
	if (!is_rest(search, other.first, other.end)) {
		PUT_PART(writing->renderer, "else");
		if (percent >= LEAST_USUAL_PERCENT)
			PUT_PART(writing->renderer, "seldom");
		put_side(writing, other);
	}
	PUT_PART(writing->renderer, "end of if");
}

static void put_search(const Writing *writing, const char *name, const char *remark)
{
	const Search *search = writing->search;

	for (uint32_t i = 0; i < search->count; i++)
		if (search->pieces[i].step_count > 0)
			put_piece(writing, i);
	for (uint32_t i = 0; i < search->count; i++) {
		if (search->pieces[i].cold_count < 2)
			continue;
		open_function(
			writing, FORMAT("%s_on", function_of(writing, i).text), STORAGE_COLD,
			"Some pieces that are kept out of line, so that each caller stays small.");
		put_branches(writing, i, i + search->pieces[i].cold_count, false);
		PUT_PART(writing->renderer, "end of function");
	}
	open_function(writing, name, STORAGE_INLINE, remark);
	if (search->count == 1 && search->pieces->step_count == 0)
		PUT_PART(writing->renderer, "unused", "VARIABLE", "word");
	put_branches(writing, 0, search->count, true);
	PUT_PART(writing->renderer, "end of function");
}

static void put_follow(Renderer *renderer, const Plan *plan)
{
	Search busy = plan->busy;
	Writing writing = {renderer, &busy, NULL};

	busy.moves_finger = true;
	open_function(
		&writing, "lf_follow", STORAGE_INLINE,
		busy.count > 0
			? "Tries the finger's last hit, then the busiest runs, and then searches."
			: "Tries the finger's last hit, and then searches.");
	PUT_PART(renderer, "check the finger");
	if (busy.count > 0)
		put_branches(&writing, 0, busy.count, false);

	bool has_rest = busy.count == 0;

	for (uint32_t i = 0; i < busy.count; i++)
		has_rest |= is_rest(&busy, i, i + 1);
	if (has_rest)
		PUT_PART(renderer, "return", "CODE",
		         plan->finger == FINGER_RUN ? "lf_search(finger, word)"
		                                    : "lf_hold(finger, word, 1, lf_search(word))");
	PUT_PART(renderer, "end of function");
}

static Snippet remark_on_values(const Piece *piece, const Step *step)
{
	bool has_palette = array_is_named(piece->steps[piece->step_count - 1].array, "palette");
	const char *by = "run";

	if (piece->structure == PIECE_SCATTERED)
		by = "slot";
	else if (piece->structure == PIECE_TRIE)
		by = step == piece->steps ? "offset" : "block, and then by the offset's low bits";
	return snippet_of("By %s: %s.", by,
	                  has_palette ? "the code's place in the palette" : "the code");
}

/* What the step's array holds. */
static Snippet remark_on(const Piece *piece, const Step *step)
{
	static const struct {
		PieceKind structure;
		const char *name, *remark;
	} arrays[] = {
		{PIECE_TRIE, "index", "By the offset's high bits: a block of the next array."},
		{PIECE_TRIE, "blocks",
	         "By block, and then by the offset's next bits: a block of the next array."},
		{PIECE_RUNS, "index", "By the offset's high bits: the first run that may hold it."},
		{PIECE_RUNS, "starts",
	         "By run of words with one code: the offset where it starts, or some bits of that."},
		{PIECE_LENGTHS, "starts",
	         "By group of runs: where it starts. The words of a run have one code."},
		{PIECE_LENGTHS, "firsts", "By group: its first run."},
		{PIECE_LENGTHS, "lengths", "By run: its length, or 0 for the last of its group."},
		{PIECE_RADIX, "nodes",
	         "Indexes. An item's low byte says if the rest is a code, some runs, or an index."},
		{PIECE_RADIX, "starts",
	         "By run of words with one code: some bits of the offset where it starts."},
		{PIECE_SCATTERED, "pilots",
	         "By a hash's high bits: a number that steers the hash to its slot."},
		{PIECE_SCATTERED, "lows", "By slot: the word that belongs there, or its low bits."},
		{PIECE_SCATTERED, "highs", "By slot: the high bits of that word."},
	};

	for (size_t i = 0; i < COUNT_OF(arrays); i++)
		if (arrays[i].structure == piece->structure &&
		    array_is_named(step->array, arrays[i].name))
			return snippet_of("%s", arrays[i].remark);
	if (array_is_named(step->array, "palette"))
		return snippet_of("The palette: each of the piece's codes, once.");
	return remark_on_values(piece, step);
}

static void list_arrays_of(Constants *list, const Writing *writing)
{
	for (uint32_t number = 0; number < writing->search->count; number++) {
		const Piece *piece = &writing->search->pieces[number];

		for (const Step *step = piece->steps; step < piece->steps + piece->step_count;
		     step++)
			if (step->array.name != NULL)
				list_array(list, writing->renderer,
				           owner_of(writing, number, step).text, step->array,
				           READ_BY_INDEX, remark_on(piece, step).text);
	}
}

void list_search_arrays(Constants *list, Renderer *renderer, const Plan *plan)
{
	list_arrays_of(list, &(Writing){renderer, &plan->lows, "low_piece"});
	list_arrays_of(list, &(Writing){renderer, &plan->words, "piece"});
}

void put_searches(Renderer *renderer, const Plan *plan)
{
	if (plan->lows.count > 0)
		put_search(
			&(Writing){renderer, &plan->lows, "low_piece"}, "lf_search_low",
			"The code of an address by its low half, for the one high half that has most ranges.");
	put_search(&(Writing){renderer, &plan->words, "piece"}, "lf_search",
	           "Finds the word's piece, and returns its code.");
	if (plan->finger != FINGER_NONE)
		put_follow(renderer, plan);
}
