#include "read/trace/visits.h"

#include <stdbool.h>
#include <stdint.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/random.h"
#include "read/trace/counting.h"

enum { HISTORIES = 3, GUESS_BITS = 12 };

/*
 * A small model of a CPU's branch predictor, which guesses each symbol from those before it. As in
 * TAGE (Seznec and Michaud), the longest history that was met before decides, and a surprise earns
 * a place for the next longer one. An all-zero Predictor knows nothing.
 */
typedef struct {
	uint64_t histories[HISTORIES]; /* hashes of the last few symbols, the fewest first */
	struct Guess {
		uint32_t symbol;
		uint16_t tag;
		uint8_t trust;
	} guesses[HISTORIES][1 << GUESS_BITS];
	uint64_t surprises;
} Predictor;

enum { MOST_TRUST = 3 };

static void predictor_see(Predictor *predictor, uint32_t symbol)
{
	/* A symbol has left a history after 64 / shift more: 1, 6 and 32. */
	static const unsigned shifts[HISTORIES] = {63, 11, 2};
	struct Guess *guesses[HISTORIES];
	uint16_t tags[HISTORIES];
	unsigned longest = 0;

	for (unsigned i = 0; i < HISTORIES; i++) {
		uint64_t hash = scramble(predictor->histories[i]);

		guesses[i] = &predictor->guesses[i][hash >> (64 - GUESS_BITS)];
		tags[i] = (uint16_t)hash;
		longest = guesses[i]->tag == tags[i] ? i : longest;
		predictor->histories[i] =
			(predictor->histories[i] << shifts[i]) + 2 * scramble(symbol + 1);
	}

	struct Guess *guess = guesses[longest];

	if (guess->symbol == symbol) {
		guess->trust = (uint8_t)(guess->trust + (guess->trust < MOST_TRUST));
		return;
	}
	predictor->surprises++;
	for (unsigned i = longest; i <= longest + 1 && i < HISTORIES; i++) {
		if (guesses[i]->trust > 0)
			guesses[i]->trust--;
		else
			*guesses[i] = (struct Guess){symbol, tags[i], 0};
	}
}

/* The predictor is tried on so many searches. */
enum { MOST_PREDICTED = 2000000 };

typedef struct {
	uint64_t key; /* as identity_of has it */
	Target target;
} Search;

typedef struct {
	Keys *keys;
	Counter counter;
	uint64_t *repeats;
	Search *lasts; /* by finger */
	size_t finger_count, finger_capacity;
	Predictor *when, *where;
	uint64_t predicted, moves;
	SearchLog *log;
} Visiting;

/* Keys that pass through the pool get a new code each time, so a hash must tell them apart. */
static uint64_t identity_of(const Visiting *visiting, KeyCode key)
{
	const Codec *codec = &visiting->keys->codec;

	return code_is_pooled(codec, key) ? hash_span(codec_pooled(codec, key), 1) : key;
}

static void forget_keys(const Visiting *visiting)
{
	if (visiting->log == NULL)
		pool_drop_transient(&visiting->keys->codec.spellings);
}

static void log_searches(SearchLog *log, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	RESERVE(log->codes, log->capacity, log->count + count);
	log->fingers = memory_resize(log->fingers, log->capacity, sizeof *log->fingers);
	memcpy(log->codes + log->count, keys, count * sizeof *keys);
	memcpy(log->fingers + log->count, fingers, count * sizeof *fingers);
	log->count += count;
}

static void follow(Visiting *visiting, uint32_t finger, Search search)
{
	RESERVE(visiting->lasts, visiting->finger_capacity, (size_t)finger + 1);
	/* A finger's first search repeats nothing, so it comes after one for some other key. */
	while (visiting->finger_count <= finger)
		visiting->lasts[visiting->finger_count++] = (Search){~search.key, NONE};

	Search last = visiting->lasts[finger];
	bool moves = last.target != search.target;

	visiting->lasts[finger] = search;
	visiting->repeats[search.target] += last.key == search.key;
	if (visiting->predicted++ >= MOST_PREDICTED)
		return;
	visiting->moves += moves;
	predictor_see(visiting->when, moves);
	predictor_see(visiting->where, moves ? search.target : NONE);
}

static void take_searches(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	Visiting *visiting = context;
	Target targets[BATCH];

	keys_find(visiting->keys, keys, count, targets);
	counter_add_searches(&visiting->counter, targets, fingers, count);
	for (size_t i = 0; i < count; i++)
		follow(visiting, fingers[i], (Search){identity_of(visiting, keys[i]), targets[i]});
	if (visiting->log != NULL)
		log_searches(visiting->log, keys, fingers, count);
	forget_keys(visiting);
}

static void take_pairs(void *context, const PairBatch *batch)
{
	Visiting *visiting = context;
	Target targets[2 * BATCH];

	keys_find(visiting->keys, batch->ends, 2 * batch->count, targets);
	count_pair_batch(&visiting->counter, batch, targets);
	for (size_t i = 0; i < batch->count; i++)
		if (!batch->is_from_root[i] &&
		    identity_of(visiting, batch->ends[2 * i]) ==
		            identity_of(visiting, batch->ends[2 * i + 1]))
			visiting->repeats[targets[2 * i]] += batch->counts[i];
	forget_keys(visiting);
}

static void take_finger(void *context, uint32_t finger, const KeyCode ends[2], Place place)
{
	Visiting *visiting = context;
	Target targets[2];

	(void)place;
	keys_find(visiting->keys, ends, 2, targets);
	counter_add_finger(&visiting->counter, finger, (Finger){targets[0], targets[1]});
}

Visits visits_read(char *const *paths, size_t count, TraceOptions options, Keys *keys,
                   SearchLog *log)
{
	uint32_t targets = 2 * keys->count + 1;
	Visiting visiting = {keys, .repeats = NEW_ZEROED(uint64_t, targets),
	                     .when = NEW_ZEROED(Predictor, 1), .where = NEW_ZEROED(Predictor, 1),
	                     .log = log};
	Source source = {options, &keys->codec,
	                 .sink = {take_searches, take_pairs, take_finger, .context = &visiting}};

	forget_keys(&visiting);
	for (size_t i = 0; i < count; i++)
		source_read(&source, paths[i]);
	source_finish(&source);

	Visits visits = {counter_finish(&visiting.counter, targets, NULL), visiting.repeats,
	                 (double)visiting.when->surprises / (double)MAX(visiting.moves, 1),
	                 (double)visiting.where->surprises / (double)MAX(visiting.moves, 1)};

	/* Counts of ranges do not tell whether the very key came again. */
	if ((source.holdings & HOLDS_RANGES) != 0)
		memset(visits.repeats, 0, targets * sizeof *visits.repeats);
	source_free(&source);
	free(visiting.lasts);
	free(visiting.when);
	free(visiting.where);
	return visits;
}

void visits_free(Visits *visits)
{
	counts_free(&visits->counts);
	free(visits->repeats);
}
