/* The rows of a table that leave no key, and an IPv6 range that takes more than was meant. */
#include "read/table/runs.h"

#include <inttypes.h>

#include "core/kinds/ip.h"

/* The entry whose run holds the key, or NULL. */
static const Entry *owner_of(const Entries *entries, const Runs *runs, KeyCode key)
{
	size_t first = 0;

	for (size_t count = runs->count; count > 1; count -= count / 2)
		if (codec_compare(entries->codec, runs->starts[first + count / 2].key, key) <= 0)
			first += count / 2;
	return runs->count == 0 || runs->starts[first].value == NONE
	               ? NULL
	               : &entries->rows[runs->starts[first].value];
}

static bool have_one_value(const Entries *entries, const Entry *a, const Entry *b)
{
	uint32_t first = value_of(entries, a), second = value_of(entries, b);

	return first == second ||
	       (first != NONE && second != NONE &&
	        span_equal(pool_get(&entries->values, first), pool_get(&entries->values, second)));
}

static bool repeats(const Entries *entries, const Entry *entry, const Entry *other)
{
	Extent extent = extent_of(entries, entry);
	bool uses_end = extent == EXTENT_END || extent == EXTENT_SIZE || extent == EXTENT_NETWORK;

	return other->start == entry->start && extent_of(entries, other) == extent &&
	       (!uses_end || other->end == entry->end);
}

/*
 * Tells the repeats from the other rows that have no run. Returns how many lose their value in a
 * way that the wrong columns would explain: ranges that are plainly such may well overlap.
 */
static uint64_t find_repeats(const TableRead *table, const Runs *runs, uint8_t *fates)
{
	const Entries *entries = &table->entries;
	uint64_t lost = 0;

	for (size_t i = 0; i < entries->count; i++) {
		if (fates[i] != FATE_COVERED)
			continue;

		const Entry *entry = &entries->rows[i];
		KeyCode start = entry->has_no_bottom ? runs->starts[0].key : entry->start;
		const Entry *winner = owner_of(entries, runs, start);

		if (winner == NULL)
			continue;
		if (repeats(entries, entry, winner))
			fates[i] = FATE_REPEAT;
		lost += !have_one_value(entries, winner, entry) &&
		        (fates[i] == FATE_REPEAT || table->found.has_guessed_ends);
	}
	return lost;
}

/* By entry. FATE_COVERED stands for repeats too, and the @missing lines are comments. */
static uint8_t *find_fates(const Entries *entries, const Runs *runs, const Bounds *bounds)
{
	bool has_holes = entries->request.policy->is_function && !entries->is_set;
	/* A row of size 0 has no range at all. */
	uint8_t *fates = memset(NEW(uint8_t, entries->count), FATE_EMPTY, entries->count);

	for (size_t i = 0; i < bounds->count; i++)
		fates[bounds->ranges[i].owner] = FATE_COVERED;
	for (size_t i = 0; i < runs->count; i++)
		if (runs->starts[i].value != NONE)
			fates[runs->starts[i].value] = FATE_ROW;
	for (size_t i = 0; i < entries->count; i++)
		if (entries->rows[i].is_default)
			fates[i] = FATE_COMMENT;
		else if (has_holes && value_of(entries, &entries->rows[i]) == NONE)
			fates[i] = FATE_EMPTY;
	return fates;
}

static void count_fates(const Entries *entries, const uint8_t *fates, Occurrences counted[FATES])
{
	memset(counted, 0, FATES * sizeof *counted);
	for (size_t i = 0; i < entries->count; i++)
		occur(&counted[fates[i]], place_of(entries, &entries->rows[i]));
}

void losses_count(TableRead *table, const Runs *runs, const Bounds *bounds)
{
	const Entries *entries = &table->entries;
	uint8_t *fates = find_fates(entries, runs, bounds);
	Occurrences *lines = table->account.lines, counted[FATES];

	count_fates(entries, fates, counted);

	uint64_t empty = counted[FATE_EMPTY].count, covered = counted[FATE_COVERED].count;
	uint64_t rows = counted[FATE_ROW].count + empty + covered, lost = empty;
	bool are_most = 2 * (empty + covered) > rows &&
	                !reading_is_of(&entries->request.reading, KNOWN_LISTING);
	bool may_refuse = are_most && table->found.has_guessed_columns &&
	                  entries->request.policy->keeps_values;
	Place first = counted[empty > covered ? FATE_EMPTY : FATE_COVERED].first;

	if (may_refuse || table->is_explained)
		lost += find_repeats(table, runs, fates);
	count_fates(entries, fates, counted);
	free(fates);

	Prose said = {""};

	APPEND(said.text,
	       "%" PRIu64 " of the %" PRIu64 " rows leave no key: %" PRIu64
	       " are empty, and %" PRIu64 " are repeated or covered by others",
	       empty + covered, rows, empty, covered);
	if (may_refuse && 2 * lost > rows)
		die_at(first,
		       "%s; the columns may be the wrong ones, so pick them with --range-fields START,END,VALUE",
		       said.text);
	if (are_most)
		note_at(first, "%s", said.text);
	lines[FATE_ROW] =
		(Occurrences){lines[FATE_ROW].count - empty - covered, counted[FATE_ROW].first};
	lines[FATE_EMPTY] = counted[FATE_EMPTY];
	lines[FATE_REPEAT] = counted[FATE_REPEAT];
	lines[FATE_COVERED] = counted[FATE_COVERED];
}

static bool starts_below_ipv4(const Entries *entries, const Entry *entry)
{
	return entry != NULL && !entry->has_no_bottom && !entry->start_is_number &&
	       codec_compare(entries->codec, entry->start, FIRST_IPV4) < 0;
}

/* The first entry that starts below IPv4 and has some of its addresses, or NULL. */
static const Entry *find_range_over_ipv4(const Entries *entries, const Runs *runs)
{
	const Entry *first = owner_of(entries, runs, FIRST_IPV4);

	if (starts_below_ipv4(entries, first))
		return first;
	for (const Item *run = runs->starts; run < runs->starts + runs->count; run++)
		if (code_is_ipv4(run->key) && run->value != NONE &&
		    starts_below_ipv4(entries, &entries->rows[run->value]))
			return &entries->rows[run->value];
	return NULL;
}

static bool has_ipv4_starts(const Entries *entries)
{
	EACH_ENTRY (entry, entries)
		if (!entry->has_no_bottom && code_is_ipv4(entry->start))
			return true;
	return false;
}

void losses_note_ipv4(const Entries *entries, const Runs *runs)
{
	if (entries->codec->kind != KEYS_IP || entries->request.reading.has_no_starts ||
	    runs->count == 0 || reading_is_of(&entries->request.reading, KNOWN_LISTING))
		return;

	const Entry *wide = find_range_over_ipv4(entries, runs);

	if (wide != NULL && has_ipv4_starts(entries))
		note_at(place_of(entries, wide),
		        "this IPv6 range holds ::ffff:0:0/96, which is where IPv4 lies, so IPv4 addresses get its "
		        "value too; if they should not, keep the two families in tables of their own");
}
