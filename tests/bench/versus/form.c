/* Against lftree's header with the prefix tree, and its values. The searches are hex numbers. */
#include "ours.h"

typedef uint64_t Key;

#include "versus.h"

static inline uint64_t tree_get(tree_finger *finger, Key key)
{
	long rank = tree_seek(finger, (tree_key)key);

	return rank < 0 ? tree_NONE : tree_values[rank];
}

LOOPS(tree, tree_finger finger = tree_FINGER_INIT, tree_get(&finger, key))

#define OUR_LOOPS(name)                                                                            \
	LOOPS(name, name##_finger finger = name##_FINGER_INIT, name##_get_from(&finger, key))
OURS(OUR_LOOPS)

int main(void)
{
	static Entrant entrants[] = {ENTRANT(tree) OURS(ENTRANT) RUST_ENTRANT};
	char line[32];

	while (search_count < MOST_SEARCHES && fgets(line, sizeof line, stdin) != NULL)
		searches[search_count++] = strtoull(line, NULL, 16);
	return COMPARE(entrants);
}
