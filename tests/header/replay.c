/*
 * usage: replay KEYS TRACE
 * Searches for each key of the trace, checks the answers against the sorted keys, and prints the
 * finger's moves.
 */
#include "load.h"

#if KEYS == KEYS_STRING
#define COMPARED(a, relation, b) (strcmp(a, b) relation 0)
#else
#define COMPARED(a, relation, b) ((a)relation(b))
#endif

/* Whether a search ends at this key, if at no higher one. */
static int answers(lf_key key, lf_key wanted)
{
#ifdef RANGES
	return COMPARED(key, <=, wanted);
#else
	return COMPARED(key, ==, wanted);
#endif
}

int main(int argc, char **argv)
{
	static lf_key *keys, *trace;
	size_t key_count, length;
	lf_finger finger = lf_FINGER_INIT;

	if (argc != 3)
		return 2;
	keys = load_keys(argv[1], &key_count);
	trace = load_keys(argv[2], &length);
	for (size_t i = 0; i < length; i++) {
		long rank = (long)key_count - 1;

		while (rank >= 0 && !answers(keys[rank], trace[i]))
			rank--;
		if (lf_seek(&finger, trace[i]) != rank || lf_find(trace[i]) != rank) {
			printf("wrong answer for line %lu\n", (unsigned long)i + 1);
			return 1;
		}
	}
	printf("%llu\n", (unsigned long long)finger.moves);
	return key_count == lf_COUNT ? 0 : 1;
}
