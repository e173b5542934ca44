/* Which columns of a table of frequencies are KEY and COUNT, when no option says. */

#include "base/bits.h"
#include "read/guess/roles.h"

bool is_frequency_header(const Layout *layout, const Row *row)
{
	if (count_cells(row, is_meant_as_number) > 0)
		return false;
	return (roles_in_row(frequency_roles, row, FIT_LOOSE) & 1 << MEANS_COUNT) != 0 &&
	       row->filled + 1 >= layout->sample.width && row->filled > 1;
}

static _Noreturn void die_of_doubt(const Layout *layout)
{
	const Row *row = layout->header != NULL ? layout->header : layout->sample.example;

	if (layout->sample.width == 1)
		die_at(row->place, "a frequency is KEY COUNT, but the input has one column; "
		                   "for a trace, leave -F out, or pipe it through sort | uniq -c");
	die_at(row->place,
	       "nothing shows which of the columns %s are the key and its count; "
	       "pick them with -f KEY,COUNT",
	       row_describe(row).text);
}

static bool has_repeats(const Sample *sample, size_t column)
{
	Pool cells = {0};

	EACH_ROW (row, sample)
		(void)pool_intern(&cells, row_cell(row, column));

	bool repeats = cells.count < sample->count;

	pool_free(&cells);
	return repeats;
}

static bool is_whole(Span cell)
{
	uint64_t value;

	return parse_count(cell, &value);
}

/* Two columns of numbers may stand either way round. Keys seldom repeat, and counts often do. */
static void note_doubt(const Layout *layout)
{
	const Sample *sample = &layout->sample;
	size_t key = layout->columns[ROLE_KEY], count = layout->columns[ROLE_NUMBER];

	if (sample->count < 2 || sample_rows_with(sample, key, is_whole) < sample->count ||
	    has_repeats(sample, count))
		return;
	if (sample->syntax.style == STYLE_COUNTED)
		note_at(sample->first->place,
		        "the first column is taken as the count, as uniq -c prints it; "
		        "if it is the key, give -f 1,2");
	else if (has_repeats(sample, key))
		note_at(sample->first->place,
		        "the first column is taken as the key, though it repeats; "
		        "if it is the count, give -f 2,1");
}

typedef bool ColumnTest(const Layout *layout, size_t column);

/* The one column that passes, or else NO_COLUMN. */
static size_t find_only(const Layout *layout, size_t taken, ColumnTest *test)
{
	size_t found = NO_COLUMN, count = 0;

	for (size_t column = 0; column < layout->sample.width; column++)
		if (column != taken && test(layout, column) && count++ == 0)
			found = column;
	return count == 1 ? found : NO_COLUMN;
}

static bool has_words(const Layout *layout, size_t column)
{
	return !sample_is_mostly(&layout->sample, column, is_meant_as_number);
}

static bool may_be_key(const Layout *layout, size_t column)
{
	unsigned role = role_of_name(frequency_roles, header_name(layout, column)).role;

	return layout->sample.width == 2 || (role != MEANS_ROW_NUMBER && role != MEANS_SHARE);
}

/* The key's column, given that of the count; or NO_COLUMN. */
static size_t key_beside(const Layout *layout, size_t count)
{
	size_t key = find_only(layout, count, may_be_key);

	if (key == NO_COLUMN)
		key = find_only(layout, count, has_words);
	if (key == NO_COLUMN && count == 1 && may_be_key(layout, 0))
		key = 0;
	return key;
}

static bool has_decimals(const Layout *layout, size_t column)
{
	size_t decimals = 0;

	EACH_ROW (row, &layout->sample)
		decimals += shape_of(row_cell(row, column)) == SHAPE_DECIMAL;
	return 2 * decimals > layout->sample.count;
}

/* Between blanks, a key of several words makes its row look like a title. */
static void refuse_rows_in_title(const Sample *sample)
{
	for (const Row *row = sample->all.rows; row < sample->first; row++)
		if (sample->syntax.delimiter == BLANKS && row->filled > sample->width &&
		    is_number(row->cells[row->filled - 1]))
			die_at(row->place,
			       "this line may be a title, or a key with blanks and its count; "
			       "take the one out, or put the other in quotes");
}

void frequency_columns_choose(Guess *guess)
{
	Layout *layout = &guess->layout;
	const Sample *sample = &layout->sample;
	ColumnRoles header_roles = roles_of_columns(frequency_roles, layout, sample->width);
	Match named = roles_find(&header_roles, MEANS_COUNT);
	size_t count = named.column, key = NO_COLUMN;
	bool is_named = count != NO_COLUMN && !named.is_tied;

	free(header_roles.namings);
	if (sample->count == 0)
		return;
	if (is_named) {
		key = key_beside(layout, count);
	} else if (sample->width == 2) {
		bool counts_first = sample->syntax.style == STYLE_COUNTED ||
		                    find_only(layout, NO_COLUMN, has_decimals) == 0;

		count = counts_first ? 0 : 1;
		key = counts_first ? 1 : 0;
	}
	if (key == NO_COLUMN)
		die_of_doubt(layout);
	take_columns(guess, (size_t[ROLES]){key, NO_COLUMN, count, NO_COLUMN});
	layout->request.reading.most_columns = MAX(sample->width, 2);
	if (!is_named && sample->width != 2)
		die_of_doubt(layout);
	if (layout->header == NULL && sample->syntax.style == STYLE_COLUMNS)
		refuse_rows_in_title(sample);
	if (layout->header != NULL && sample->width > 2)
		note_at(layout->header->place,
		        "took the key from column %zu and the count from column %zu, and left out the rest; "
		        "-f KEY,COUNT picks other columns",
		        key + 1, count + 1);
	if (!is_named)
		note_doubt(layout);
}
