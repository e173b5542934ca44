/* Which column of a table plays which part, by the names in its header. */
#include "read/guess/roles.h"

#include "base/bits.h"

enum {
	AS_START = 1,
	AS_PAST,
	AS_END,
	AS_SIZE,
	AS_KEY,
	AS_NETWORK,
	AS_VALUE,
	AS_LABEL,
	AS_ROW_NUMBER
};

static const char for_key[] = "ip ipv4 ipv6 addr address network range block key id code point "
			      "codepoint cp char number num int integer dec hex offset date time "
			      "value bound up";

/* An END by one of these names is a mere bound, which needs no START beside it. */
static const char upper_bounds[] = "up upto max upper high hi not";

static const RoleRule roles[] = {
	{AS_START, "start first from begin low lo lower min", ANY_WORD, for_key,
         .test = is_numeric_range},
	{AS_PAST, "over above", ANY_WORD, for_key, .unless = "not", .test = is_numeric_range},
	{AS_END, "over above", ANY_WORD, "but not", .test = is_numeric_range},
	{AS_END, "end last to stop high hi upper max upto finish until through thru", ANY_WORD,
         for_key, .test = is_numeric_range},
	{AS_SIZE, "size length len count", ANY_WORD, for_key, .test = has_digit,
         .needs_test = true},
	{AS_NETWORK, "network cidr prefix subnet", ANY_WORD, for_key, .test = is_address_range,
         .needs_test = true},
	{AS_KEY, "key keyword word id code codepoint", .qualifiers = "point"},
	{AS_VALUE, "value", .position = ANY_WORD},
	{AS_LABEL, "name label offset token type kind class category description",
         .position = ANY_WORD},
	{AS_ROW_NUMBER, "", .position = WHOLE_NAME},
	{.role = NO_ROLE},
};

enum {
	STARTS = 1 << AS_START | 1 << AS_PAST,
	BESIDE_STARTS = 1 << AS_END | 1 << AS_SIZE | 1 << AS_VALUE | 1 << AS_LABEL,
};

static bool is_start(unsigned role)
{
	return role == AS_START || role == AS_PAST;
}

static bool names_ranges(const Row *row, Fit least)
{
	unsigned named = roles_in_row(roles, row, least);

	return (named & STARTS) != 0 && (named & BESIDE_STARTS) != 0;
}

/* Starts may be words, so a header needs two of the usual names, or numbers in all rows below. */
static bool is_range_header(const Sample *sample, const Row *row, KeyKind kind)
{
	/* A comment may use such words in passing. */
	if (has_data(row) ||
	    (row->mark != NULL && !is_start(role_of_name(roles, row_cell(row, 0)).role)))
		return false;
	/* Where it reads like the rows, a word within a cell, as in EXPR_END, is no name. */
	if (names_ranges(row, FIT_LOOSE) &&
	    (names_ranges(row, FIT_QUALIFIED) || has_column_of_data(sample) ||
	     names_are_a_pair(row_cell(row, 0), row_cell(row, 1))))
		return true;
	if ((roles_in_row(roles, row, FIT_QUALIFIED) & 1 << AS_END) != 0 && row == sample->first &&
	    row->filled == sample->width && sample_is_mostly(sample, 0, is_datum))
		return true;
	return kind == KEYS_UNSETTLED && row == sample->first && sample->count == 2 &&
	       !has_digit(row->cells[0]) && !is_meant_as_key(row->cells[0], KEYS_IP) &&
	       is_datum(row[1].cells[0]);
}

/* Keys and values may both be words, so a header must name both. */
static bool is_value_header(const Row *row)
{
	const unsigned both = 1 << AS_KEY | 1 << AS_VALUE;

	if (count_cells(row, has_digit) > 0)
		return false;
	return (roles_in_row(roles, row, FIT_LOOSE) & both) == both && row->mark == NULL;
}

bool is_table_header(const Layout *layout, const Row *row)
{
	const TablePolicy *policy = layout->request.policy;

	return (policy->has_ranges &&
	        is_range_header(&layout->sample, row, layout->request.reading.kind)) ||
	       ((policy->is_function || !policy->has_ranges) && is_value_header(row));
}

static bool has_word_above_data(const Sample *sample, const Row *first)
{
	for (size_t column = 0; column < first->filled; column++) {
		const Row *row = first + 1;

		while (row < sample->end && is_datum(row_cell(row, column)))
			row++;
		if (row == sample->end && first->cells[column].size > 0 &&
		    !is_missing_value(first->cells[column]))
			return true;
	}
	return false;
}

static bool is_key_of_tree(Keys *keys, Span cell)
{
	KeyCode code;

	return keys != NULL && keys->codec.kind == KEYS_TEXT && cell.size <= MAX_KEY_BYTES / 2 &&
	       key_parse(&keys->codec, cell, (Place){0}, &code) && keys_rank_of(keys, code) != NONE;
}

/* Over text keys, takes the first row for the header if its cells or names set it apart. */
static void find_header_of_words(Guess *guess)
{
	const Layout *layout = &guess->layout;
	const Sample *sample = &layout->sample;
	const Row *row = sample->first;

	if (layout->header != NULL || sample->width < 2 || layout->request.reading.has_skip)
		return;
	/* A title is narrower than the rows. */
	while (row < sample->end && row->filled < sample->width && !has_data(row))
		row++;
	if (row == sample->end || row + 1 == sample->end || has_data(row) ||
	    is_meant_as_key(row->cells[0], guess->kind) ||
	    (row->cells[0].size > 0 && is_digit(row->cells[0].bytes[0])) ||
	    is_key_of_tree(layout->request.tree_keys, row_cell(row, layout->columns[ROLE_KEY])))
		return;

	unsigned named = roles_in_row(roles, row, FIT_EXACT);

	if (has_word_above_data(sample, row) ||
	    ((named & 1 << AS_KEY) != 0 && (named & 1 << AS_LABEL) != 0 &&
	     !has_row_above(sample, row)))
		header_adopt(guess, row);
	else if (row == sample->first &&
	         (is_one_of(row->cells[0], "key keyword word") || names_ranges(row, FIT_LOOSE)))
		note_at(row->place, "this row is taken as data; if it is a header, %s",
		        advice_to_give(&layout->request, "-H", "").text);
}

typedef struct {
	Layout *layout;
	Findings *found;
	const TablePolicy *policy;
	ColumnRoles header_roles;
	size_t first;                  /* of the columns, past any that numbers the rows */
	size_t loose_start, loose_end; /* whose names have such a word, and do not count */
	size_t doubtful;               /* that may have the ENDs */
	size_t columns[ROLES];
} Choice;

static Span name_at(const Choice *choice, size_t column)
{
	return header_name(choice->layout, column);
}

static unsigned role_at(const Choice *choice, size_t column)
{
	return column < choice->header_roles.width ? choice->header_roles.namings[column].role
	                                           : NO_ROLE;
}

static bool has_numbers(const Choice *choice, size_t column)
{
	return sample_is_mostly(&choice->layout->sample, column, is_datum);
}

/* The best column for a role, if its name fits at least so well. */
static size_t find(const Choice *choice, unsigned role, Fit least)
{
	Match match = roles_find(&choice->header_roles, role);

	return match.fit >= least ? match.column : NO_COLUMN;
}

/* Makes the first two names that pair up as a start and its END fit exactly. */
static void promote_pair(Choice *choice, size_t width)
{
	Naming *namings = choice->header_roles.namings;

	for (size_t start = 0; start < width; start++) {
		if (!is_start(namings[start].role))
			continue;
		for (size_t end = 0; end < width; end++) {
			if (namings[end].role == AS_END &&
			    names_are_a_pair(name_at(choice, start), name_at(choice, end))) {
				namings[start].fit = namings[end].fit = FIT_EXACT;
				return;
			}
		}
	}
}

/* A loose name such as min_age counts only with its partner, and where no plainer start stands. */
static void settle_loose_names(Choice *choice)
{
	enum { MOST_PAIRED = 256 }; /* columns, since each is tried with each */
	Naming *namings = choice->header_roles.namings;
	size_t width = MIN(choice->header_roles.width, MOST_PAIRED);
	bool has_start = false;

	for (size_t i = 0; i < width; i++)
		has_start |= is_start(namings[i].role) && namings[i].fit > FIT_LOOSE;
	if (!has_start)
		promote_pair(choice, width);
	for (size_t i = choice->header_roles.width; i-- > 0;) {
		bool is_end = namings[i].role == AS_END;

		if (namings[i].fit > FIT_LOOSE || !(is_end || is_start(namings[i].role)))
			continue;
		if (namings[i].passes && is_end)
			choice->loose_end = i;
		else if (namings[i].passes)
			choice->loose_start = i;
		namings[i].role = AS_LABEL;
	}
}

/* The header names an END and no start. */
static size_t choose_start_for(Choice *choice, size_t end)
{
	bool follows_numbers = end > choice->first && has_numbers(choice, end - 1);
	bool is_bound = name_has_word(name_at(choice, end), upper_bounds);

	if (choice->loose_start != NO_COLUMN)
		return choice->loose_start;
	if (!is_bound &&
	    (follows_numbers || (end == choice->first + 1 && !has_numbers(choice, end))))
		return end - 1;
	if (follows_numbers)
		note_at(choice->layout->header->place,
		        "the header names no start, so each range begins just past the END before it; "
		        "if column %zu has the starts, give --range-fields %zu,%zu",
		        end, end, end + 1);
	choice->layout->request.reading.has_no_starts = true;
	return end;
}

/* The header names neither a start nor an END. */
static size_t choose_key(Choice *choice)
{
	const Layout *layout = choice->layout;
	size_t first = choice->first, loose = choice->loose_start;
	bool has_value = find(choice, AS_VALUE, FIT_LOOSE) != NO_COLUMN;
	size_t key = find(choice, AS_KEY, has_value ? FIT_LOOSE : FIT_QUALIFIED);

	if (!choice->policy->follows_stored_trees)
		return key != NO_COLUMN ? key : first;
	if (choice->policy->has_ranges && loose != NO_COLUMN && loose != first &&
	    (!has_numbers(choice, first) || key == first)) {
		note_at(layout->header->place,
		        "column %zu is taken as the start, for the word in its name; "
		        "to take column %zu, give --range-fields %zu",
		        loose + 1, first + 1, first + 1);
		return loose;
	}
	if (key == NO_COLUMN || key == first)
		return first;
	if (has_value ||
	    (kind_is_numeric(layout->request.reading.kind) && !has_numbers(choice, first)))
		return key;
	if (choice->policy->has_ranges)
		note_at(layout->header->place,
		        "column %zu is taken as the start; to take column %zu, give --range-fields %zu",
		        first + 1, key + 1, key + 1);
	return first;
}

/* The header names a start and no END, so this decides what the column after the start holds. */
static void choose_second(Choice *choice, size_t start)
{
	Layout *layout = choice->layout;
	size_t size = find(choice, AS_SIZE, FIT_QUALIFIED);
	bool is_named = is_start(role_at(choice, start));

	if (is_named && size != NO_COLUMN && has_numbers(choice, start) &&
	    !sample_is_mostly(&layout->sample, start, starts_with_date)) {
		/* A count, or the only column beside the starts, is as likely their value. */
		if (!choice->policy->follows_stored_trees ||
		    (!name_has_word(name_at(choice, size), "count") &&
		     choice->header_roles.width > choice->first + 2)) {
			choice->columns[ROLE_NUMBER] = size;
			return;
		}
		note_at(layout->header->place,
		        "column %zu is taken as a value; if it counts the keys of each range, "
		        "give --range-fields %zu,+%zu",
		        size + 1, start + 1, size + 1);
	}
	choice->found->names_end_too = choice->loose_end != NO_COLUMN && choice->loose_end != start;
	choice->found->names_no_end = choice->found->names_end_too ||
	                              choice->found->lone != LONE_UNSETTLED ||
	                              start == choice->loose_start;
	if (choice->found->names_end_too)
		choice->doubtful = choice->loose_end;
	else if (role_at(choice, start + 1) == NO_ROLE)
		choice->doubtful = start + 1;
}

/* What the name of the column of keys says of the rows. */
static void take_name_of_start(Choice *choice, size_t start)
{
	unsigned role = role_at(choice, start);
	bool is_key = role == AS_KEY && choice->header_roles.namings[start].fit > FIT_LOOSE;

	if (role == AS_PAST && choice->layout->request.reading.starts == BOUND_UNSETTLED)
		choice->layout->request.reading.starts = BOUND_EXCLUDED;
	choice->found->lone = is_start(role)                 ? LONE_START
	                      : is_key || role == AS_NETWORK ? LONE_KEY
	                                                     : LONE_UNSETTLED;
}

static void choose_bounds(Choice *choice)
{
	size_t start = MIN(find(choice, AS_START, FIT_LOOSE), find(choice, AS_PAST, FIT_LOOSE));
	size_t end = find(choice, AS_END, FIT_LOOSE), network = find(choice, AS_NETWORK, FIT_LOOSE);

	if (start == NO_COLUMN && network != NO_COLUMN) {
		start = network;
		end = NO_COLUMN;
		if (choice->layout->request.reading.kind == KEYS_UNSETTLED)
			choice->layout->request.reading.kind = KEYS_IP;
	} else if (start == NO_COLUMN) {
		start = end != NO_COLUMN ? choose_start_for(choice, end) : choose_key(choice);
	}
	choice->columns[ROLE_KEY] = start;
	choice->columns[ROLE_SECOND_KEY] = end != start ? end : NO_COLUMN;
	take_name_of_start(choice, start);
	if (end == NO_COLUMN)
		choose_second(choice, start);
}

/* Returns the column that may have the ENDs, or NO_COLUMN. */
static size_t choose_by_header(Guess *guess)
{
	Layout *layout = &guess->layout;
	Choice choice = {
		layout,
		&guess->found,
		layout->request.policy,
		roles_of_columns(roles, layout, layout->header->filled + layout->row_names),
		.loose_start = NO_COLUMN,
		.loose_end = NO_COLUMN,
		.doubtful = NO_COLUMN};
	size_t *columns = memcpy(choice.columns, layout->columns, sizeof choice.columns);

	choice.first = layout->sample.width > 1 && role_at(&choice, 0) == AS_ROW_NUMBER;
	settle_loose_names(&choice);
	if (request_has_columns(&layout->request))
		take_name_of_start(&choice, columns[ROLE_KEY]);
	else if (choice.policy->has_ranges)
		choose_bounds(&choice);
	else
		columns[ROLE_KEY] = choose_key(&choice);

	bool names_key = role_at(&choice, columns[ROLE_KEY]) == AS_KEY;
	size_t value = find(&choice, AS_VALUE, names_key ? FIT_LOOSE : FIT_EXACT);

	if (columns[ROLE_LABEL] == NO_COLUMN && value != columns[ROLE_KEY] &&
	    value != columns[ROLE_SECOND_KEY] && value != columns[ROLE_NUMBER] &&
	    layout->request.reading.value_reach == VALUE_UNSETTLED)
		columns[ROLE_LABEL] = value;
	free(choice.header_roles.namings);
	take_columns(guess, columns);
	return choice.doubtful;
}

void table_columns_choose(Guess *guess)
{
	Layout *layout = &guess->layout;
	Reading *reading = &layout->request.reading;
	bool is_open = !request_has_columns(&layout->request) && !reading->format->has_labels &&
	               !field_is_given(reading->format->reading.fields[ROLE_KEY]);

	reading->fields[ROLE_LABEL].is_optional = true;
	find_header_of_words(guess);

	size_t doubtful = layout->header != NULL ? choose_by_header(guess) : 1;

	guess->found.has_guessed_columns = is_open && layout->header == NULL &&
	                                   layout->sample.syntax.cells > 1 &&
	                                   reading_is_of(reading, KNOWN_PLAIN);
	reading->may_have_ends =
		is_open && doubtful != NO_COLUMN && request_has_ranges(&layout->request) &&
		reading->properties == NULL && layout->sample.syntax.style == STYLE_COLUMNS;
	if (reading->may_have_ends)
		reading->fields[ROLE_SECOND_KEY] = (Field){doubtful + 1, .is_optional = true};
}
