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
	put_real(summary_knows_pairs(summary), summary->conditional);
}

static void put_bound(const Summary *summary)
{
	put_real(summary_knows_pairs(summary),
	         mean_of(summary_bound(summary), summary->whole.searches));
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
	put_real(summary_bound(summary) > 0, summary_ratio(summary));
}

/* A row has a name and a function of its own, or else it is the mean cost of a structure. */
typedef struct {
	const char *name;
	void (*put)(const Summary *summary);
	Needs needs; /* of that function */

	Structure structure;
	bool is_holdout;
} ReportRow;

static bool is_cost(const ReportRow *row)
{
	return row->put == NULL;
}

enum { SOLVED = 1 << OPTIMAL_ROOT | 1 << OPTIMAL_LAZY | 1 << MULTI };

/* Scripts count on this order. Every structure that is not named here follows, by itself. */
static const ReportRow first_rows[] = {
	{"searches", .put = put_searches},
	{"keys", .put = put_keys},
	{"pairs", put_pairs, .needs.extras = NEEDS_PAIRS},
	{"fingers", .put = put_fingers},
	{"kind", .put = put_kind},
	{"entropy", put_entropy, .needs.extras = NEEDS_ENTROPY},
	{"conditional", put_conditional, .needs.extras = NEEDS_ENTROPY},
	{.structure = BALANCED_ROOT},
	{.structure = BALANCED_LAZY},
	{.structure = OPTIMAL_ROOT},
	{.structure = OPTIMAL_LAZY},
	{.structure = SPLAY},
	{.structure = MULTI},
	{.structure = BALANCED_ROOT, .is_holdout = true},
	{.structure = BALANCED_LAZY, .is_holdout = true},
	{.structure = OPTIMAL_ROOT, .is_holdout = true},
	{.structure = OPTIMAL_LAZY, .is_holdout = true},
	{.structure = SPLAY, .is_holdout = true},
	{.structure = MULTI, .is_holdout = true},
	{"bound", put_bound, .needs.whole = 1 << RANDOM_LAZY},
	{.structure = WILBER},
	{"method", put_method, .needs = {.whole = SOLVED, .holdout = SOLVED}},
	{"finger", put_finger, .needs.judged = STATIC_TREES},
	{"verdict", put_verdict, .needs.judged = ALL_TREES},
	{"misses", .put = put_misses},
	{"best", put_best, .needs.judged = TREES_AND_FOREST},
	{"rotation_price", put_rotation_price, .needs.judged = ALL_TREES},
	{.structure = RANDOM_LAZY},
	{.structure = RANDOM_LAZY, .is_holdout = true},
	{"optimum_over_bound", put_ratio, .needs.whole = 1 << OPTIMAL_LAZY | 1 << RANDOM_LAZY},
};

_Static_assert(COUNT_OF(first_rows) + 2 * (size_t)STRUCTURES <= MOST_ROWS,
               "a choice can hold every row");

typedef struct {
	ReportRow rows[MOST_ROWS];
	size_t count;
} TsvRows;

static TsvRows all_rows(void)
{
	TsvRows all = {.count = COUNT_OF(first_rows)};
	bool has_row[STRUCTURES] = {false};

	for (size_t i = 0; i < all.count; i++) {
		all.rows[i] = first_rows[i];
		if (is_cost(&first_rows[i]))
			has_row[first_rows[i].structure] = true;
	}
	for (Structure structure = 0; structure < STRUCTURES; structure++) {
		if (has_row[structure])
			continue;
		all.rows[all.count++] = (ReportRow){.structure = structure};
		if (structures[structure].label != NULL)
			all.rows[all.count++] =
				(ReportRow){.structure = structure, .is_holdout = true};
	}
	return all;
}

static Needs needs_of(const ReportRow *row)
{
	if (!is_cost(row))
		return row->needs;
	if (row->is_holdout)
		return (Needs){.holdout = 1U << row->structure};
	return (Needs){.whole = 1U << row->structure};
}

static Phrase name_of(const ReportRow *row)
{
	Phrase name = {""};

	if (is_cost(row))
		APPEND(name.text, "%s%s", row->is_holdout ? "holdout_" : "",
		       structures[row->structure].name);
	else
		APPEND(name.text, "%s", row->name);
	return name;
}

static void put_cost(const Summary *summary, Structure structure, bool is_holdout)
{
	const Costs *costs = is_holdout ? &summary->holdout : &summary->whole;

	if (!summary_has(summary, structure) || (is_holdout && !summary_knows_order(summary)))
		put_string(UNKNOWN);
	else if (structures[structure].is_bound)
		put_real(true, mean_of(costs->bounds[structure], costs->searches));
	else
		put_mean(costs->totals[structure], costs->searches);
}

static void put_value(const ReportRow *row, const Summary *summary)
{
	if (is_cost(row))
		put_cost(summary, row->structure, row->is_holdout);
	else
		row->put(summary);
}

void row_choice_add(RowChoice *choice, Span name)
{
	TsvRows all = all_rows();
	Prose names = {""};

	for (size_t i = 0; i < all.count; i++) {
		Phrase own = name_of(&all.rows[i]);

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
static TsvRows rows_to_write(const RowChoice *choice, bool may_miss)
{
	TsvRows all = all_rows(), written = {.count = 0};

	if (choice->count > 0) {
		for (size_t i = 0; i < choice->count; i++)
			written.rows[written.count++] = all.rows[choice->rows[i]];
		return written;
	}
	for (size_t i = 0; i < all.count; i++)
		if (may_miss || all.rows[i].put != put_misses)
			written.rows[written.count++] = all.rows[i];
	return written;
}

Needs row_choice_needs(const RowChoice *choice)
{
	TsvRows written = rows_to_write(choice, true);
	Needs all = {0};

	for (size_t i = 0; i < written.count; i++) {
		Needs own = needs_of(&written.rows[i]);

		all.whole |= own.whole;
		all.holdout |= own.holdout;
		all.judged |= own.judged;
		all.extras |= own.extras;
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
		TsvRows written = rows_to_write(choice, report->summary->may_miss);

		for (size_t i = 0; i < written.count; i++) {
			put_name(report);
			put_format("\t%s\t", name_of(&written.rows[i]).text);
			put_value(&written.rows[i], report->summary);
			put_char('\n');
		}
	}
}

void report_wide(const Report *reports, size_t count, const RowChoice *choice)
{
	bool may_miss = false;

	for (size_t i = 0; i < count; i++)
		may_miss |= reports[i].summary->may_miss;

	TsvRows written = rows_to_write(choice, may_miss);

	put_string("trace");
	for (size_t i = 0; i < written.count; i++)
		put_format("\t%s", name_of(&written.rows[i]).text);
	put_char('\n');
	for (const Report *report = reports; report < reports + count; report++) {
		put_name(report);
		for (size_t i = 0; i < written.count; i++) {
			put_char('\t');
			put_value(&written.rows[i], report->summary);
		}
		put_char('\n');
	}
}
