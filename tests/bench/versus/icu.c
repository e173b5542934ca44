/*
 * Against ICU's tries, of 8 bits, for the table of the first of ours: the fast one, with and
 * without its macro for ASCII, and the small one. The searches are hex code points on standard
 * input. With an argument, it only prints the tries' bytes.
 *
 * Under RECORDS the table has the five columns of versus.bash. A trie then finds the number of a
 * record in an array, and each search adds up the members.
 */
#include <string.h>
#include <unicode/umutablecptrie.h>

#include "ours.h"

typedef uint32_t Key;

#include "versus.h"

static const UCPTrie *fast_trie, *small_trie;

#ifdef RECORDS
static FIRST(record) records[UINT8_MAX];
static uint32_t record_count;

#define SUM_OF(record)                                                                             \
	((uint32_t)(record).width + (record).cluster + (record).category + (record).picture +      \
	 (record).bidi)
#define OUR_SUM(name)                                                                              \
	static inline uint32_t name##_sum(Key key)                                                 \
	{                                                                                          \
		name##_record record = name##_get(key);                                            \
		return SUM_OF(record);                                                             \
	}
OURS(OUR_SUM)

static inline uint32_t sum_at(uint32_t number)
{
	return SUM_OF(records[number]);
}

static uint32_t number_of(Key point)
{
	FIRST(record) record = FIRST(get)(point);
	uint32_t number = 0;

	while (number < record_count && memcmp(&records[number], &record, sizeof record) != 0)
		number++;
	if (number == UINT8_MAX)
		abort();
	records[number] = record;
	record_count += number == record_count;
	return number;
}

#define VALUE(number) sum_at(number)
#define OUR_VALUE(name) name##_sum(key)
#define RECORD_BYTES (int)(record_count * sizeof *records)
#else
#define RECORD_BYTES 0
#define number_of FIRST(get)
#define VALUE(number) (number)
#define OUR_VALUE(name) name##_get(key)
#endif

#define FAST_GET(trie, key) UCPTRIE_FAST_GET(trie, UCPTRIE_8, (UChar32)(key))

LOOPS(fast, const UCPTrie *trie = fast_trie, VALUE(FAST_GET(trie, key)))
LOOPS(ascii, const UCPTrie *trie = fast_trie,
      VALUE(key < 0x80 ? UCPTRIE_ASCII_GET(trie, UCPTRIE_8, key) : FAST_GET(trie, key)))
LOOPS(small, const UCPTrie *trie = small_trie,
      VALUE(UCPTRIE_SMALL_GET(trie, UCPTRIE_8, (UChar32)key)))

#define OUR_LOOPS(name) LOOPS(name, (void)0, OUR_VALUE(name))
OURS(OUR_LOOPS)

static const UCPTrie *trie_of(UCPTrieType type)
{
	UErrorCode error = U_ZERO_ERROR;
	UMutableCPTrie *draft =
		umutablecptrie_open(number_of(0x10ffff), number_of(0x110000), &error);

	for (UChar32 point = 0; point <= 0x10ffff; point++)
		umutablecptrie_set(draft, point, number_of((Key)point), &error);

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
	return 2 * trie->indexLength + trie->dataLength + RECORD_BYTES;
}

int main(int argc, char **argv)
{
	static Entrant entrants[] = {ENTRANT(fast) ENTRANT(ascii) ENTRANT(small) OURS(ENTRANT)
	                                     RUST_ENTRANT};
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
