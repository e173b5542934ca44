/*
 * A reading is all that must be known to turn a file into keys. Options fill it in first, then the
 * file's format, and the guesser completes it. The readers only obey it.
 */
#ifndef TEXT_READING_H
#define TEXT_READING_H

#include "core/lookup.h"
#include "read/text/cells.h"
#include "read/text/shape.h"

/* What a column is for. In a table these are the START, the END, the size and the value. */
typedef enum { ROLE_KEY, ROLE_SECOND_KEY, ROLE_NUMBER, ROLE_LABEL, ROLES } Role;

enum { MOST_CONDITIONS = 8 };

/* Further columns, which are never guessed. They are numbered on from the roles. */
enum {
	FIELD_SIZE = ROLES,
	FIELD_DEVICE,
	FIELD_ORIGIN, /* such as a host, which all rows must share */
	FIELD_CONDITION,
	FIELD_SECOND_VALUE = FIELD_CONDITION + MOST_CONDITIONS, /* of a table */
	FIELDS = FIELD_SECOND_VALUE + MOST_COLUMNS - 1
};

/* The field of a table's value with this number, from 0. */
static inline size_t field_of_value(size_t number)
{
	return number == 0 ? ROLE_LABEL : FIELD_SECOND_VALUE + number - 1;
}

#define NO_COLUMN SIZE_MAX

/* A column, by number or by name. An all-zero Field is none. */
typedef struct {
	size_t number; /* from 1 */
	Span name;
	bool is_optional; /* so a row may lack it */
} Field;

static inline bool field_is_given(Field field)
{
	return field.number > 0 || field.name.size > 0;
}

/* What a comment line starts with. A line with a soft mark is a row if it reads as one. */
typedef struct {
	const char *text;
	bool is_soft;
} Mark;

enum { MOST_MARKS = 4 };

typedef struct {
	bool are_settled;
	size_t count;
	Mark marks[MOST_MARKS];
} Comments;

/* Whether a range holds its START, or its END. */
typedef enum { BOUND_UNSETTLED, BOUND_INCLUDED, BOUND_EXCLUDED } Bound;

/* What a row with no END covers: its own key, or all up to the next start. */
typedef enum { LONE_UNSETTLED, LONE_KEY, LONE_START } Lone;

/* Which of the ranges that overlap has a key: the narrowest, or the first or last in the file. */
typedef enum { OVERLAPS_UNSETTLED, OVERLAPS_INNER, OVERLAPS_FIRST, OVERLAPS_LAST } Overlaps;

typedef enum { VALUES_UNSETTLED, VALUES_DEC, VALUES_HEX, VALUES_NAMES, VALUES_SEQUENCES } ValueKind;

/* A row's rightmost value is its own column, that and all after it, or all other columns. */
typedef enum { VALUE_UNSETTLED, VALUE_ALONE, VALUE_RUNS_ON, VALUE_IS_REST } ValueReach;

/* How a row, taken as a request for some bytes, becomes searches for the pages that hold them. */
typedef struct {
	uint64_t unit, page;             /* in bytes; 0 if open */
	bool has_no_size, has_no_device; /* whatever the format has */
	bool counts_units;               /* so the size is in those, and not in bytes */
} Paging;

typedef struct KnownFormat KnownFormat;

/* In an all-zero Reading, all is open. */
typedef struct {
	const KnownFormat *format;
	uint64_t skip; /* the lines of the title */
	Field fields[FIELDS];
	/* For each --where, the values that keep a row, with commas between. */
	const char *conditions[MOST_CONDITIONS];
	unsigned condition_count;
	/* How a format writes the keys, whatever kind they become. It may stay unsettled. */
	KeyKind base;
	Paging paging;
	const char *properties; /* with commas, one of which the second cell must name; or NULL */
	Comments comments;
	EndComments end_comments;
	Quotes quotes;
	Style style;
	KeyKind kind;
	char delimiter;
	bool has_skip, has_header;

	/* These are for tables. */
	bool has_no_starts; /* so the key's column has the ENDs */
	ValueReach value_reach;
	Bound starts, ends;
	Lone lone;
	Overlaps overlaps;
	Span value_names[MOST_COLUMNS]; /* each empty, or the NAME of NAME=FIELD */
	ValueKind value_kinds[MOST_COLUMNS];
	size_t value_kind_count; /* that were stated; one stands for all */
	bool ignores_case;

	/* No option states these. They guard against what the rest of the file may hold. */
	bool is_printed;    /* by our tools, so quotes and blanks belong to the keys */
	bool splits_text;   /* at the dots of a..f, as --ends would */
	bool may_have_ends; /* in the ROLE_SECOND_KEY, which only all rows together can show */
	bool has_promise;   /* of so many rows, on the title's last line */
	uint64_t promised_rows;
	size_t most_columns; /* or 0 for any number */
	size_t hex_width;    /* of keys that all read as hex, and are not taken so; else 0 */

	/* Only a format sets these. */
	const char *names; /* of the columns, between blanks; or NULL */
	MendRow *mend;     /* or NULL */
	char more_delimiters[MOST_DELIMITERS];
} Reading;

/* What a file is read as. */
typedef enum {
	CONTENT_SEARCHES,
	CONTENT_PAIRS,
	CONTENT_FREQUENCIES,
	CONTENT_KEYS,        /* a list of them */
	CONTENT_BARE_COUNTS, /* pairs, where a count table is expected */
	CONTENT_OUR_ROWS,    /* of any of our formats */
	CONTENT_TABLE,
	CONTENTS
} Content;

/* How lfcode, -R and -V differ in what they make of a table. table/policies.c has the cases. */
typedef struct {
	const char *wanted; /* for a message: what the rows should hold */
	bool has_ranges;    /* else each row is one key, whatever it looks like */
	bool keeps_values;
	bool takes_defaults; /* from Unicode's @missing lines */
	bool has_unique_keys;

	/* Every key gets a value: an empty one is a hole, and a table with none is a set. */
	bool is_function;

	/* Where a file reads in two ways, take the one that trees were built by, with a note. */
	bool follows_stored_trees;
} TablePolicy;

/* What a reader wants of a file. */
typedef struct {
	Content content;
	Reading stated;  /* by the options */
	Reading reading; /* the same, as far as it has been filled in */
	bool skips_bad;

	bool has_frame;      /* or a line of one, so every line that starts with # is a comment */
	bool is_trial;       /* so nothing is noted */
	bool meets_ranges;   /* that an option gave, and among which its keys fall */
	bool needs_integers; /* to fall among those rightly */

	/* These are for tables. */
	const TablePolicy *policy;
	Keys *tree_keys;      /* under -V; else NULL */
	bool is_own_input;    /* of lftable, so the options of traces apply to it */
	bool is_kind_implied; /* by -u, and not given with -k */
} ReadRequest;

/* What follows when a file looks like a format that no option named. */
typedef enum { FORMAT_IS_TAKEN, FORMAT_IS_ADVISED, FORMAT_MUST_BE_NAMED } Recognition;

enum { MOST_RECORD_COLUMNS = 4 };

/* The integers in each record of a binary file. */
typedef struct {
	uint8_t size; /* of the whole; 0 in a format of text */
	uint8_t widths[MOST_RECORD_COLUMNS];
	uint8_t signed_column; /* from 1; or 0 */
	bool is_big_endian;
} RecordShape;

/* A kind of file whose reading is known. Any of the functions and strings may be NULL. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): members stand by their purpose */
struct KnownFormat {
	const char *name, *noun;
	unsigned contents; /* a bit for each that it may hold */
	Reading reading;   /* for what the options leave open */

	bool (*fits)(Lines ahead, const ReadRequest *request);
	Recognition recognition;

	/* These are for traces, whose format is never assumed. */
	bool (*is_like)(Span line); /* so a refusal may name the format */
	size_t least_cells;
	RecordShape record;
	bool may_lack_key; /* so a row with an empty one is left out */

	/* Fills in what depends on the file, and may read past lines that have no key. */
	void (*prepare)(Lines *lines, ReadRequest *request);
	bool (*is_keyless)(Span line);
	struct {
		const char *noun, *rest; /* of a note on such lines */
	} keyless;
	const char *last_line; /* no row follows a line that starts so */
	char tail;

	bool is_ragged;       /* so rows of other widths are worth no note */
	bool has_code_points; /* and the other habits of Unicode's files */
	bool has_labels;      /* rows with no size, which may lie within others */
	bool has_unique_keys;
	Lone usual_lone; /* unless the other rows or the header tell */
};

static inline bool reading_has_names(const Reading *reading)
{
	for (size_t i = 0; i < FIELDS; i++)
		if (reading->fields[i].name.size > 0)
			return true;
	return false;
}

/* A table has one even if no field is picked for it. */
static inline size_t reading_value_count(const Reading *reading)
{
	size_t count = 1;

	while (count < MOST_COLUMNS && field_is_given(reading->fields[field_of_value(count)]))
		count++;
	return count;
}

static inline bool reading_has_pages(const Reading *reading)
{
	return reading->paging.page > 0 || field_is_given(reading->fields[FIELD_SIZE]) ||
	       field_is_given(reading->fields[FIELD_DEVICE]);
}

static inline bool reading_has_records(const Reading *reading)
{
	return reading->format != NULL && reading->format->record.size > 0;
}

static inline bool request_takes_trace_options(const ReadRequest *request)
{
	return request->content == CONTENT_SEARCHES || request->content == CONTENT_PAIRS ||
	       request->content == CONTENT_FREQUENCIES;
}

/* Whether they can reach the input at all, if only through lftable. */
static inline bool request_may_get_options(const ReadRequest *request)
{
	return request_takes_trace_options(request) || request->content == CONTENT_TABLE;
}

/* Whether the options name the key's column. */
static inline bool request_has_columns(const ReadRequest *request)
{
	return field_is_given(request->stated.fields[ROLE_KEY]);
}

static inline bool request_has_ranges(const ReadRequest *request)
{
	return request->policy != NULL && request->policy->has_ranges;
}

/* Whether our tools may have written the rows, which then have no quotes. */
static inline bool request_may_be_printed(const ReadRequest *request)
{
	return request->has_frame || request->content == CONTENT_BARE_COUNTS;
}

static inline Span request_key_in(const ReadRequest *request, Span cell)
{
	return request_has_ranges(request) ? range_cell_split(cell, request->reading.kind).start
	                                   : cell;
}

/* ---- reading.c ---- */

/* For a table that asks at this place to match in either case. Only lfcode's code can. */
void request_ignore_case(ReadRequest *request, Place place);

/* How the lines are split. What is open counts as none, but quotes as those of CSV. */
Syntax request_syntax(const ReadRequest *request);

/* The mark with which the line starts, or NULL. */
const Mark *request_mark_of(const ReadRequest *request, Span line);

/* Whether only a blank, or the line's end, follows the mark and any repeats of it. */
bool mark_stands_alone(const Mark *mark, Span line);

/*
 * Says how to apply an option of traces to this input: "give -x", or for a table, to pass it
 * through lftable. An input that takes no options gets the last resort.
 */
Phrase advice_to_give(const ReadRequest *request, const char *option, const char *last_resort);

/* Ends the advice to correct a row, with the option that picks columns if that was not given. */
const char *advice_on_columns(const ReadRequest *request);

#endif
