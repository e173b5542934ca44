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

/* For a row that has no run. Sets whether its value is lost, and not merely said twice. */
static Fate fate_of_loser(const Entries *entries, const Runs *runs, const Entry *entry,
                          bool *is_lost)
{
	const Entry *winner =
		owner_of(entries, runs, entry->has_no_bottom ? runs->starts[0].key : entry->start);

	*is_lost = winner != NULL && !have_one_value(entries, winner, entry);
	return winner != NULL && winner->start == entry->start &&
	                       extent_of(entries, winner) == extent_of(entries, entry) &&
	                       (extent_of(entries, entry) < EXTENT_END || winner->end == entry->end)
	               ? FATE_REPEAT
	               : FATE_COVERED;
}

static void report(const TableRead *table, uint64_t rows, Occurrences keyless, uint64_t lost)
{
	const Occurrences *lines = table->account.lines;
	Phrase why = {""};

	if (2 * keyless.count <= rows ||
	    reading_is_of(&table->entries.request.reading, KNOWN_LISTING))
		return;
	APPEND(why.text, "%" PRIu64 " empty, %" PRIu64 " repeated, %" PRIu64 " covered by others",
	       lines[FATE_EMPTY].count, lines[FATE_REPEAT].count, lines[FATE_COVERED].count);
	if (table->found.has_guessed_columns && 2 * lost > rows)
		die_at(keyless.first,
		       "%" PRIu64 " of the %" PRIu64
		       " rows would leave no key (%s), so the columns may be "
		       "the wrong ones; pick them with --range-fields START,END,VALUE",
		       keyless.count, rows, why.text);
	note_at(keyless.first, "%" PRIu64 " of the %" PRIu64 " rows leave no key, from here on: %s",
	        keyless.count, rows, why.text);
}

void losses_count(TableRead *table, const Runs *runs, const Bounds *bounds)
{
	const Entries *entries = &table->entries;
	bool has_holes = entries->request.policy->is_function && !entries->is_set;
	Occurrences *lines = table->account.lines, keyless = {0};
	uint8_t *fates = memset(NEW(uint8_t, entries->count), FATE_EMPTY, entries->count);
	uint64_t rows = 0, lost = 0;

	/* A row of size 0 has no range at all. */
	for (size_t i = 0; i < bounds->count; i++)
		fates[bounds->ranges[i].owner] = FATE_COVERED;
	for (size_t i = 0; i < runs->count; i++)
		if (runs->starts[i].value != NONE)
			fates[runs->starts[i].value] = FATE_ROW;
	lines[FATE_ROW].first.line = 0;
	for (size_t i = 0; i < entries->count; i++) {
		const Entry *entry = &entries->rows[i];
		Fate fate =
			has_holes && value_of(entries, entry) == NONE ? FATE_EMPTY : (Fate)fates[i];
		bool is_lost = fate == FATE_EMPTY;

		if (entry->is_default)
			continue;
		rows++;
		if (fate == FATE_ROW && lines[FATE_ROW].first.line == 0)
			lines[FATE_ROW].first = place_of(entries, entry);
		if (fate == FATE_ROW)
			continue;
		if (fate == FATE_COVERED)
			fate = fate_of_loser(entries, runs, entry, &is_lost);
		occur(&lines[fate], place_of(entries, entry));
		occur(&keyless, place_of(entries, entry));
		lost += is_lost;
	}
	lines[FATE_ROW].count -= keyless.count;
	free(fates);
	report(table, rows, keyless, lost);
}

static bool starts_below_ipv4(const Entries *entries, const Entry *entry)
{
	return entry != NULL && !entry->has_no_bottom && !entry->start_is_number &&
	       codec_compare(entries->codec, entry->start, FIRST_IPV4) < 0;
}

void losses_note_ipv4(const Entries *entries, const Runs *runs)
{
	const Entry *wide = NULL;
	bool has_ipv4 = false;

	if (entries->codec->kind != KEYS_IP || entries->request.reading.has_no_starts ||
	    runs->count == 0 || reading_is_of(&entries->request.reading, KNOWN_LISTING))
		return;
	if (starts_below_ipv4(entries, owner_of(entries, runs, FIRST_IPV4)))
		wide = owner_of(entries, runs, FIRST_IPV4);
	for (const Item *run = runs->starts; run < runs->starts + runs->count && wide == NULL;
	     run++)
		if (code_is_ipv4(run->key) && run->value != NONE &&
		    starts_below_ipv4(entries, &entries->rows[run->value]))
			wide = &entries->rows[run->value];
	for (size_t i = 0; i < entries->count && wide != NULL && !has_ipv4; i++)
		has_ipv4 = !entries->rows[i].has_no_bottom && code_is_ipv4(entries->rows[i].start);
	if (has_ipv4)
		note_at(place_of(entries, wide),
		        "this IPv6 range holds ::ffff:0:0/96, which is where IPv4 lies, so IPv4 addresses get its "
		        "value too; if they should not, keep the two families in tables of their own");
}
