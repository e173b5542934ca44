/* lfstat's report for scripts: its rows, the work that each needs, and the two tables of them. */
#include "base/io/output.h"
#include "core/kinds/codec.h"
#include "trees/draw/report.h"

#define UNKNOWN "NA"

static void put_real(bool is_known, double value)
{
	if (is_known)
		put_format("%.4f", value);
	else
		put_string(UNKNOWN);
}

static void put_searches(const Summary *summary)
{
	put_number(summary->whole.searches);
}

static void put_keys(const Summary *summary)
{
	put_number(summary->keys);
}

static void put_pairs(const Summary *summary)
{
	put_number(summary->pairs);
}

static void put_fingers(const Summary *summary)
{
	put_number(summary->fingers);
}

static void put_misses(const Summary *summary)
{
	put_number(summary->misses);
}

static void put_kind(const Summary *summary)
{
	put_string(key_kinds[summary->kind]->name);
}

static void put_entropy(const Summary *summary)
{
	put_real(true, summary->entropy);
}

static void put_conditional(const Summary *summary)
{
	put_real(summary->knowledge <= KNOWS_PAIRS, summary->conditional);
}

static void put_bound(const Summary *summary)
{
	put_real(summary->knowledge <= KNOWS_PAIRS,
	         mean_of(summary->bound, summary->whole.searches));
}

static void put_wilber(const Summary *summary)
{
	put_real(summary->knowledge == KNOWS_ORDER,
	         mean_of(summary->wilber, summary->whole.searches));
}

static void put_method(const Summary *summary)
{
	put_string(summary->is_approximate ? "approx" : "exact");
}

static void put_finger(const Summary *summary)
{
	put_string(verdict_finger(verdict_of(summary)));
}

static void put_verdict(const Summary *summary)
{
	put_string(verdict_tree(verdict_of(summary)));
}

static void put_best(const Summary *summary)
{
	put_string(verdict_structure(verdict_of(summary)));
}

static void put_rotation_price(const Summary *summary)
{
	Verdict verdict = verdict_of(summary);

	put_real(!verdict.lacks_order && !verdict.is_too_short, verdict.rotation_price);
}

static void put_ratio(const Summary *summary)
{
	put_real(summary->bound > 0, summary_ratio(summary));
}

/* With no name and no function, it is the mean cost of the one structure that it needs. */
typedef struct {
	const char *name;
	void (*put)(const Summary *summary);
	Needs needs;
} ReportRow;

#define COST(structure)                                                                            \
	{                                                                                          \
		.needs.whole = 1 << (structure)                                                    \
	}
#define HOLDOUT(structure)                                                                         \
	{                                                                                          \
		.needs.holdout = 1 << (structure)                                                  \
	}

enum { SOLVED = 1 << OPTIMAL_ROOT | 1 << OPTIMAL_LAZY | 1 << MULTI };

/* Scripts count on the order, so new rows go last. */
static const ReportRow rows[] = {
	{"searches", .put = put_searches},
	{"keys", .put = put_keys},
	{"pairs", put_pairs, {.extras = NEEDS_PAIRS}},
	{"fingers", .put = put_fingers},
	{"kind", .put = put_kind},
	{"entropy", put_entropy, {.extras = NEEDS_ENTROPY}},
	{"conditional", put_conditional, {.extras = NEEDS_ENTROPY}},
	COST(BALANCED_ROOT),
	COST(BALANCED_LAZY),
	COST(OPTIMAL_ROOT),
	COST(OPTIMAL_LAZY),
	COST(SPLAY),
	COST(MULTI),
	HOLDOUT(BALANCED_ROOT),
	HOLDOUT(BALANCED_LAZY),
	HOLDOUT(OPTIMAL_ROOT),
	HOLDOUT(OPTIMAL_LAZY),
	HOLDOUT(SPLAY),
	HOLDOUT(MULTI),
	{"bound", put_bound, {.whole = 1 << RANDOM_LAZY}},
	{"wilber", put_wilber, {.extras = NEEDS_WILBER}},
	{"method", put_method, {.whole = SOLVED, .holdout = SOLVED}},
	{"finger", put_finger, {.judged = STATIC_TREES}},
	{"verdict", put_verdict, {.judged = ALL_TREES}},
	{"misses", .put = put_misses},
	{"best", put_best, {.judged = TREES_AND_FOREST}},
	{"rotation_price", put_rotation_price, {.judged = ALL_TREES}},
	COST(RANDOM_LAZY),
	HOLDOUT(RANDOM_LAZY),
	{"optimum_over_bound", put_ratio, {.whole = 1 << OPTIMAL_LAZY | 1 << RANDOM_LAZY}},
};

_Static_assert(COUNT_OF(rows) <= MOST_ROWS, "a choice can hold every row");

static Structure structure_of(const ReportRow *row)
{
	return (Structure)lowest_bit(row->needs.whole | row->needs.holdout);
}

static Phrase name_of(const ReportRow *row)
{
	Phrase name = {""};

	if (row->name != NULL)
		APPEND(name.text, "%s", row->name);
	else
		APPEND(name.text, "%s%s", row->needs.holdout != 0 ? "holdout_" : "",
		       structures[structure_of(row)].name);
	return name;
}

static void put_value(const ReportRow *row, const Summary *summary)
{
	bool is_holdout = row->needs.holdout != 0;
	const Costs *costs = is_holdout ? &summary->holdout : &summary->whole;

	if (row->put != NULL)
		row->put(summary);
	else if (is_holdout ? summary->knowledge == KNOWS_ORDER
	                    : summary_has(summary, structure_of(row)))
		put_mean(costs->totals[structure_of(row)], costs->searches);
	else
		put_string(UNKNOWN);
}

void row_choice_add(RowChoice *choice, Span name)
{
	Prose names = {""};

	for (size_t i = 0; i < COUNT_OF(rows); i++) {
		Phrase own = name_of(&rows[i]);

		APPEND(names.text, " %s", own.text);
		if (!span_is(name, own.text))
			continue;
		if (memchr(choice->rows, (int)i, choice->count) != NULL)
			die_usage("--rows names %s twice; once is enough", own.text);
		choice->rows[choice->count++] = (uint8_t)i;
		return;
	}
	die_usage("--rows has no row \"%.*s\"; the rows are:%s", SHOWN(name), names.text);
}

/* Unless rows were chosen, that of the misses comes only where a search can miss. */
static RowChoice rows_to_write(const RowChoice *choice, bool may_miss)
{
	RowChoice all = {.count = 0};

	for (size_t i = 0; i < COUNT_OF(rows); i++)
		if (may_miss || rows[i].put != put_misses)
			all.rows[all.count++] = (uint8_t)i;
	return choice->count > 0 ? *choice : all;
}

Needs row_choice_needs(const RowChoice *choice)
{
	RowChoice written = rows_to_write(choice, true);
	Needs all = {0};

	for (size_t i = 0; i < written.count; i++) {
		Needs own = rows[written.rows[i]].needs;

		all = (Needs){all.whole | own.whole, all.holdout | own.holdout,
		              all.judged | own.judged, all.extras | own.extras};
	}
	return all;
}

static void put_name(const Report *report)
{
	Span name = span_of(report->name);
	KeyBuffer buffer;

	name.size = MIN(name.size, MAX_KEY_BYTES);
	put_span(text_escape(name, buffer.bytes));
}

void report_tsv(const Report *reports, size_t count, const RowChoice *choice)
{
	put_string("trace\tname\tvalue\n");
	for (const Report *report = reports; report < reports + count; report++) {
		RowChoice written = rows_to_write(choice, report->summary->may_miss);

		for (size_t i = 0; i < written.count; i++) {
			put_name(report);
			put_format("\t%s\t", name_of(&rows[written.rows[i]]).text);
			put_value(&rows[written.rows[i]], report->summary);
			put_char('\n');
		}
	}
}

void report_wide(const Report *reports, size_t count, const RowChoice *choice)
{
	bool may_miss = false;

	for (size_t i = 0; i < count; i++)
		may_miss |= reports[i].summary->may_miss;

	RowChoice written = rows_to_write(choice, may_miss);

	put_string("trace");
	for (size_t i = 0; i < written.count; i++)
		put_format("\t%s", name_of(&rows[written.rows[i]]).text);
	put_char('\n');
	for (const Report *report = reports; report < reports + count; report++) {
		put_name(report);
		for (size_t i = 0; i < written.count; i++) {
			put_char('\t');
			put_value(&rows[written.rows[i]], report->summary);
		}
		put_char('\n');
	}
}
