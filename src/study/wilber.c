#include "study/wilber.h"

#include "base/bits.h"
#include "base/memory.h"

enum { UNVISITED = 0, WENT_LEFT = 1, WENT_RIGHT = 2 };

double wilber_bound(const uint32_t *ranks, size_t length, uint32_t key_count)
{
	uint8_t *last_turns = NEW_ZEROED(uint8_t, key_count);
	uint64_t alternations = 0;

	for (size_t i = 0; i < length; i++) {
		for (uint32_t low = 0, high = key_count, node = UINT32_MAX; node != ranks[i];) {
			node = low + (high - low - 1) / 2;

			uint8_t turn = ranks[i] > node ? WENT_RIGHT : WENT_LEFT;

			alternations += (last_turns[node] | turn) == (WENT_LEFT | WENT_RIGHT);
			last_turns[node] = turn;
			low = turn == WENT_RIGHT ? node + 1 : low;
			high = turn == WENT_RIGHT ? high : node;
		}
	}
	free(last_turns);
	return MAX(0, (double)alternations / 2 - key_count);
}
