#include "read/known/formats.h"

enum {
	TRACES_OR_KEYS = 1 << CONTENT_SEARCHES | 1 << CONTENT_KEYS,
	TRACES = 1 << CONTENT_SEARCHES,
	PAIRS = 1 << CONTENT_PAIRS | 1 << CONTENT_BARE_COUNTS,
	FREQUENCIES = 1 << CONTENT_FREQUENCIES,
	TABLES = 1 << CONTENT_TABLE,
};

/* What the strict formats of tables have in common. */
#define STRICT_TABLE                                                                               \
	.quotes = QUOTES_NONE, .has_skip = true, .starts = BOUND_INCLUDED, .lone = LONE_KEY

/* Traces that may have been through a spreadsheet, those that a tool prints, and binary ones. */
#define TABULAR_TRACE                                                                              \
	.quotes = QUOTES_CSV, .comments = {true, 1, {{"#", .is_soft = true}}},                     \
	.end_comments = END_COMMENTS_NONE, .kind = KEYS_DEC
#define STRICT_TRACE                                                                               \
	.delimiter = BLANKS, .quotes = QUOTES_NONE, .end_comments = END_COMMENTS_NONE,             \
	.has_skip = true
#define PRINTED_TRACE STRICT_TRACE, .comments = {true, 1, {{.text = "#"}}}
#define BINARY_TRACE STRICT_TRACE, .comments.are_settled = true, .kind = KEYS_DEC

#define BARE_INTEGERS(name, width, is_big, is_signed)                                              \
	{                                                                                          \
		name, "a file of bare integers", TRACES,                                           \
			.reading = {BINARY_TRACE, .names = "key", .fields = {{.number = 1}}},      \
			.record = {width, {width}, is_signed, is_big}, .prepare = binary_prepare   \
	}

enum { SECTOR = 512, USUAL_PAGE = 4096 };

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
                                       .value_reach = VALUE_IS_REST, .value_kinds = {VALUES_HEX}},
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
	[KNOWN_LIST] = {"list", "a list of numbers", TRACES_OR_KEYS,
                        .reading = {.style = STYLE_LIST}},
	[KNOWN_ORACLE] = {"oracle", "libCacheSim's oracleGeneral", TRACES,
                          .reading = {BINARY_TRACE, .names = "time id size next",
                                      .fields = {{.number = 2}}},
                          .record = {24, {4, 8, 4, 8}, .signed_column = 4},
                          .prepare = binary_prepare},
	[KNOWN_U32LE] = BARE_INTEGERS("u32le", 4, false, false),
	[KNOWN_U32BE] = BARE_INTEGERS("u32be", 4, true, false),
	[KNOWN_U64LE] = BARE_INTEGERS("u64le", 8, false, false),
	[KNOWN_U64BE] = BARE_INTEGERS("u64be", 8, true, false),
	[KNOWN_I32BE] = BARE_INTEGERS("i32be", 4, true, true),
	[KNOWN_MSR] = {"msr", "a trace from MSR Cambridge", TRACES,
                       .reading = {TABULAR_TRACE, .names = "time host disk op offset size latency",
                                   .fields = {{.number = 5},
                                              [FIELD_SIZE] = {.number = 6},
                                              [FIELD_DEVICE] = {.number = 3},
                                              [FIELD_ORIGIN] = {.number = 2}},
                                   .paging = {.page = USUAL_PAGE}},
                       .is_like = is_like_msr, .least_cells = 7},
	[KNOWN_SPC] = {"spc", "a trace in SPC's format", TRACES,
                       .reading = {TABULAR_TRACE, .names = "device lba size op time",
                                   .fields = {{.number = 2},
                                              [FIELD_SIZE] = {.number = 3},
                                              [FIELD_DEVICE] = {.number = 1}},
                                   .paging = {.unit = SECTOR, .page = USUAL_PAGE}},
                       .is_like = is_like_spc, .least_cells = 5, .is_ragged = true},
	[KNOWN_LIS] = {"lis", "a trace of the ARC paper's", TRACES,
                       .reading = {TABULAR_TRACE, .names = "start count",
                                   .fields = {{.number = 1}, [FIELD_SIZE] = {.number = 2}},
                                   .paging = {.unit = SECTOR, .counts_units = true}},
                       .is_like = is_like_lis, .least_cells = 2},
	[KNOWN_BLKPARSE] =
		{"blkparse", "the output of blkparse", TRACES,
                 .reading = {PRINTED_TRACE, .kind = KEYS_DEC,
                             .names = "device cpu seq time pid action op sector size",
                             .mend = blkparse_mend,
                             .fields = {{.number = 8},
                                        [FIELD_SIZE] = {.number = 9},
                                        [FIELD_ORIGIN] = {.number = 1}},
                             .paging = {.unit = SECTOR, .page = USUAL_PAGE, .counts_units = true}},
                 .is_like = is_like_blkparse, .is_keyless = blkparse_lacks_request,
                 .least_cells = 9},
	[KNOWN_LACKEY] = {"lackey", "the output of valgrind's lackey", TRACES,
                          .reading = {PRINTED_TRACE, .kind = KEYS_HEX, .names = "op address size",
                                      .mend = lackey_mend, .fields = {{.number = 2}}},
                          .is_like = is_like_lackey, .is_keyless = lackey_lacks_access,
                          .least_cells = 3},
	[KNOWN_CLF] =
		{"clf", "a web server's log", TRACES,
                 .reading =
                         {PRINTED_TRACE, .kind = KEYS_TEXT,
                          .names = "host ident user time method path protocol status size referer agent",
                          .mend = clf_mend, .fields = {{.number = 6}}},
                 .may_lack_key = true, .is_like = is_like_clf,
                 .keyless = {"line", " without the key's column, from here on"}, .least_cells = 11},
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

const KnownFormat *known_format_like(Lines ahead)
{
	for (const KnownFormat *format = known_formats; format < known_formats + KNOWN_FORMATS;
	     format++) {
		Lines lines = ahead;
		size_t like = 0, unlike = 0;

		for (Span line; format->is_like != NULL && lines_next(&lines, &line);) {
			if (format->is_like(line))
				like++;
			else if (!is_empty_row(line) && !is_hash_line(line) &&
			         (format->is_keyless == NULL || !format->is_keyless(line)))
				unlike++;
		}
		if (like > unlike)
			return format;
	}
	return NULL;
}
