/* A plan in words: the rows and phrases that its picture shares, and then the text. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "code/draw/plan.h"
#include "code/plan/prices.h"
#include "core/kinds/ip.h"
#include "trees/draw/label.h"

static Phrase address_phrase(Address address)
{
	Phrase phrase = {""};
	KeyBuffer buffer;
	Span text = address_spell(address, &buffer);

	APPEND(phrase.text, "%.*s", SHOWN(text));
	return phrase;
}

/* With the fewest digits that tell it from its neighbours. */
static Phrase double_phrase(uint64_t word)
{
	uint64_t bits = word >= SIGN_BIT ? word - SIGN_BIT : ~word;
	Phrase phrase = {"-inf"};
	double number;

	memcpy(&number, &bits, sizeof number);
	for (int digits = 15; digits <= 17 && !isnan(number) && strtod(phrase.text, NULL) != number;
	     digits++)
		snprintf(phrase.text, sizeof phrase.text, "%.*g", digits, number);
	return phrase;
}

/* The least key that has the word. */
static Phrase key_phrase(const PlanView *view, const Search *search, uint64_t word)
{
	const Plan *plan = view->plan;
	Phrase phrase = {""};
	char bytes[sizeof word];

	if (search == &plan->lows)
		return address_phrase((Address){plan->crowded_high, word});
	if (plan->key_type == C_IPV4 || plan->key_type == C_IPV6)
		return address_phrase(plan->key_type == C_IPV4 ? (Address){0, FIRST_IPV4 + word}
		                                               : (Address){word, 0});
	if (plan->key_type == C_DOUBLE)
		return double_phrase(word);
	store_word(bytes, __builtin_bswap64(word));
	if (plan->key_type == C_STRING)
		(void)utf8_make_printable(
			word == 0 ? span_of("\"\"")
				  : (Span){bytes, sizeof word - lowest_bit(word) / 8},
			phrase.text);
	else if (plan->key_type == C_SIGNED)
		APPEND(phrase.text, "%" PRId64, (int64_t)(word + plan->origin));
	else
		APPEND(phrase.text,
		       view->mapping->typed.keys->codec.kind == KEYS_HEX ? "0x%" PRIx64
		                                                         : "%" PRIu64,
		       word);
	return phrase;
}

static size_t add_pieces(const PlanView *view, const Search *search, PlanRow *rows)
{
	double total = 0;

	for (uint32_t i = 0; i < search->count; i++)
		total += search->pieces[i].share;
	for (uint32_t i = 0; i < search->count; i++) {
		const Piece *piece = &search->pieces[i];

		/* The shares of a search behind a finger leave out what the finger answers. */
		rows[i] = (PlanRow){key_phrase(view, search, piece->first),
		                    describe_structure(piece), piece->bytes,
		                    search->moves_finger ? piece->share / total : piece->share,
		                    bit_length(piece->last - piece->first) + 1};
	}
	return search->count;
}

static PlanRow row_of_whole_keys(const Plan *plan)
{
	PlanRow row = {.bytes = plan_whole_key_bytes(plan),
	               .share = plan->words.count > 0 ? -1 : 1};

	if (has_hash(plan))
		APPEND(row.what.text, "a perfect hash, of %s slots",
		       grouped(plan->whole.count).text);
	else
		APPEND(row.what.text, "%s whole keys in order", grouped(plan->whole.count).text);
	return row;
}

static PlanRow row_of_values(const Codebook *book)
{
	PlanRow row = {.bytes = book->codes.array_bytes + book->codes.inlined_bytes, .share = -1};
	size_t offsets = 0;

	for (size_t i = 0; i < book->member_count; i++)
		offsets += book->members[i].is_offset;
	APPEND(row.what.text, "the values");
	if (book->row_array_count > 0)
		APPEND(row.what.text, ", in %s rows", grouped(book->rows->count).text);
	if (offsets > 0)
		APPEND(row.what.text, ", %sas offsets from the keys",
		       offsets < book->member_count ? "some " : "");
	return row;
}

PlanRow *plan_rows(const PlanView *view, size_t *count)
{
	const Plan *plan = view->plan;
	PlanRow *rows = NEW_ZEROED(PlanRow, (size_t)plan->words.count + plan->lows.count + 3);
	PlanRow rest = {{""}, {"branches and other code"}, plan->bytes, -1, 0};

	*count = add_pieces(view, &plan->words, rows);
	*count += add_pieces(view, &plan->lows, rows + *count);
	if (has_whole_keys(plan))
		rows[(*count)++] = row_of_whole_keys(plan);
	if (!codebook_is_plain(view->book))
		rows[(*count)++] = row_of_values(view->book);
	for (size_t i = 0; i < *count; i++)
		rest.bytes -= rows[i].bytes;
	rows[(*count)++] = rest;
	return rows;
}

Phrase plan_subject(const PlanView *view)
{
	const Keys *keys = view->mapping->typed.keys;
	Phrase phrase = {""};

	APPEND(phrase.text, "%s %s%s, ", grouped(keys->count).text,
	       keys->are_ranges ? "run" : "key", PLURAL(keys->count));
	if (view->searches > 0)
		APPEND(phrase.text, "%s search%s", grouped(view->searches).text,
		       view->searches == 1 ? "" : "es");
	else
		APPEND(phrase.text, "no trace");
	return phrase;
}

typedef struct {
	unsigned branches, loads;
} Way;

static Way longest_way(const Search *search, uint32_t first, uint32_t end)
{
	if (end <= first + 1)
		return (Way){0, end > first ? piece_most_loads(&search->pieces[first]) : 0};

	uint32_t root = search_root(search, first, end);
	Way low = longest_way(search, first, root), high = longest_way(search, root, end);

	return (Way){MAX(low.branches, high.branches) + 1, MAX(low.loads, high.loads)};
}

Phrase plan_worst_case(const PlanView *view)
{
	const Plan *plan = view->plan;
	Way words = longest_way(&plan->words, 0, plan->words.count),
	    lows = longest_way(&plan->lows, 0, plan->lows.count);
	unsigned branches = MAX(words.branches, lows.branches) + (plan->lows.count > 0),
		 loads = MAX(words.loads, lows.loads) + (view->book->row_array_count > 0);
	unsigned compared = has_hash(plan) ? 1 : bit_length(plan->whole.count);
	Phrase phrase = {"At worst a search "};

	if (plan->words.count > 0)
		APPEND(phrase.text, "passes %u cut%s, and makes %u load%s in a chain", branches,
		       PLURAL(branches), loads, PLURAL(loads));
	if (compared > 0 || plan->words.count == 0)
		APPEND(phrase.text, "%scompares %u key%s", plan->words.count > 0 ? ", and " : "",
		       compared, PLURAL(compared));
	APPEND(phrase.text, ".");
	return phrase;
}

Phrase plan_finger(const PlanView *view)
{
	const Plan *plan = view->plan;
	Phrase phrase = {""};
	unsigned busy = 0;

	if (plan->finger == FINGER_NONE)
		return (Phrase){"A finger would not pay, so lf_get_from is lf_get."};
	for (uint32_t i = 0; i < plan->busy.count; i++)
		busy += plan->busy.pieces[i].structure == PIECE_CONSTANT;
	APPEND(phrase.text, "lf_get_from first tries the last %s",
	       plan->finger == FINGER_RUN ? "run"
	       : busy > 0                 ? "hit"
	                                  : "key");
	if (busy > 0)
		APPEND(phrase.text, ", and then the %u busiest runs", busy);
	APPEND(phrase.text, ".");
	return phrase;
}

double plan_relative_time(const PlanView *view, double time)
{
	return (time + TIME_OF_CALLER) / (view->plan->time + TIME_OF_CALLER);
}

size_t plan_curve(const PlanView *view, Tradeoff *points)
{
	const Plan *plan = view->plan;
	size_t count = 0;

	for (const Tradeoff *other = view->tradeoffs;
	     other < view->tradeoffs + view->tradeoff_count; other++)
		if (other->bytes < view->budget && other->finger_time > plan->finger_time)
			points[count++] = *other;
	points[count++] = (Tradeoff){view->budget, plan->time, plan->finger_time};
	for (const Tradeoff *other = view->tradeoffs;
	     other < view->tradeoffs + view->tradeoff_count; other++)
		if (other->bytes > view->budget && other->finger_time < plan->finger_time)
			points[count++] = *other;
	return count;
}

static void put_rows(const PlanView *view)
{
	size_t count, columns = strlen("from");
	PlanRow *rows = plan_rows(view, &count);

	for (size_t i = 0; i < count; i++)
		columns = MAX(columns, utf8_columns(span_of(rows[i].from.text)));
	put_format("%-*s %11s %9s  structure\n", (int)columns, "from", "bytes", "searches");
	for (const PlanRow *row = rows; row < rows + count; row++) {
		put_format("%s%*s %11s ", row->from.text,
		           (int)(columns - utf8_columns(span_of(row->from.text))), "",
		           grouped(row->bytes).text);
		if (row->share >= 0)
			put_format("%8.2f%%", 100 * row->share);
		put_format("%*s%s\n", row->share >= 0 ? 2 : 11, "", row->what.text);
	}
	free(rows);
}

static void put_tradeoff(const PlanView *view, Tradeoff tradeoff, bool is_own)
{
	put_format("%11" PRIu64 " %7.2f %12.2f%s\n", tradeoff.bytes,
	           plan_relative_time(view, tradeoff.time),
	           plan_relative_time(view, tradeoff.finger_time), is_own ? "  this plan" : "");
}

void draw_plan_text(const PlanView *view)
{
	const Plan *plan = view->plan;
	Tradeoff points[MOST_TRADEOFFS + 1];
	size_t count = plan_curve(view, points);
	Label file;

	label_set(&file, span_of(view->file), WHOLE_LABEL);
	put_format("%s: %s, %s bytes.\n\n", file.text, plan_subject(view).text,
	           grouped(plan->bytes).text);
	put_rows(view);
	put_format("\n%s\n%s\n\n", plan_worst_case(view).text, plan_finger(view).text);
	put_format("What other budgets would buy, in estimated times:\n\n%11s %7s %12s\n", "-b",
	           "lf_get", "lf_get_from");
	for (size_t i = 0; i < count; i++)
		put_tradeoff(view, points[i], points[i].bytes == view->budget);
}
