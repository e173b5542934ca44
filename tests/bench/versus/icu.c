/*
 * Against ICU's fast and small tries, of 8 bits, for the table of the first of ours. The searches
 * are hex code points on standard input. With an argument, it only prints the tries' bytes.
 */
#include <unicode/umutablecptrie.h>

#include "ours.h"

typedef uint32_t Key;

#include "versus.h"

static const UCPTrie *fast_trie, *small_trie;

LOOPS(fast, const UCPTrie *trie = fast_trie, UCPTRIE_FAST_GET(trie, UCPTRIE_8, (UChar32)key))
LOOPS(small, const UCPTrie *trie = small_trie, UCPTRIE_SMALL_GET(trie, UCPTRIE_8, (UChar32)key))

#define OUR_LOOPS(name) LOOPS(name, (void)0, name##_get(key))
OURS(OUR_LOOPS)

static const UCPTrie *trie_of(UCPTrieType type)
{
	UErrorCode error = U_ZERO_ERROR;
	UMutableCPTrie *draft =
		umutablecptrie_open(FIRST(get)(0x10ffff), FIRST(get)(0x110000), &error);

	for (UChar32 point = 0; point <= 0x10ffff; point++)
		umutablecptrie_set(draft, point, FIRST(get)((Key)point), &error);

	const UCPTrie *trie =
		umutablecptrie_buildImmutable(draft, type, UCPTRIE_VALUE_BITS_8, &error);

	umutablecptrie_close(draft);
	if (U_FAILURE(error))
		abort();
	return trie;
}

/* Of its arrays alone. */
static int bytes_of(const UCPTrie *trie)
{
	return 2 * trie->indexLength + trie->dataLength;
}

int main(int argc, char **argv)
{
	static Entrant entrants[] = {ENTRANT(fast) ENTRANT(small) OURS(ENTRANT) RUST_ENTRANT};
	char line[32];

	(void)argv;
	fast_trie = trie_of(UCPTRIE_TYPE_FAST);
	small_trie = trie_of(UCPTRIE_TYPE_SMALL);
	if (argc > 1)
		return printf("%d %d\n", bytes_of(fast_trie), bytes_of(small_trie)) < 0;
	while (search_count < MOST_SEARCHES && fgets(line, sizeof line, stdin) != NULL)
		searches[search_count++] = (Key)strtoul(line, NULL, 16);
	return COMPARE(entrants);
}
