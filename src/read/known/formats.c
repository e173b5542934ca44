#include "read/known/formats.h"

enum {
	SEARCHES = 1 << CONTENT_SEARCHES | 1 << CONTENT_KEYS,
	PAIRS = 1 << CONTENT_PAIRS | 1 << CONTENT_BARE_COUNTS,
	FREQUENCIES = 1 << CONTENT_FREQUENCIES,
	TABLES = 1 << CONTENT_TABLE,
};

/* What the strict formats of tables have in common. */
#define STRICT_TABLE                                                                               \
	.quotes = QUOTES_NONE, .has_skip = true, .starts = BOUND_INCLUDED, .lone = LONE_KEY

const KnownFormat known_formats[KNOWN_FORMATS] = {
	[KNOWN_PLAIN] = {"plain", .contents = ~0U},
	[KNOWN_LISTING] = {"listing", "a listing", TABLES, .has_unique_keys = true},
	[KNOWN_NM] = {"nm", "the output of nm", TABLES,
                      .reading = {.delimiter = BLANKS, .comments = {true, 1, {{.text = "#"}}}},
                      .fits = nm_fits, .prepare = nm_prepare, .is_keyless = nm_lacks_address,
                      .keyless = {"symbol", " without an address, from here on"},
                      .has_labels = true, .usual_lone = LONE_START},
	[KNOWN_UNICODE] = {"unicode", "one of Unicode's files", TABLES,
                           .reading = {.comments = {true, 1, {{.text = "#"}}},
                                       .end_comments = END_COMMENTS_BESIDE_BLANK,
                                       .kind = KEYS_HEX},
                           .fits = unicode_fits, .prepare = unicode_prepare, .is_ragged = true,
                           .has_code_points = true, .usual_lone = LONE_KEY},
	[KNOWN_RIR] = {"rir", "a registry's list of delegations", TABLES,
                       .reading = {STRICT_TABLE, .delimiter = '|',
                                   .comments = {true, 1, {{.text = "#"}}},
                                   .end_comments = END_COMMENTS_NONE, .kind = KEYS_IP,
                                   .names = "registry country type start count date status id",
                                   .mend = rir_mend,
                                   .fields = {{.number = 4},
                                              [ROLE_NUMBER] = {.number = 5},
                                              [ROLE_LABEL] = {.number = 2}},
                                   .value_reach = VALUE_ALONE},
                       .fits = rir_fits, .prepare = rir_prepare, .is_keyless = rir_lacks_address,
                       .is_ragged = true},
	[KNOWN_GPERF] = {"gperf", "the input of gperf", TABLES,
                         .reading = {STRICT_TABLE, .delimiter = ',',
                                     .comments = {true, 2, {{.text = "#"}, {.text = "%"}}},
                                     .end_comments = END_COMMENTS_NONE, .kind = KEYS_TEXT,
                                     .names = "keyword rest", .mend = gperf_mend,
                                     .fields =
                                             {{.number = 1},
                                              [ROLE_LABEL] = {.number = 2, .is_optional = true}},
                                     .value_reach = VALUE_ALONE},
                         .fits = gperf_fits, .prepare = gperf_prepare, .last_line = "%%",
                         .is_ragged = true},
	[KNOWN_MAPPING] = {"mapping", "a map from a code page to Unicode", TABLES,
                           .reading = {STRICT_TABLE, .delimiter = BLANKS,
                                       /* Files from DOS end in a Control-Z. */
                                       .comments = {true, 2, {{.text = "#"}, {.text = "\x1a"}}},
                                       .end_comments = END_COMMENTS_BESIDE_BLANK, .kind = KEYS_HEX,
                                       .names = "key value", .fields = {{.number = 1}},
                                       .value_reach = VALUE_IS_REST, .value_kind = VALUES_HEX},
                           .fits = mapping_fits, .recognition = FORMAT_MUST_BE_NAMED,
                           .is_ragged = true},
	[KNOWN_PERF] =
		{"perf", "a map of code for perf", TABLES,
                 .reading = {STRICT_TABLE, .delimiter = BLANKS,
                             .comments = {true, 1, {{.text = "#"}}},
                             .end_comments = END_COMMENTS_NONE, .kind = KEYS_HEX,
                             .names = "start size name", .mend = perf_mend,
                             .fields = {{.number = 1},
                                        [ROLE_NUMBER] = {.number = 2},
                                        [ROLE_LABEL] = {.number = 3, .is_optional = true}},
                             .value_reach = VALUE_RUNS_ON, .overlaps = OVERLAPS_LAST},
                 .fits = perf_fits, .recognition = FORMAT_IS_ADVISED},
	[KNOWN_LIST] = {"list", "a list of numbers", SEARCHES, .reading = {.style = STYLE_LIST}},
	[KNOWN_UNIQ] = {"uniq", "the output of uniq -c", FREQUENCIES,
                        .reading = {.style = STYLE_COUNTED,
                                    .delimiter = NO_DELIMITER,
                                    .names = "count key",
                                    .fields = {{.number = 2}, [ROLE_NUMBER] = {.number = 1}}},
                        .fits = uniq_fits},
	[KNOWN_MATRIX] = {"mtx", "a Matrix Market file", PAIRS,
                          .reading = {.comments = {true, 2, {{.text = "%"}, {.text = "#"}}},
                                      .has_skip = true},
                          .fits = matrix_market_fits, .prepare = matrix_market_prepare},
	[KNOWN_NETWORKX] = {"networkx", "an edge list of networkx", PAIRS, .fits = networkx_fits,
                            .tail = '{'},
	[KNOWN_KONECT] = {"konect", "an edge list of KONECT", PAIRS,
                          .reading = {.comments = {true, 2, {{"#", true}, {"%", true}}}},
                          .fits = konect_fits},
};

static void number_by_name(const Reading *reading, Field *field)
{
	Span rest = span_of(reading->names), name;

	for (size_t number = 1; take_word(&rest, false, &name); number++) {
		if (is_named(name, field->name)) {
			*field = (Field){number, .is_optional = field->is_optional};
			return;
		}
	}
	die_usage("the format %s has no column \"%.*s\"; its columns are: %s",
	          reading->format->name, SHOWN(field->name), reading->names);
}

static void fill_in_columns(const ReadRequest *request, Reading *reading)
{
	const KnownFormat *format = reading->format;
	bool lacks_value = !field_is_given(reading->fields[ROLE_LABEL]) &&
	                   reading->value_reach == VALUE_UNSETTLED;

	if (!field_is_given(reading->fields[ROLE_KEY]))
		memcpy(reading->fields, format->reading.fields, sizeof reading->fields);
	if (lacks_value && (request->stated.format != NULL || !request_has_columns(request))) {
		reading->fields[ROLE_LABEL] = format->reading.fields[ROLE_LABEL];
		reading->value_reach = format->reading.value_reach;
	} else if (!lacks_value && reading->value_reach == VALUE_UNSETTLED &&
	           format->reading.value_reach != VALUE_UNSETTLED) {
		reading->value_reach = VALUE_ALONE;
	}
}

/* Each of these members is open while it is 0. */
#define FILL_IN(member) (reading->member = reading->member != 0 ? reading->member : known->member)

void known_format_fill_in(Lines *lines, ReadRequest *request)
{
	Reading *reading = &request->reading;
	const Reading *known = &reading->format->reading;

	FILL_IN(style);
	FILL_IN(quotes);
	FILL_IN(end_comments);
	FILL_IN(kind);
	FILL_IN(starts);
	FILL_IN(lone);
	FILL_IN(overlaps);
	FILL_IN(value_kind);
	FILL_IN(names);
	FILL_IN(mend);
	if (reading->delimiter == '\0')
		reading->delimiter = known->delimiter;
	if (!reading->comments.are_settled)
		reading->comments = known->comments;
	reading->has_skip |= known->has_skip;
	fill_in_columns(request, reading);
	if (reading->format->prepare != NULL)
		reading->format->prepare(lines, request);
	for (Field *field = reading->fields; field < reading->fields + ROLES; field++)
		if (field->name.size > 0 && reading->names != NULL && !reading->has_header)
			number_by_name(reading, field);
}
