/*
 * usage: replay KEYS TRACE
 * Searches for each key of the trace, checks the answers against the sorted keys, and prints the
 * finger's moves.
 */
#include "load.h"

static int is_same(lf_key a, lf_key b)
{
#if KEYS == KEYS_STRING
	return strcmp(a, b) == 0;
#else
	return a == b;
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

		while (rank >= 0 && !is_same(keys[rank], trace[i]))
			rank--;
		if (lf_seek(&finger, trace[i]) != rank || lf_find(trace[i]) != rank) {
			printf("wrong answer for line %lu\n", (unsigned long)i + 1);
			return 1;
		}
	}
	printf("%llu\n", (unsigned long long)finger.moves);
	return key_count == lf_COUNT ? 0 : 1;
}
