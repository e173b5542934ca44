#include "trace/pair_columns.h"

#include <stdio.h>

#include "base/bits.h"
#include "base/memory.h"
#include "text/delimiter.h"
#include "text/header.h"
#include "text/number.h"
#include "trace/column_names.h"

/* Hosts may be called src_a and dst_a, but then those or their like stand below as well. */
static bool is_surely_a_name(const Sample *sample, const Row *header, size_t column,
                             ColumnName name)
{
	if (name.fit == FIT_EXACT)
		return true;
	if (name.fit == FIT_LOOSE && has_digit(header->cells[column]))
		return false;
	EACH_ROW (row, sample)
		if (row->place.line > header->place.line && !span_equal(row->line, header->line) &&
		    column_name_parse(row_cell(row, column)).meaning == name.meaning)
			return false;
	return !sample_has_elsewhere(sample, header, column);
}

bool is_pair_header(const Sample *sample, const Row *row, KeyKind kind)
{
	bool has[MEANS_IDENTIFIER + 1] = {false}, has_numbers = false;

	(void)kind;
	for (size_t i = 0; i < row->filled; i++) {
		ColumnName name = column_name_parse(row->cells[i]);

		/* pandas numbers nameless columns, beside an empty name for the rows. */
		if (is_meant_as_number(row->cells[i]))
			return row->cells[0].size == 0 && row->filled > 2 &&
			       span_is(row->cells[1], "0") && span_is(row->cells[2], "1");
		has[name.meaning] |=
			name.meaning != MEANS_NOTHING && is_surely_a_name(sample, row, i, name);
		has_numbers |= name.meaning == MEANS_COUNT &&
		               sample_rows_with(sample, i, is_number) + 1 >= sample->count &&
		               sample->count > 1;
	}
	return (has[MEANS_FROM] && has[MEANS_TO]) ||
	       (row->filled == 2 && has[MEANS_COUNT] && has_numbers) ||
	       (row->filled > 2 && row->filled + 1 >= sample->width &&
	        (has[MEANS_COUNT] || has[MEANS_TIME] || has[MEANS_ROW_NUMBER]));
}

bool pair_columns_are_named(Lines *lines)
{
	Sample sample = sample_at_best(lines_ahead(lines, SAMPLE_LINES),
	                               &(ReadRequest){.style = STYLE_COLUMNS});
	bool has[MEANS_IDENTIFIER + 1] = {false};

	for (size_t i = 0; sample.count > 0 && i < sample.example->filled; i++) {
		ColumnName name = column_name_parse(sample.example->cells[i]);

		has[name.meaning] |= name.meaning != MEANS_NOTHING &&
		                     is_surely_a_name(&sample, sample.example, i, name);
	}

	/* Blanks also stand between the words of a key. */
	bool is_even = sample.syntax.delimiter != BLANKS || sample.usual_rows == sample.count;

	sample_free(&sample);
	return is_even && has[MEANS_FROM] && has[MEANS_TO];
}

typedef struct {
	Dialect *dialect;
	ColumnName *names; /* by column */
	size_t width;
	size_t columns[ROLES];
} Choice;

static _Noreturn void die_of_doubt(const Choice *choice, const char *doubt)
{
	const Row *header = choice->dialect->header;

	die_at(header->place, "%s among the columns %s; pick them with lfreq -p -f FROM,TO[,COUNT]",
	       doubt, row_describe(header).text);
}

static bool counts_rows(const Sample *sample, size_t column)
{
	uint64_t first = 0, value;

	EACH_ROW (row, sample) {
		if (!parse_digits(row_cell(row, column), &value))
			return false;
		first = row == sample->first ? value : first;
		if (value != first + (uint64_t)(row - sample->first))
			return false;
	}
	return sample->count > 2 && first <= 1;
}

static ColumnName name_of(const Choice *choice, size_t column)
{
	const Dialect *dialect = choice->dialect;
	Span text = header_name(dialect, column);
	ColumnName name = column_name_parse(text);

	/* Only the first column numbers the rows without a name. In s,t the t is a target. */
	if (text.size == 0 && column > 0)
		name.meaning = MEANS_NOTHING;
	if (is_one_of(text, "t") && column != 1)
		name.meaning = MEANS_TIME;
	if (name.meaning == MEANS_IDENTIFIER && name.fit == FIT_EXACT && choice->width > 2 &&
	    counts_rows(&dialect->sample, column) &&
	    !is_one_of(header_name(dialect, column + 1), "col column"))
		name.meaning = MEANS_ROW_NUMBER;
	return name;
}

/* The column whose name fits the meaning best, or NO_COLUMN. Sets `is_tied` if two do. */
static size_t find_meaning(const Choice *choice, Meaning meaning, bool *is_tied)
{
	size_t best = NO_COLUMN;

	*is_tied = false;
	for (size_t column = 0; column < choice->width; column++) {
		ColumnName name = choice->names[column];

		if (name.meaning != meaning ||
		    (best != NO_COLUMN && name.fit < choice->names[best].fit))
			continue;
		*is_tied = best != NO_COLUMN && name.fit == choice->names[best].fit;
		best = column;
	}
	return best;
}

static bool is_taken(const Choice *choice, size_t column)
{
	return column == choice->columns[ROLE_KEY] || column == choice->columns[ROLE_SECOND_KEY] ||
	       column == choice->columns[ROLE_NUMBER];
}

/* The columns that are not taken, and whose meaning is none of these. Returns how many. */
static size_t list_others(const Choice *choice, unsigned meanings, size_t others[3])
{
	size_t count = 0;

	for (size_t column = 0; column < choice->width; column++)
		if (!is_taken(choice, column) &&
		    (meanings >> choice->names[column].meaning & 1) == 0 && count++ < 3)
			others[count - 1] = column;
	return count;
}

/* Returns false if the names do not show both ends. */
static bool choose_by_names(Choice *choice)
{
	const Sample *sample = &choice->dialect->sample;
	bool is_tied[3];
	size_t from = find_meaning(choice, MEANS_FROM, &is_tied[0]);
	size_t to = find_meaning(choice, MEANS_TO, &is_tied[1]), others[3];

	if (from == NO_COLUMN || to == NO_COLUMN)
		return false;
	choice->columns[ROLE_KEY] = from;
	choice->columns[ROLE_SECOND_KEY] = to;
	choice->columns[ROLE_NUMBER] = find_meaning(choice, MEANS_COUNT, &is_tied[2]);
	if (is_tied[0] || is_tied[1] || is_tied[2])
		die_of_doubt(choice, "two names mean the same");
	if (choice->columns[ROLE_NUMBER] != NO_COLUMN ||
	    list_others(choice, 1 << MEANS_TIME | 1 << MEANS_ROW_NUMBER, others) != 1)
		return true;

	ColumnName last = choice->names[others[0]];
	Span text = header_name(choice->dialect, others[0]);

	/* src_bytes may count, but src_port and a column of words cannot. */
	if (last.meaning != MEANS_IDENTIFIER && last.fit == FIT_LOOSE &&
	    !(text.size > 4 && is_one_of(span_after(text, text.size - 4), "port")) &&
	    (sample->count == 0 || sample_rows_with(sample, others[0], is_meant_as_number) > 0))
		choice->columns[ROLE_NUMBER] = others[0];
	return true;
}

static void choose_in_order(Choice *choice)
{
	bool is_tied, has_time = find_meaning(choice, MEANS_TIME, &is_tied) != NO_COLUMN;
	size_t count = find_meaning(choice, MEANS_COUNT, &is_tied), others[3];

	/* Beside a count, what seems to number the rows may be one end, as in id,parent,weight. */
	if (choice->width == 3 && count == 2 && header_name(choice->dialect, 0).size > 0 &&
	    !has_time)
		choice->names[0].meaning = MIN(choice->names[0].meaning, MEANS_COUNT);
	if (choice->width > 2 && !is_tied)
		choice->columns[ROLE_NUMBER] = count;
	else if (choice->width == 2 && count != NO_COLUMN &&
	         !is_one_of(header_name(choice->dialect, count), "weight"))
		die_at(choice->dialect->header->place,
		       "there is a count and only one key among the columns %s; "
		       "read frequencies with lfreq -F, or pick a pair's columns with lfreq -p -f FROM,TO[,COUNT]",
		       row_describe(choice->dialect->header).text);

	size_t left = list_others(choice, 1 << MEANS_TIME | 1 << MEANS_ROW_NUMBER, others);

	if (left == 3 && !has_time && choice->columns[ROLE_NUMBER] == NO_COLUMN)
		choice->columns[ROLE_NUMBER] = others[--left];
	if (left != 2)
		die_of_doubt(choice, "no names show the ends of a pair");

	bool is_reversed = (choice->names[others[0]].meaning == MEANS_TO) >
	                           (choice->names[others[1]].meaning == MEANS_TO) ||
	                   (choice->names[others[1]].meaning == MEANS_FROM) >
	                           (choice->names[others[0]].meaning == MEANS_FROM);

	choice->columns[ROLE_KEY] = others[is_reversed];
	choice->columns[ROLE_SECOND_KEY] = others[!is_reversed];
}

static void note_left_out(const Choice *choice)
{
	char list[320] = "";

	for (size_t column = 0; column < choice->width; column++) {
		Span name = header_name(choice->dialect, column);

		if (!is_taken(choice, column))
			APPEND(list, "%s%zu: \"%.*s\"", list[0] != '\0' ? ", " : "", column + 1,
			       SHOWN(name));
	}
	if (list[0] != '\0')
		note_at(choice->dialect->header->place,
		        "left out %s%s; lfreq -p -f FROM,TO[,COUNT] picks other columns", list,
		        choice->columns[ROLE_NUMBER] == NO_COLUMN ? ", and counted each row once"
		                                                  : "");
}

bool pair_columns_by_header(Dialect *dialect)
{
	bool is_short = header_is_short(dialect);
	size_t width =
		is_short ? dialect->sample.width : dialect->header->filled + dialect->row_names;
	Choice choice = {dialect,
	                 NEW(ColumnName, width),
	                 width,
	                 {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}};

	if (is_short && width > 3)
		die_of_doubt(&choice, "the rows have more cells than there are names");
	for (size_t column = 0; column < width; column++)
		choice.names[column] = name_of(&choice, column);

	bool is_named = choose_by_names(&choice);

	if (!is_named)
		choose_in_order(&choice);
	note_left_out(&choice);
	/* Under two names, a row may still add a count. */
	if (width == 2)
		choice.columns[ROLE_NUMBER] = 2;
	dialect_take_columns(dialect, choice.columns);
	free(choice.names);
	return is_named;
}

void pair_columns_note_times(const Dialect *dialect)
{
	const Sample *sample = &dialect->sample;
	const size_t *columns = dialect->columns;

	if (sample_is_mostly(sample, columns[ROLE_NUMBER], is_unix_time))
		note_at(sample->first->place,
		        "column %zu looks like Unix times, but is taken as the count; "
		        "leave it out with lfreq -p -f %zu,%zu",
		        columns[ROLE_NUMBER] + 1, columns[ROLE_KEY] + 1,
		        columns[ROLE_SECOND_KEY] + 1);
	else if (dialect->header == NULL && sample->width == 3 &&
	         sample_is_mostly(sample, 0, is_time) && !sample_is_mostly(sample, 1, is_time))
		note_at(sample->first->place, "column 1 looks like times, but is taken as keys; "
		                              "leave it out with lfreq -p -f 2,3");
}
