/* Adds up searches and pairs into Counts. */
#include "core/counter.h"

#include "base/bits.h"
#include "base/memory.h"

static uint64_t pack(uint32_t from, uint32_t to)
{
	return (uint64_t)from << 32 | to;
}

/* `times` is NULL for once each. */
static inline void add_packed(Counter *counter, const uint64_t *pairs, const uint64_t *times,
                              size_t count)
{
	size_t starts[BATCH];

	map_reserve(&counter->pairs, count);
	map_prefetch(&counter->pairs, pairs, count, starts);

	Map map = counter->pairs; /* a local copy stays in registers */

	for (size_t i = 0; i < count; i++)
		map_claim(&map, pairs[i], starts[i])->value += times == NULL ? 1 : times[i];
	counter->pairs = map;
}

static void make_room_for_key(Counter *counter, uint32_t key)
{
	enum { STEP = 1024 };
	size_t count = (size_t)round_up((uint64_t)key + 1, STEP);

	RESERVE(counter->firsts, counter->first_capacity, count);
	memset(counter->firsts + counter->first_count, 0,
	       (count - counter->first_count) * sizeof(FirstSuccessor));
	counter->first_count = count;
}

/* Counts the pair if it has its key's first successor, or can be that. It does not branch. */
static inline bool count_as_first(FirstSuccessor *first, uint32_t to)
{
	FirstSuccessor old = *first;
	uint32_t own = old.to | (to & (0U - (old.count == 0)));
	uint32_t fits = (uint32_t)(own == to) & (uint32_t)(old.count != UINT32_MAX);

	*first = (FirstSuccessor){own, old.count + fits};
	return fits;
}

static void count_transitions(Counter *counter, const uint32_t *from, const uint32_t *to,
                              size_t count)
{
	uint64_t others[BATCH];
	size_t other_count = 0;

	for (size_t i = 0; i < count; i++) {
		if (from[i] >= counter->first_count)
			make_room_for_key(counter, from[i]);
		__builtin_prefetch(&counter->firsts[from[i]]);
	}

	FirstSuccessor *firsts = counter->firsts;

	/* The others are gathered apart, so that no address here waits for a count. */
	for (size_t start = 0; start < count; start += 64) {
		uint64_t left = 0;

		for (size_t i = start, end = MIN(count, start + 64); i < end; i++)
			left |= (uint64_t)!count_as_first(&firsts[from[i]], to[i]) << i % 64;
		for (; left != 0; left &= left - 1)
			others[other_count++] =
				pack(from[start + lowest_bit(left)], to[start + lowest_bit(left)]);
	}
	if (other_count > 0)
		add_packed(counter, others, NULL, other_count);
}

static bool has_one_finger(const uint32_t *fingers, size_t count)
{
	return count > 1 && memcmp(fingers, fingers + 1, (count - 1) * sizeof *fingers) == 0;
}

void counter_add_searches(Counter *counter, const uint32_t *keys, const uint32_t *fingers,
                          size_t count)
{
	uint32_t from[BATCH], to[BATCH];
	size_t transitions = 0;

	RESERVE(counter->fingers, counter->finger_capacity, counter->finger_count + count);

	Finger *all = counter->fingers;

	if (has_one_finger(fingers, count) && fingers[0] < counter->finger_count) {
		count_transitions(counter, &all[fingers[0]].last, keys, 1);
		count_transitions(counter, keys, keys + 1, count - 1);
		all[fingers[0]].last = keys[count - 1];
		return;
	}
	for (size_t i = 0; i < count; i++) {
		if (fingers[i] == counter->finger_count) {
			all[counter->finger_count++].first = keys[i];
		} else {
			from[transitions] = all[fingers[i]].last;
			to[transitions++] = keys[i];
		}
		all[fingers[i]].last = keys[i];
	}
	if (transitions > 0)
		count_transitions(counter, from, to, transitions);
}

void counter_add_pairs(Counter *counter, const Pair *pairs, size_t count)
{
	uint64_t packed[BATCH], times[BATCH];
	size_t kept = 0;

	for (size_t i = 0; i < count; i++) {
		packed[kept] = pack(pairs[i].from, pairs[i].to);
		times[kept] = pairs[i].count;
		kept += pairs[i].count > 0;
	}
	if (kept > 0)
		add_packed(counter, packed, times, kept);
}

void counter_add_finger(Counter *counter, uint32_t finger, Finger ends)
{
	counter_add_searches(counter, &ends.first, &finger, 1);
	counter->fingers[finger].last = ends.last;
}

static void *copy_of(const void *array, size_t count, size_t size)
{
	void *copy = memory_new(count, size);

	return count == 0 ? copy : memcpy(copy, array, count * size);
}

Counts counter_snapshot(const Counter *counter, uint32_t key_count)
{
	Counter copy = *counter;

	copy.pairs.slots = copy_of(copy.pairs.slots, copy.pairs.capacity, sizeof(Item));
	copy.firsts = copy_of(copy.firsts, copy.first_count, sizeof(FirstSuccessor));
	copy.fingers = copy_of(copy.fingers, copy.finger_count, sizeof(Finger));
	return counter_finish(&copy, key_count, NULL);
}

static uint32_t ranked(const uint32_t *rank_of, uint32_t number)
{
	return rank_of == NULL ? number : rank_of[number];
}

static void add_from_root(Counts *counts, uint32_t key, uint64_t count)
{
	if (counts->from_root == NULL)
		counts->from_root = NEW_ZEROED(uint64_t, counts->key_count);
	counts->from_root[key] += count;
}

/* Makes the counts those of the hash table, which it empties. */
static void take_hashed(Counts *counts, Map *pairs, const uint32_t *rank_of)
{
	size_t item_count;
	Item *items = map_take_items(pairs, &item_count);
	/* With the two ranks packed tightly, the sort takes fewer passes. */
	unsigned bits = bit_length(counts->key_count);

	for (const Item *item = items; item < items + item_count; item++) {
		uint32_t from = (uint32_t)(item->key >> 32),
			 to = ranked(rank_of, (uint32_t)item->key);

		if (from == NONE)
			add_from_root(counts, to, item->value);
		else
			items[counts->pair_count++] =
				(Item){(uint64_t)ranked(rank_of, from) << bits | to, item->value};
	}
	sort_items(items, counts->pair_count);

	_Static_assert(sizeof(Pair) == sizeof(Item), "pairs replace the items in place");
	for (Item *item = items; item < items + counts->pair_count; item++) {
		uint64_t from = item->key >> bits;
		Pair pair = {(uint32_t)from, (uint32_t)(item->key - (from << bits)), item->value};

		memcpy(item, &pair, sizeof pair);
	}
	counts->pairs = (void *)items;
}

/* Puts the first successors under the ranks of their keys, and makes them ranks too. */
static void rank_firsts(Counter *counter, uint32_t key_count, const uint32_t *rank_of)
{
	FirstSuccessor *by_rank = memory_new_table(key_count, sizeof *by_rank);

	for (uint32_t key = 0; key < key_count; key++) {
		FirstSuccessor first =
			key < counter->first_count ? counter->firsts[key] : (FirstSuccessor){0};

		by_rank[rank_of[key]] = (FirstSuccessor){rank_of[first.to], first.count};
	}
	free(counter->firsts);
	counter->firsts = by_rank;
	counter->first_count = key_count;
}

static void merge_firsts(Counts *counts, const FirstSuccessor *firsts, size_t first_count)
{
	Pair *merged = memory_new_table(counts->pair_count + first_count, sizeof *merged),
	     *end = merged;
	const Pair *other = counts->pairs, *others_end = other + counts->pair_count;

	for (uint32_t from = 0; from < first_count; from++) {
		Pair pair = {from, firsts[from].to, firsts[from].count};

		while (other < others_end && pack(other->from, other->to) < pack(from, pair.to))
			*end++ = *other++;
		if (other < others_end && pack(other->from, other->to) == pack(from, pair.to))
			pair.count += other++->count;
		*end = pair;
		end += pair.count > 0;
	}
	while (other < others_end)
		*end++ = *other++;
	free(counts->pairs);
	counts->pairs = merged;
	counts->pair_count = (size_t)(end - merged);
}

Counts counter_finish(Counter *counter, uint32_t key_count, const uint32_t *rank_of)
{
	Counts counts = {.key_count = key_count,
	                 .fingers = counter->fingers,
	                 .finger_count = counter->finger_count};

	take_hashed(&counts, &counter->pairs, rank_of);
	/* The rows of a table are all hashed, and need no second copy. */
	if (counter->first_count > 0 && rank_of != NULL)
		rank_firsts(counter, key_count, rank_of);
	if (counter->first_count > 0)
		merge_firsts(&counts, counter->firsts, MIN(counter->first_count, key_count));
	free(counter->firsts);
	for (size_t i = 0; i < counts.finger_count; i++) {
		Finger *finger = &counts.fingers[i];

		*finger = (Finger){ranked(rank_of, finger->first), ranked(rank_of, finger->last)};
	}
	*counter = (Counter){0};
	return counts;
}

Counts counts_renumbered(const Counts *counts, uint32_t key_count, const uint32_t *number_of)
{
	Counter counter = {0};
	Pair pairs[BATCH];

	for (size_t start = 0; start < counts->pair_count; start += BATCH) {
		size_t count = MIN(BATCH, counts->pair_count - start);

		for (size_t i = 0; i < count; i++) {
			Pair pair = counts->pairs[start + i];

			pairs[i] = (Pair){number_of[pair.from], number_of[pair.to], pair.count};
		}
		counter_add_pairs(&counter, pairs, count);
	}
	for (uint32_t i = 0; i < counts->finger_count; i++) {
		Finger finger = counts->fingers[i];

		counter_add_finger(&counter, i,
		                   (Finger){number_of[finger.first], number_of[finger.last]});
	}

	Counts renumbered = counter_finish(&counter, key_count, NULL);

	for (uint32_t key = 0; key < counts->key_count && counts->from_root != NULL; key++)
		add_from_root(&renumbered, number_of[key], counts->from_root[key]);
	return renumbered;
}

void counter_free(Counter *counter)
{
	map_free(&counter->pairs);
	free(counter->firsts);
	free(counter->fingers);
	*counter = (Counter){0};
}

static void count_searches(void *counter, const uint32_t *keys, const uint32_t *fingers,
                           size_t count)
{
	counter_add_searches(counter, keys, fingers, count);
}

void relayed_add_searches(RelayedCounter *relayed, const uint32_t *keys, const uint32_t *fingers,
                          size_t count)
{
	if (relayed->relay == NULL)
		relayed->relay = relay_new(count_searches, &relayed->counter);
	relay_pass(relayed->relay, keys, fingers, count);
}

Counter *relayed_drain(RelayedCounter *relayed)
{
	if (relayed->relay != NULL)
		relay_free(relayed->relay);
	relayed->relay = NULL;
	return &relayed->counter;
}
