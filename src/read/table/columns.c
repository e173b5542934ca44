/* Which column of a table plays which part, by the names in its header. */
#include "read/table/layout.h"

#include "base/bits.h"
#include "read/text/dialect.h"
#include "read/text/roles.h"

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

static bool is_numeric_range(Span cell)
{
	RangeCell range = range_cell_split(cell, KEYS_UNSETTLED);

	return is_meant_as_number(range.start.size > 0 ? range.start : range.end);
}

/* A network may leave out its last octets, as 10/8 does. */
static bool is_address_range(Span cell)
{
	RangeCell range = range_cell_split(cell, KEYS_IP);
	Decimal decimal;

	return looks_like_address(range.start) ||
	       (range.form == CELL_NETWORK &&
	        (decimal_parse(range.start, &decimal) ||
	         (has_digit(range.start) && span_count(range.start, '.') == 2)));
}

/* Whether a cell is what a row may hold, and a header would not. */
static bool is_datum(Span cell)
{
	return is_numeric_range(cell) || is_address_range(cell) || starts_with_date(cell);
}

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

static bool is_remark(const Sample *sample, const Row *wanted)
{
	for (size_t i = 0; i < sample->remarks.count; i++)
		if (&sample->remarks.rows[i] == wanted)
			return true;
	return false;
}

static bool has_data(const Row *row)
{
	for (size_t i = 0; i < row->filled; i++)
		if (is_datum(row->cells[i]))
			return true;
	return false;
}

/* Starts may be words, so a header needs two of the usual names, or numbers in all rows below. */
bool is_range_header(const Sample *sample, const Row *row, KeyKind kind)
{
	const unsigned starts = 1 << AS_START | 1 << AS_PAST;
	const unsigned others = 1 << AS_END | 1 << AS_SIZE | 1 << AS_VALUE | 1 << AS_LABEL;

	/* A comment may use such words in passing. */
	if (has_data(row) || (is_remark(sample, row) &&
	                      (1U << role_of_name(roles, row_cell(row, 0)).role & starts) == 0))
		return false;

	unsigned named = roles_in_row(roles, row, FIT_LOOSE);

	if ((named & starts) != 0 && (named & others) != 0)
		return true;
	if ((roles_in_row(roles, row, FIT_QUALIFIED) & 1 << AS_END) != 0 && row == sample->first &&
	    row->filled == sample->width && sample_is_mostly(sample, 0, is_datum))
		return true;
	return kind == KEYS_UNSETTLED && row == sample->first && sample->count == 2 &&
	       !has_digit(row->cells[0]) && !is_meant_as_key(row->cells[0], KEYS_IP) &&
	       is_datum(row[1].cells[0]);
}

/* Keys and values may both be words, so a header must name both. */
bool is_value_header(const Sample *sample, const Row *row, KeyKind kind)
{
	const unsigned both = 1 << AS_KEY | 1 << AS_VALUE;

	(void)kind;
	for (size_t i = 0; i < row->filled; i++)
		if (has_digit(row->cells[i]))
			return false;
	return (roles_in_row(roles, row, FIT_LOOSE) & both) == both && !is_remark(sample, row);
}

bool is_any_header(const Sample *sample, const Row *row, KeyKind kind)
{
	return is_range_header(sample, row, kind) || is_value_header(sample, row, kind);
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

static bool is_key_of_tree(const TableOptions *options, Span cell)
{
	Keys *keys = options->tree_keys;
	KeyCode code;

	return keys != NULL && keys->codec.kind == KEYS_TEXT && cell.size <= MAX_KEY_BYTES / 2 &&
	       key_parse(&keys->codec, cell, (Place){0}, &code) && keys_rank_of(keys, code) != NONE;
}

void columns_find_header(Dialect *dialect, const TableOptions *options)
{
	const Sample *sample = &dialect->sample;
	const Row *row = sample->first;

	if (dialect->header != NULL || sample->width < 2)
		return;
	/* A title is narrower than the rows. */
	while (row < sample->end && row->filled < sample->width && !has_data(row))
		row++;
	if (row == sample->end || row + 1 == sample->end || has_data(row) ||
	    is_meant_as_key(row->cells[0], dialect->kind) ||
	    (row->cells[0].size > 0 && is_digit(row->cells[0].bytes[0])) ||
	    is_key_of_tree(options, row_cell(row, dialect->columns[ROLE_KEY])))
		return;

	unsigned named = roles_in_row(roles, row, FIT_EXACT);

	if (has_word_above_data(sample, row) ||
	    ((named & 1 << AS_KEY) != 0 && (named & 1 << AS_LABEL) != 0))
		header_adopt(dialect, row);
	else if (is_one_of(row->cells[0], "key keyword word") && row == sample->first)
		note_at(row->place,
		        "this row is taken as data; "
		        "if it is a header, give its names with --range-fields KEY,,VALUE");
}

typedef struct {
	Layout *layout;
	const TableOptions *options;
	ColumnRoles header_roles;
	size_t first;                  /* of the columns, past any that numbers the rows */
	size_t loose_start, loose_end; /* whose names have such a word, and do not count */
	size_t columns[ROLES];
} Choice;

static Span name_at(const Choice *choice, size_t column)
{
	return header_name(&choice->layout->dialect, column);
}

static unsigned role_at(const Choice *choice, size_t column)
{
	return column < choice->header_roles.width ? choice->header_roles.namings[column].role
	                                           : NO_ROLE;
}

static bool has_numbers(const Choice *choice, size_t column)
{
	return sample_is_mostly(&choice->layout->dialect.sample, column, is_datum);
}

/* The best column for a role, if its name fits at least so well. */
static size_t find(const Choice *choice, unsigned role, Fit least)
{
	Match match = roles_find(&choice->header_roles, role);

	return match.fit >= least ? match.column : NO_COLUMN;
}

static bool is_start(unsigned role)
{
	return role == AS_START || role == AS_PAST;
}

/* A loose name such as min_age counts only with its partner, and where no plainer start stands. */
static void settle_loose_names(Choice *choice)
{
	Naming *namings = choice->header_roles.namings;
	size_t width = MIN(choice->header_roles.width, 256);
	bool has_start = false;

	for (size_t i = 0; i < width; i++)
		has_start |= is_start(namings[i].role) && namings[i].fit > FIT_LOOSE;
	for (size_t i = 0; i < width && !has_start; i++) {
		for (size_t j = 0; j < width && is_start(namings[i].role) && !has_start; j++) {
			has_start = namings[j].role == AS_END &&
			            names_are_a_pair(name_at(choice, i), name_at(choice, j));
			if (has_start)
				namings[i].fit = namings[j].fit = FIT_EXACT;
		}
	}
	for (size_t i = choice->header_roles.width; i-- > 0;) {
		if (namings[i].fit > FIT_LOOSE || namings[i].role < AS_START ||
		    namings[i].role > AS_END)
			continue;
		if (namings[i].passes)
			*(namings[i].role == AS_END ? &choice->loose_end : &choice->loose_start) =
				i;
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
		note_at(choice->layout->dialect.header->place,
		        "the header names no start, so each range begins just past the END before it; "
		        "if column %zu has the starts, give --range-fields %zu,%zu",
		        end, end, end + 1);
	choice->layout->has_no_starts = true;
	return end;
}

/* The header names neither a start nor an END. */
static size_t choose_key(Choice *choice)
{
	const Dialect *dialect = &choice->layout->dialect;
	size_t first = choice->first, loose = choice->loose_start;
	bool has_value = find(choice, AS_VALUE, FIT_LOOSE) != NO_COLUMN;
	size_t key = find(choice, AS_KEY, has_value ? FIT_LOOSE : FIT_QUALIFIED);

	if (choice->options->use == USE_CODE)
		return key != NO_COLUMN ? key : first;
	if (choice->options->use != USE_KEY_VALUES && loose != NO_COLUMN && loose != first &&
	    (!has_numbers(choice, first) || key == first)) {
		note_at(dialect->header->place,
		        "column %zu is taken as the start, for the word in its name; "
		        "to take column %zu, give --range-fields %zu",
		        loose + 1, first + 1, first + 1);
		return loose;
	}
	if (key == NO_COLUMN || key == first)
		return first;
	if (has_value || (kind_is_numeric(dialect->request.kind) && !has_numbers(choice, first)))
		return key;
	if (choice->options->use != USE_KEY_VALUES)
		note_at(dialect->header->place,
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
	    !sample_is_mostly(&layout->dialect.sample, start, starts_with_date)) {
		/* A count, or the only column beside the starts, is as likely their value. */
		if (choice->options->use == USE_CODE ||
		    (!name_has_word(name_at(choice, size), "count") &&
		     choice->header_roles.width > choice->first + 2)) {
			choice->columns[ROLE_NUMBER] = size;
			return;
		}
		note_at(layout->dialect.header->place,
		        "column %zu is taken as a value; if it counts the keys of each range, "
		        "give --range-fields %zu,+%zu",
		        size + 1, start + 1, size + 1);
	}
	layout->second_is_loosely_named =
		choice->loose_end != NO_COLUMN && choice->loose_end != start;
	layout->second_column = layout->second_is_loosely_named ? choice->loose_end : start + 1;
	if (layout->second_is_loosely_named)
		layout->second = SECOND_HARDLY_END;
	else if (role_at(choice, start + 1) == NO_ROLE)
		layout->second = layout->lone != LONE_UNSETTLED || start == choice->loose_start
		                         ? SECOND_HARDLY_END
		                         : SECOND_PERHAPS_END;
}

/* What the name of the column of keys says of the rows. */
static void take_name_of_start(Choice *choice, size_t start)
{
	unsigned role = role_at(choice, start);
	bool is_key = role == AS_KEY && choice->header_roles.namings[start].fit > FIT_LOOSE;

	choice->layout->excludes_starts = role == AS_PAST;
	choice->layout->lone = is_start(role)                 ? LONE_START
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
		if (choice->layout->dialect.request.kind == KEYS_UNSETTLED)
			choice->layout->dialect.request.kind = KEYS_IP;
	} else if (start == NO_COLUMN) {
		start = end != NO_COLUMN ? choose_start_for(choice, end) : choose_key(choice);
	}
	choice->columns[ROLE_KEY] = start;
	choice->columns[ROLE_SECOND_KEY] = end != start ? end : NO_COLUMN;
	take_name_of_start(choice, start);
	if (end == NO_COLUMN)
		choose_second(choice, start);
}

void columns_choose(Layout *layout, const TableOptions *options)
{
	Dialect *dialect = &layout->dialect;
	Choice choice = {
		layout, options,
		roles_of_columns(roles, dialect, dialect->header->filled + dialect->row_names),
		.loose_start = NO_COLUMN, .loose_end = NO_COLUMN};
	size_t *columns = memcpy(choice.columns, dialect->columns, sizeof choice.columns);

	choice.first = dialect->sample.width > 1 && role_at(&choice, 0) == AS_ROW_NUMBER;
	settle_loose_names(&choice);
	if (table_has_fields(options))
		take_name_of_start(&choice, columns[ROLE_KEY]);
	else if (options->use == USE_KEY_VALUES)
		columns[ROLE_KEY] = choose_key(&choice);
	else
		choose_bounds(&choice);

	bool names_key = role_at(&choice, columns[ROLE_KEY]) == AS_KEY;
	size_t value = find(&choice, AS_VALUE, names_key ? FIT_LOOSE : FIT_EXACT);

	if (columns[ROLE_LABEL] == NO_COLUMN && value != columns[ROLE_KEY] &&
	    value != columns[ROLE_SECOND_KEY] && value != columns[ROLE_NUMBER])
		columns[ROLE_LABEL] = value;
	free(choice.header_roles.namings);
	dialect_take_columns(dialect, columns);
}
