/*
 * usage: race KEYS TRACE
 * Prints the nanoseconds that a search takes with the finger, from the root, with bsearch(3) and
 * with a plain binary search: each the least of several rounds.
 */
#include "../bench/clock.h"
#include "load.h"

enum { ROUNDS = 7, LEAST_SEARCHES = 2000000 };
enum { BY_FINGER, BY_ROOT, BY_BSEARCH, BY_HALVING, WAYS };

static lf_key *keys, *trace;
static size_t key_count, length;

static int compare(const void *a, const void *b)
{
	return lf_compare(*(const lf_key *)a, *(const lf_key *)b);
}

static long by_halving(lf_key key)
{
	size_t low = 0, high = key_count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;
		int order = lf_compare(key, keys[middle]);

		if (order == 0)
			return (long)middle;
		if (order < 0)
			high = middle;
		else
			low = middle + 1;
	}
	return -1;
}

/* Returns the sum of the ranks. Every key of the trace must be in the tree. */
static long replay(int way)
{
	lf_finger finger = lf_FINGER_INIT;
	long sum = 0;

	for (size_t i = 0; i < length && way == BY_FINGER; i++)
		sum += lf_seek(&finger, trace[i]);
	for (size_t i = 0; i < length && way == BY_ROOT; i++)
		sum += lf_find(trace[i]);
	for (size_t i = 0; i < length && way == BY_BSEARCH; i++)
		sum += (lf_key *)bsearch(&trace[i], keys, key_count, sizeof *keys, compare) - keys;
	for (size_t i = 0; i < length && way == BY_HALVING; i++)
		sum += by_halving(trace[i]);
	return sum;
}

int main(int argc, char **argv)
{
	double least[WAYS] = {1e9, 1e9, 1e9, 1e9};

	if (argc != 3)
		return 2;
	keys = load_keys(argv[1], &key_count);
	trace = load_keys(argv[2], &length);
	if (key_count == 0 || length == 0)
		return 1;

	long expected = replay(BY_HALVING);

	for (int turn = 0; turn < ROUNDS * WAYS; turn++) {
		double start = clock_seconds();
		size_t searches = 0;

		for (; searches < LEAST_SEARCHES; searches += length)
			if (replay(turn % WAYS) != expected)
				return 1;

		double each = (clock_seconds() - start) * 1e9 / (double)searches;

		least[turn % WAYS] = each < least[turn % WAYS] ? each : least[turn % WAYS];
	}
	printf("%.1f %.1f %.1f %.1f\n", least[BY_FINGER], least[BY_ROOT], least[BY_BSEARCH],
	       least[BY_HALVING]);
	return 0;
}
