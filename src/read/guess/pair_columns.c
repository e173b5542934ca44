/* Which columns of a pair list are FROM, TO and COUNT, when no option says. */

#include "base/bits.h"
#include "read/guess/roles.h"

/* Hosts may be called src_a and dst_a, but then those or their like stand below as well. */
static bool is_surely_a_name(const Sample *sample, const Row *header, size_t column, Naming name)
{
	if (name.fit == FIT_EXACT)
		return true;
	if (name.fit == FIT_LOOSE && has_digit(header->cells[column]))
		return false;
	EACH_ROW (row, sample)
		if (row->place.line > header->place.line && !span_equal(row->line, header->line) &&
		    role_of_name(pair_roles, row_cell(row, column)).role == name.role)
			return false;
	return !stands_elsewhere(sample, header, column);
}

/* The roles that a row surely names, a bit for each. */
static unsigned sure_roles(const Sample *sample, const Row *row)
{
	unsigned roles = 0;

	for (size_t i = 0; i < row->filled; i++) {
		Naming name = role_of_name(pair_roles, row->cells[i]);

		if (name.role != NO_ROLE && is_surely_a_name(sample, row, i, name))
			roles |= 1U << name.role;
	}
	return roles;
}

enum {
	BOTH_ENDS = 1 << MEANS_FROM | 1 << MEANS_TO,
	LEFT_OUT = 1 << MEANS_TIME | 1 << MEANS_ROW_NUMBER,
};

bool is_pair_header(const Layout *layout, const Row *row)
{
	const Sample *sample = &layout->sample;
	bool has_numbers = false;

	for (size_t i = 0; i < row->filled; i++) {
		/* pandas numbers nameless columns, beside an empty name for the rows. */
		if (is_meant_as_number(row->cells[i]))
			return row->cells[0].size == 0 && row->filled > 2 &&
			       span_is(row->cells[1], "0") && span_is(row->cells[2], "1");
		has_numbers |= role_of_name(pair_roles, row->cells[i]).role == MEANS_COUNT &&
		               sample_rows_with(sample, i, is_number) + 1 >= sample->count &&
		               sample->count > 1;
	}

	unsigned roles = sure_roles(sample, row);
	bool has_count = (roles & 1 << MEANS_COUNT) != 0;

	return (roles & BOTH_ENDS) == BOTH_ENDS || (row->filled == 2 && has_count && has_numbers) ||
	       (row->filled > 2 && row->filled + 1 >= sample->width &&
	        (has_count || (roles & LEFT_OUT) != 0));
}

bool names_both_ends(const Sample *sample, const Row *row)
{
	return (sure_roles(sample, row) & BOTH_ENDS) == BOTH_ENDS;
}

typedef struct {
	Layout *layout;
	ColumnRoles header_roles;
	size_t columns[ROLES];
} Choice;

static _Noreturn void die_of_doubt(const Choice *choice, const char *doubt)
{
	const Row *header = choice->layout->header;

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

/* In s,t the t is a target. An id that counts the rows is their number, unless it is a matrix's. */
static void refine_roles(Choice *choice)
{
	const Layout *layout = choice->layout;

	for (size_t column = 0; column < choice->header_roles.width; column++) {
		Naming *name = &choice->header_roles.namings[column];

		if (is_one_of(header_name(layout, column), "t") && column != 1)
			name->role = MEANS_TIME;
		if (name->role == MEANS_IDENTIFIER && name->fit == FIT_EXACT &&
		    choice->header_roles.width > 2 && counts_rows(&layout->sample, column) &&
		    !is_one_of(header_name(layout, column + 1), "col column"))
			name->role = MEANS_ROW_NUMBER;
	}
}

static bool is_taken(const Choice *choice, size_t column)
{
	for (size_t i = FIELD_CONDITION; i < FIELDS; i++)
		if (column == choice->layout->columns[i])
			return true;
	return column == choice->columns[ROLE_KEY] || column == choice->columns[ROLE_SECOND_KEY] ||
	       column == choice->columns[ROLE_NUMBER];
}

/* The columns that are not taken, and are no time or row number. Returns how many. */
static size_t list_others(const Choice *choice, size_t others[3])
{
	size_t count = 0;

	for (size_t column = 0; column < choice->header_roles.width; column++)
		if (!is_taken(choice, column) &&
		    (LEFT_OUT >> choice->header_roles.namings[column].role & 1) == 0 && count++ < 3)
			others[count - 1] = column;
	return count;
}

/* Returns false if the names do not show both ends. */
static bool choose_by_names(Choice *choice)
{
	const Sample *sample = &choice->layout->sample;
	Match from = roles_find(&choice->header_roles, MEANS_FROM),
	      to = roles_find(&choice->header_roles, MEANS_TO);
	Match count = roles_find(&choice->header_roles, MEANS_COUNT);
	size_t others[3];

	if (from.column == NO_COLUMN || to.column == NO_COLUMN)
		return false;
	choice->columns[ROLE_KEY] = from.column;
	choice->columns[ROLE_SECOND_KEY] = to.column;
	choice->columns[ROLE_NUMBER] = count.column;
	if (from.is_tied || to.is_tied || count.is_tied)
		die_of_doubt(choice, "two names mean the same");
	if (choice->columns[ROLE_NUMBER] != NO_COLUMN || list_others(choice, others) != 1)
		return true;

	Naming last = choice->header_roles.namings[others[0]];
	Span text = header_name(choice->layout, others[0]);

	/* src_bytes may count, but src_port and a column of words cannot. */
	if (last.role != MEANS_IDENTIFIER && last.fit == FIT_LOOSE &&
	    !(text.size > 4 && is_one_of(span_after(text, text.size - 4), "port")) &&
	    (sample->count == 0 || sample_rows_with(sample, others[0], is_meant_as_number) > 0))
		choice->columns[ROLE_NUMBER] = others[0];
	return true;
}

/* Whether the names of two columns put the target first. */
static bool are_reversed(unsigned first, unsigned second)
{
	return first != second && (first == MEANS_TO || second == MEANS_FROM);
}

static void choose_in_order(Choice *choice)
{
	const Layout *layout = choice->layout;
	Naming *namings = choice->header_roles.namings;
	size_t width = choice->header_roles.width;
	bool has_time = roles_find(&choice->header_roles, MEANS_TIME).column != NO_COLUMN;
	Match named_count = roles_find(&choice->header_roles, MEANS_COUNT);
	size_t count = named_count.column, others[3];

	/* Beside a count, what seems to number the rows may be one end, as in id,parent,weight. */
	if (width == 3 && count == 2 && header_name(layout, 0).size > 0 && !has_time &&
	    namings[0].role == MEANS_ROW_NUMBER)
		namings[0].role = NO_ROLE;
	if (width > 2 && !named_count.is_tied)
		choice->columns[ROLE_NUMBER] = count;
	else if (width == 2 && count != NO_COLUMN &&
	         !is_one_of(header_name(layout, count), "weight"))
		die_at(layout->header->place,
		       "there is a count and only one key among the columns %s; "
		       "read frequencies with lfreq -F, or pick a pair's columns with lfreq -p -f FROM,TO[,COUNT]",
		       row_describe(layout->header).text);

	size_t left = list_others(choice, others);

	if (left == 3 && !has_time && choice->columns[ROLE_NUMBER] == NO_COLUMN)
		choice->columns[ROLE_NUMBER] = others[--left];
	if (left != 2)
		die_of_doubt(choice, "no names show the ends of a pair");

	bool is_reversed = are_reversed(namings[others[0]].role, namings[others[1]].role);

	choice->columns[ROLE_KEY] = is_reversed ? others[1] : others[0];
	choice->columns[ROLE_SECOND_KEY] = is_reversed ? others[0] : others[1];
}

/* Beside -f, a header is no longer found by its names. */
static Phrase without_count(const Layout *layout, const size_t *columns)
{
	Phrase command = {""};

	APPEND(command.text, "lfreq -p -f %zu,%zu%s", columns[ROLE_KEY] + 1,
	       columns[ROLE_SECOND_KEY] + 1,
	       layout->header != NULL && layout->header->mark == NULL ? " -H" : "");
	return command;
}

/* Notes a column whose name suggests another part than the one that its position gave it. */
static void note_misnamed(const Choice *choice)
{
	const Layout *layout = choice->layout;
	size_t count = choice->columns[ROLE_NUMBER];

	for (Role end = ROLE_KEY; end <= ROLE_SECOND_KEY; end++) {
		Span name = header_name(layout, choice->columns[end]);

		if (is_one_of(name,
		              "weight bytes packets size volume traffic hits amount load cost"))
			note_at(layout->header->place,
			        "the column \"%.*s\" is taken as one end of each pair; if it counts the searches for "
			        "the other column's key, read it with lfreq -F",
			        SHOWN(name));
	}
	if (count != NO_COLUMN && choice->header_roles.namings[count].role == MEANS_IDENTIFIER)
		note_at(layout->header->place,
		        "the column \"%.*s\" is taken as the count; leave it out with %s",
		        SHOWN(header_name(layout, count)),
		        without_count(layout, choice->columns).text);
}

static void note_left_out(const Choice *choice)
{
	char list[320] = "";

	for (size_t column = 0; column < choice->header_roles.width; column++) {
		Span name = header_name(choice->layout, column);

		if (!is_taken(choice, column))
			APPEND(list, "%s%zu: \"%.*s\"", list[0] != '\0' ? ", " : "", column + 1,
			       SHOWN(name));
	}
	if (list[0] != '\0')
		note_at(choice->layout->header->place,
		        "left out %s%s; lfreq -p -f FROM,TO[,COUNT] picks other columns", list,
		        choice->columns[ROLE_NUMBER] == NO_COLUMN ? ", and counted each row once"
		                                                  : "");
}

/* Notes the columns that it leaves out. Returns whether both ends were named. */
static bool choose_by_header(Guess *guess)
{
	Layout *layout = &guess->layout;
	bool is_short = header_is_short(layout);
	size_t width = is_short ? layout->sample.width : layout->header->filled + layout->row_names;
	Choice choice = {layout,
	                 roles_of_columns(pair_roles, layout, width),
	                 {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}};

	if (is_short && width > 3)
		die_of_doubt(&choice, "the rows have more cells than there are names");
	refine_roles(&choice);

	bool is_named = choose_by_names(&choice);

	if (!is_named)
		choose_in_order(&choice);
	note_misnamed(&choice);
	note_left_out(&choice);
	/* Under two names, a row may still add a count. */
	if (width == 2)
		choice.columns[ROLE_NUMBER] = 2;
	take_columns(guess, choice.columns);
	free(choice.header_roles.namings);
	return is_named;
}

/* Rows that count up may also be the edges of a path, but then the counts are no keys. */
static bool is_numbered(const Sample *sample)
{
	size_t shared = 0;

	if (!counts_rows(sample, 0))
		return false;
	EACH_ROW (row, sample) {
		const Row *other = sample->first;

		while (other < sample->end && !span_equal(row_cell(other, 1), row_cell(row, 2)))
			other++;
		shared += other < sample->end;
	}
	return 2 * shared > sample->count;
}

static void note_odd_columns(const Layout *layout, Lines ahead)
{
	const Sample *sample = &layout->sample;
	const size_t *columns = layout->columns;
	bool is_bare = layout->header == NULL && sample->width == 3;

	if (sample_is_mostly(sample, columns[ROLE_NUMBER], is_unix_time))
		note_at(sample->first->place,
		        "column %zu looks like Unix times, but is taken as the count; "
		        "leave it out with %s",
		        columns[ROLE_NUMBER] + 1, without_count(layout, columns).text);
	else if (is_bare && (is_numbered(sample) || (sample_is_mostly(sample, 0, is_time) &&
	                                             !sample_is_mostly(sample, 1, is_time))))
		note_at(sample->first->place,
		        "column 1 looks like times or the numbers of the rows, but is taken as keys; "
		        "leave it out with lfreq -p -f 2,3");
	if (sample->count > 0 && uniq_is_aligned(ahead) &&
	    (sample->width == 3 || layout->request.content == CONTENT_PAIRS))
		note_at(sample->first->place,
		        "column 1 is taken as keys, but looks like the counts of uniq -c; "
		        "lfreq -F reads those of keys, and lfreq -p -f 2,3,1 those of pairs");
}

void pair_columns_choose(Guess *guess, Lines ahead)
{
	const Layout *layout = &guess->layout;
	const Sample *sample = &layout->sample;
	const Row *header = layout->header;
	Reading *reading = &guess->layout.request.reading;
	bool has_attributes = reading_is_of(reading, KNOWN_NETWORKX);
	bool is_evident = !reading_is_of(reading, KNOWN_PLAIN);

	reading->most_columns = has_attributes ? 2 : 3;
	if (header != NULL && header->filled > 1 && !is_number(header->cells[0]) &&
	    !has_attributes) {
		is_evident = choose_by_header(guess) || sample->width > 2;
		reading->most_columns = MAX(3, header->filled + layout->row_names);
	} else if (sample->width == 4 && !reading_is_of(reading, KNOWN_MATRIX) &&
	           (reading_is_of(reading, KNOWN_KONECT) ||
	            sample_is_mostly(sample, 3, is_unix_time))) {
		note_at(sample->example->place, "left out column 4, as a time; "
		                                "lfreq -p -f FROM,TO[,COUNT] picks other columns");
		reading->most_columns = 4;
		is_evident = true;
	}
	guess->found.lacks_evidence = !is_evident && sample->count > 0;
	note_odd_columns(layout, ahead);
}
