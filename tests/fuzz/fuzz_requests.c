/* The formats of traces, and pages. Reading in bulk must give what reading with care does. */
#include <stdlib.h>
#include <unistd.h>

#include "harness.h"
#include "read/known/formats.h"
#include "read/trace/source.h"

enum { MOST_SEARCHES = 20000 };

typedef struct {
	Codec codec;
	uint64_t hash, searches;
} Digest;

static void take_searches(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	Digest *digest = context;
	KeyBuffer buffer;

	for (size_t i = 0; i < count; i++)
		digest->hash = hash_span(codec_spell(&digest->codec, keys[i], &buffer),
		                         digest->hash + fingers[i]);
	digest->searches += count;
	if (digest->searches > MOST_SEARCHES)
		die("enough");
}

static void refuse_table(void *context, Place place)
{
	(void)context;
	die_at(place, "a table");
}

/* A sink that wants each key's line rules out reading in bulk. */
static void ignore_key(void *context, KeyCode key, Place place)
{
	(void)context, (void)key, (void)place;
}

static uint64_t digest_of(TraceOptions options, bool is_careful)
{
	Digest digest = {.codec.kind = options.stated.kind};
	Source source = {options, &digest.codec,
	                 .sink = {take_searches, .table = refuse_table, .context = &digest,
	                          .check = is_careful ? ignore_key : NULL}};

	(void)lseek(STDIN_FILENO, 0, SEEK_SET);
	source_read(&source, "-");
	source_free(&source);
	codec_free(&digest.codec);
	return digest.hash + source.account.lines[FATE_ROW].count;
}

#define KNOWN(name) (&known_formats[KNOWN_##name])
#define WHERE(column, values)                                                                      \
	.fields[FIELD_CONDITION].number = (column), .conditions = {values}, .condition_count = 1

static void read_requests(uint8_t choice)
{
	static const Reading layouts[] = {
		{.format = NULL},
		{.fields[ROLE_KEY].number = 1},
		{.fields[ROLE_KEY].number = 2},
		{.fields[ROLE_KEY].number = 2, .has_header = true, .delimiter = BLANKS},
		{.style = STYLE_RAW_LINE},
		{.paging.page = 7},
		{.style = STYLE_WORDS, .paging = {.unit = 3, .page = 4096}},
		{.fields = {{.number = 1},
	                    [FIELD_SIZE] = {.number = 2},
	                    [FIELD_DEVICE] = {.name = {"d", 1}}},
	         .paging.unit = 512},
		{.fields[ROLE_KEY].number = 2, WHERE(1, "r,,W")},
		{.format = KNOWN(ORACLE)},
		{.format = KNOWN(ORACLE), .fields[ROLE_KEY].number = 4, WHERE(1, "0")},
		{.format = KNOWN(ORACLE),
	         .fields[FIELD_SIZE].number = 3,
	         .fields[ROLE_LABEL].number = 1,
	         .paging.page = 1 << 20},
		{.format = KNOWN(U32LE)},
		{.format = KNOWN(U64BE)},
		{.format = KNOWN(I32BE)},
		{.format = KNOWN(MSR)},
		{.format = KNOWN(MSR), WHERE(4, "read"), .has_header = true},
		{.format = KNOWN(SPC)},
		{.format = KNOWN(LIS)},
		{.format = KNOWN(BLKPARSE)},
		{.format = KNOWN(BLKPARSE), .fields[ROLE_KEY].number = 7, WHERE(1, "8:0")},
		{.format = KNOWN(LACKEY)},
		{.format = KNOWN(LACKEY), .fields[FIELD_SIZE].number = 3},
		{.format = KNOWN(CLF)},
		{.format = KNOWN(CLF),
	         .fields[ROLE_KEY].number = 11,
	         .fields[ROLE_LABEL].number = 3,
	         .end_comments = END_COMMENTS_AFTER_BLANK},
	};
	static const KeyKind kinds[] = {KEYS_UNSETTLED, KEYS_UNSETTLED, KEYS_DEC, KEYS_HEX,
	                                KEYS_TEXT};
	size_t variant = choice / COUNT_OF(layouts);
	TraceOptions options = {.stated = layouts[choice % COUNT_OF(layouts)],
	                        .skips_bad = variant % 2 == 1};

	options.stated.kind = kinds[variant / 2 % COUNT_OF(kinds)];
	if (digest_of(options, false) != digest_of(options, true))
		abort();
}

Filter *const parse = read_requests, *const reread = NULL;
