/* What lfcode reads: a table as a function from every key to its value. */

#include "base/memory.h"

#include "read/table/runs.h"

static uint32_t value_named(Entries *entries, const char *text)
{
	return (uint32_t)pool_intern(&entries->values, span_of(text));
}

/* A table with no values is a set. Its @missing lines could only say that a key is not in it. */
static void make_set_of_valueless(Entries *entries)
{
	bool has_rows = false;

	for (size_t i = 0; i < entries->count; i++) {
		if (!entries->rows[i].is_default && value_of(entries, &entries->rows[i]) != NONE)
			return;
		has_rows |= !entries->rows[i].is_default;
	}
	if (!has_rows || reading_is_of(&entries->request.reading, KNOWN_LISTING))
		return;
	entries->elsewhere = value_named(entries, "0");
	entries->is_set = true;
}

static KeyCode decimal_key(Codec *codec, const char *text)
{
	KeyCode code;

	(void)key_parse(codec, span_of(text), (Place){0}, &code);
	return code;
}

/* A bound with a point makes the keys doubles, unless those would spoil an integer of 64 bits. */
static bool has_real_keys(const TableRead *table, const Runs *runs)
{
	const Entries *entries = &table->entries;
	Codec *codec = entries->codec;

	if (codec->kind != KEYS_DEC || !runs->has_extents ||
	    !(table->holds_fractions || entries->has_point[0] ||
	      (entries->has_point[1] && entries->takes_doubtful)))
		return false;

	KeyCode least = decimal_key(codec, "-9223372036854775808"),
		most = decimal_key(codec, "18446744073709551616");

	for (const Item *run = runs->starts; run < runs->starts + runs->count; run++)
		if (codec_is_integer(codec, run->key) && !key_is_within_doubles(run->key) &&
		    codec_compare(codec, run->key, least) >= 0 &&
		    codec_compare(codec, run->key, most) <= 0)
			return false;
	return true;
}

/* Code takes no doubles for integers, so they must fit one of the two types of 64 bits. */
static void check_integers(const Entries *entries, const Item *starts, size_t count)
{
	Codec *codec = entries->codec;
	const Item *first = starts, *last = first + count - 1;

	if (codec->kind != KEYS_DEC || count == 0)
		return;
	for (const Item *run = first; run <= last; run++)
		if (!codec_is_integer(codec, run->key))
			return;
	first += first < last && first->key == CODE_OF_NO_BOTTOM;

	bool is_signed = codec_compare(codec, first->key, CODE_OF_ZERO) < 0;
	KeyCode past =
		decimal_key(codec, is_signed ? "9223372036854775808" : "18446744073709551616");
	bool ends_in_hole = last->value == NONE ||
	                    value_of(entries, &entries->rows[last->value]) == NONE ||
	                    reading_is_of(&entries->request.reading, KNOWN_LISTING);
	const Item *misfit = codec_compare(codec, last->key, past) >= ends_in_hole ? last : NULL;

	if (first->key != CODE_OF_NO_BOTTOM &&
	    codec_compare(codec, first->key, decimal_key(codec, "-9223372036854775808")) < 0)
		misfit = first;
	if (misfit != NULL)
		die_at(place_of(entries,
		                &entries->rows[misfit[misfit->value == NONE ? -1 : 0].value]),
		       "this row has keys that no integer of 64 bits holds%s; "
		       "if they are addresses, give -k ip",
		       is_signed ? " beside the negative ones" : "");
}

/* Lists the runs with their values. Any default comes last. Returns how many runs there are. */
static size_t give_values(Entries *entries, const Runs *runs, Item *starts, Given *given)
{
	const Given outside = {entries->elsewhere, 0},
		    inside = {entries->is_set ? value_named(entries, "1") : NONE, 0};
	size_t count = 0;

	if (runs->are_ranges && outside.value != NONE && kind_is_numeric(entries->codec->kind) &&
	    runs->count > 0 &&
	    codec_compare(entries->codec, bounds_bottom(entries), runs->starts[0].key) < 0) {
		starts[count] = (Item){bounds_bottom(entries), NONE};
		given[count++] = outside;
	}
	for (const Item *run = runs->starts; run < runs->starts + runs->count; run++) {
		const Entry *entry = run->value == NONE ? NULL : &entries->rows[run->value];

		starts[count] = *run;
		if (entry != NULL && entries->is_set)
			given[count] = entry->is_default ? outside : inside;
		else if (entry != NULL && value_of(entries, entry) != NONE)
			given[count] = (Given){value_of(entries, entry), entry->line};
		else
			given[count] = outside;
		count++;
	}
	given[count] = runs->are_ranges && runs->count > 0 && kind_is_numeric(entries->codec->kind)
	                       ? (Given){NONE, 0}
	                       : outside;
	return count;
}

static bool are_same(const Values *values, uint32_t a, uint32_t b)
{
	return a == b || (a != NONE && b != NONE && values->integers != NULL &&
	                  values->integers[a] == values->integers[b]);
}

/* Drops each key that has the value which it would have without its row. Returns how many stay. */
static size_t drop_needless(Lookup *lookup, Item *starts, size_t count, bool are_ranges)
{
	uint32_t *numbers = lookup->values.numbers, before = lookup->elsewhere;
	size_t kept = 0;

	for (size_t i = 0; i < count; i++) {
		if (are_same(&lookup->values, numbers[i], before))
			continue;
		before = are_ranges ? numbers[i] : before;
		starts[kept] = starts[i];
		numbers[kept++] = numbers[i];
	}
	return kept;
}

/* The reading in the account is one that options can state. */
static void give_account(const TableRead *table, Account *account)
{
	Reading *reading = &account->reading;

	*account = table->account;
	*reading = table->entries.request.reading;
	reading->comments = table->account.reading.comments;
	reading->kind = table->entries.codec->kind;
}

Lookup lookup_read(TableOptions options, const char *fallback)
{
	Lookup lookup = {.keys.codec.kind = options.stated.kind};
	TableRead table = table_read(&options, &policy_for_code, &lookup.keys.codec, NULL);
	Entries *entries = &table.entries;

	make_set_of_valueless(entries);

	/* A listing's own default leaves its plain keys plain. */
	bool fills_holes = entries->is_set || fallback != NULL;

	if (fallback != NULL)
		entries->elsewhere = value_named(entries, fallback);

	Runs runs = runs_find(&table, fills_holes);
	Item *starts = NEW(Item, runs.count + 1);
	Given *given = NEW(Given, runs.count + 2);
	bool are_reals = has_real_keys(&table, &runs);
	size_t count = give_values(entries, &runs, starts, given);

	lookup.values = values_gather(entries, given, count + 1);
	lookup.elsewhere = lookup.values.numbers[count];
	count = drop_needless(&lookup, starts, count, runs.are_ranges);
	if (!are_reals)
		check_integers(entries, starts, count);
	keys_adopt(&lookup.keys, starts, count);
	lookup.keys.are_ranges = runs.are_ranges && lookup.keys.count > 0;
	lookup.keys.are_reals =
		are_reals && lookup.keys.are_ranges && keys_are_integers(&lookup.keys);
	lookup.needs_integers = runs.needs_integers;
	if (options.account != NULL)
		give_account(&table, options.account);
	free(given);
	free(starts);
	free(runs.starts);
	table_read_free(&table);
	return lookup;
}

void lookup_free(Lookup *lookup)
{
	keys_free(&lookup->keys);
	values_free(&lookup->values);
}
