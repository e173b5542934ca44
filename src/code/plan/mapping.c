#include "code/plan/mapping.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/utf8.h"
#include "core/kinds/ip.h"

enum { ADDRESS_BYTES = 16, WORD_BYTES = 8 };

/* The addresses with one high half get a search of their own, if they have this share of ranges. */
enum { CROWDED_SHARE = 16, FEWEST_CROWDED = 4 };

uint64_t least_absent(const uint64_t *integers, size_t count)
{
	bool *is_taken = NEW_ZEROED(bool, count + 1);
	size_t least = 0;

	for (size_t i = 0; i < count; i++)
		if (integers[i] <= count)
			is_taken[integers[i]] = true;
	while (is_taken[least])
		least++;
	free(is_taken);
	return least;
}

size_t run_at(const WordRuns *runs, size_t first, size_t end, uint64_t word)
{
	for (size_t count = end - first; count > 1; count -= count / 2)
		first += run_first(runs, first + count / 2) <= word ? count / 2 : 0;
	return first;
}

/* Words must not fall. A run that starts where the last one does takes its place. */
static void add_run(WordRuns *runs, uint64_t word, uint64_t code)
{
	if (runs->count > 0 && run_first(runs, runs->count - 1) == word)
		runs->count--;
	if (runs->count > 0 && runs->items[runs->count - 1].value == code)
		return;
	RESERVE(runs->items, runs->capacity, runs->count + 1);
	runs->items[runs->count++] = (Item){word, code};
}

static void add_whole(Mapping *mapping, Span key, uint64_t code)
{
	RESERVE(mapping->whole_codes, mapping->whole_capacity, mapping->whole.count + 1);
	mapping->whole_codes[mapping->whole.count] = code;
	(void)pool_append(&mapping->whole, key);
}

static uint64_t code_of(const Mapping *mapping, uint32_t rank)
{
	return mapping->codes->items[mapping->codes->firsts[rank]];
}

static uint64_t word_of(const Mapping *mapping, uint32_t rank)
{
	const TypedKeys *typed = &mapping->typed;
	KeyCode code = typed->keys->codes[rank];
	KeyBuffer buffer;

	if (typed->type == C_STRING)
		return word_of_text(codec_spell(&typed->keys->codec, code, &buffer));
	if (typed->type == C_DOUBLE)
		return code == CODE_OF_NO_BOTTOM ? 0 : word_of_double(typed_bits(typed, code));
	return typed_bits(typed, code) - mapping->origin;
}

/*
 * Signed keys count from 0, or from the first if that is negative. Those below wrap around to the
 * top, where they often join the keys above the table, and need no test of their own.
 */
static void map_numbers(Mapping *mapping)
{
	const Codes *codes = mapping->codes;
	const TypedKeys *typed = &mapping->typed;
	bool is_signed = typed->type == C_SIGNED, are_ranges = typed->keys->are_ranges;
	uint64_t below = mapping->elsewhere;
	uint32_t rank = 0;

	if (is_signed && are_ranges && word_of(mapping, 0) == SIGN_BIT && codes->firsts[1] == 1)
		below = code_of(mapping, rank++);
	if (is_signed && rank < typed->reachable && word_of(mapping, rank) > INT64_MAX)
		mapping->origin = word_of(mapping, rank);
	add_run(&mapping->words, 0, below);
	for (; rank < typed->reachable; rank++) {
		uint64_t word = word_of(mapping, rank);

		for (size_t i = codes->firsts[rank]; i < codes->firsts[rank + 1]; i++)
			add_run(&mapping->words, word + (i - codes->firsts[rank]), codes->items[i]);
		if (!are_ranges && word < mapping->words.last)
			add_run(&mapping->words, word + 1, below);
	}
	if (is_signed && mapping->origin != SIGN_BIT)
		add_run(&mapping->words, SIGN_BIT - mapping->origin, below);
}

static Span address_bytes(Address address, char *bytes)
{
	for (unsigned i = 0; i < ADDRESS_BYTES; i++)
		bytes[i] =
			(char)((i < WORD_BYTES ? address.high : address.low) >> (56 - i % 8 * 8));
	return (Span){bytes, ADDRESS_BYTES};
}

/* Lists the keys as whole ones. A plain address becomes a range of one. */
static void list_whole(Mapping *mapping)
{
	const Keys *keys = mapping->typed.keys;
	KeyBuffer buffer;

	for (uint32_t rank = 0; rank < keys->count; rank++) {
		uint64_t code = code_of(mapping, rank);

		if (mapping->typed.type == C_STRING) {
			add_whole(mapping, codec_spell(&keys->codec, keys->codes[rank], &buffer),
			          code);
			continue;
		}

		Address address = address_of(&keys->codec, keys->codes[rank]);

		add_whole(mapping, address_bytes(address, buffer.bytes), code);
		address.high += ++address.low == 0;
		if (!keys->are_ranges && (address.high | address.low) != 0)
			add_whole(mapping, address_bytes(address, buffer.bytes),
			          mapping->elsewhere);
	}
}

static size_t end_of_word(const Pool *keys, size_t first)
{
	size_t end = first + 1;

	while (end < keys->count &&
	       word_of_text(pool_get(keys, end)) == word_of_text(pool_get(keys, first)))
		end++;
	return end;
}

/* Whether the key is the least that has its word. */
static bool starts_word(const Mapping *mapping, Span key)
{
	return mapping->typed.type == C_STRING ? key.size <= WORD_BYTES
	                                       : word_of_text(span_after(key, WORD_BYTES)) == 0;
}

/* The first of the addresses whose high half is to have a search, or else their count. */
static size_t find_crowded(const Mapping *mapping, const Pool *keys)
{
	size_t found = keys->count, most = MAX(keys->count / CROWDED_SHARE, FEWEST_CROWDED - 1);

	for (size_t first = 0, end; first < keys->count && mapping->typed.type == C_IPV6;
	     first = end) {
		end = end_of_word(keys, first);
		if (end - first > most) {
			most = end - first;
			found = first;
		}
	}
	return found;
}

/* Ranges of wide keys become runs of their first words. Only those that tie stay whole. */
static void map_wide_ranges(Mapping *mapping)
{
	Pool keys = mapping->whole;
	uint64_t *codes = mapping->whole_codes;
	size_t crowded = find_crowded(mapping, &keys);
	char bytes[ADDRESS_BYTES];

	mapping->whole = (Pool){0};
	mapping->whole_codes = NULL;
	mapping->whole_capacity = 0;
	add_run(&mapping->words, 0, mapping->elsewhere);
	for (size_t first = 0, end; first < keys.count; first = end) {
		uint64_t word = word_of_text(pool_get(&keys, first));
		uint64_t before = first > 0 ? codes[first - 1] : mapping->elsewhere;

		end = end_of_word(&keys, first);
		if (first == crowded) {
			mapping->crowded_high = word;
			add_run(&mapping->lows, 0, before);
			for (size_t i = first; i < end; i++)
				add_run(&mapping->lows,
				        word_of_text(span_after(pool_get(&keys, i), WORD_BYTES)),
				        codes[i]);
		} else if (!starts_word(mapping, pool_get(&keys, end - 1))) {
			Span least = address_bytes((Address){word, 0}, bytes);

			least.size = mapping->typed.type == C_STRING ? WORD_BYTES : ADDRESS_BYTES;
			if (mapping->whole.count == 0 ||
			    mapping->whole_codes[mapping->whole.count - 1] != before)
				add_whole(mapping, least, before);
			for (size_t i = first; i < end; i++)
				add_whole(mapping, pool_get(&keys, i), codes[i]);
			add_run(&mapping->words, word, mapping->tie);
			if (word++ == UINT64_MAX)
				break;
		}
		add_run(&mapping->words, word, codes[end - 1]);
	}
	pool_free(&keys);
	free(codes);
}

/* A search in a gap between plain keys ends just past the key before. */
static void locate_targets(Mapping *mapping)
{
	const Keys *keys = mapping->typed.keys;
	size_t count = 2 * (size_t)keys->count + 1;
	WordRuns *both[] = {&mapping->words, &mapping->lows};

	for (size_t i = 0; i < COUNT_OF(both) && both[i]->count > 0; i++)
		both[i]->run_of = memset(NEW(uint32_t, count), 0xff, count * sizeof(uint32_t));
	mapping->words.run_of[0] = mapping->origin != 0 ? (uint32_t)mapping->words.count - 1 : 0;
	for (uint32_t rank = 0; rank < mapping->typed.reachable; rank++) {
		uint64_t word = word_of(mapping, rank);
		bool is_low = mapping->lows.count > 0 && word == mapping->crowded_high;
		WordRuns *runs = both[is_low];

		if (is_low)
			word = address_of(&keys->codec, keys->codes[rank]).low;
		for (unsigned past = 0; past <= !keys->are_ranges; past++)
			runs->run_of[target_of_rank(rank) + past] =
				(uint32_t)run_at(runs, 0, runs->count, word + past);
	}
}

Mapping mapping_of(const TypedKeys *typed, const Codes *codes, bool is_caseless)
{
	Mapping mapping = {*typed, codes, .is_caseless = is_caseless};
	const Keys *keys = typed->keys;
	CType type = typed->type;

	mapping.elsewhere = code_of(&mapping, keys->count);
	mapping.tie = least_absent(codes->items, codes->firsts[keys->count] + 1);
	mapping.words.last = type == C_IPV4 ? UINT32_MAX : UINT64_MAX;
	mapping.lows.last = UINT64_MAX;
	if (c_type_is_wide(type))
		list_whole(&mapping);
	else
		map_numbers(&mapping);
	if (type == C_IPV6 || (type == C_STRING && keys->are_ranges))
		map_wide_ranges(&mapping);
	if (mapping.words.items == NULL)
		return mapping;
	locate_targets(&mapping);
	mapping.has_code_points =
		keys->codec.kind == KEYS_HEX &&
		run_first(&mapping.words, mapping.words.count - 1) <= LAST_CODE_POINT + 1;
	return mapping;
}

void mapping_free(Mapping *mapping)
{
	free(mapping->words.items);
	free(mapping->words.run_of);
	free(mapping->lows.items);
	free(mapping->lows.run_of);
	pool_free(&mapping->whole);
	free(mapping->whole_codes);
}
