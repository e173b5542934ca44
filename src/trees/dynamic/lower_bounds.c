/* Costs that no search tree can beat, however it is rotated. */
#include "trees/dynamic/dynamic.h"

#include "base/memory.h"
#include "trees/dynamic/touches.h"

uint64_t signed_bound(Sequence sequence, int side)
{
	Touches touches = touches_new(sequence.key_count);
	uint32_t *steps = NEW(uint32_t, sequence.key_count);
	uint64_t total = 0;

	for (size_t i = 0; i < sequence.length; i++) {
		/* The right side is the left side of the mirror image. */
		uint32_t key = side == LEFT ? sequence.ranks[i]
		                            : sequence.key_count - 1 - sequence.ranks[i];
		size_t count = 0;

		touches_tick(&touches);
		while (key != NONE) {
			steps[count++] = key;
			key = touched_after(&touches, touched_at(&touches, key), key, LEFT);
		}
		total += count - 1;
		while (count > 0)
			touch(&touches, steps[--count]);
	}
	free(steps);
	touches_free(&touches);
	return total;
}

double alternation_bound(Sequence sequence)
{
	enum { WENT_LEFT = 1, WENT_RIGHT = 2 };
	uint8_t *last_turns = NEW_ZEROED(uint8_t, sequence.key_count);
	uint64_t alternations = 0;

	for (size_t i = 0; i < sequence.length; i++) {
		uint32_t key = sequence.ranks[i], low = 0, high = sequence.key_count;

		for (uint32_t node = NONE; node != key;) {
			node = low + (high - low - 1) / 2;

			uint8_t turn = key > node ? WENT_RIGHT : WENT_LEFT;

			alternations += (last_turns[node] | turn) == (WENT_LEFT | WENT_RIGHT);
			last_turns[node] = turn;
			low = turn == WENT_RIGHT ? node + 1 : low;
			high = turn == WENT_RIGHT ? high : node;
		}
	}
	free(last_turns);
	return MAX(0, (double)alternations / 2 - sequence.key_count);
}

/*
 * How often the two staircases take turns. The one that is behind in time leaps to its first step
 * that is later than the other's, so a long run of steps on one side is passed at once.
 */
static uint64_t count_turns(const Touches *touches, uint32_t key)
{
	uint32_t left = touched_after(touches, touched_at(touches, key), key, LEFT);
	uint32_t right = touched_after(touches, touched_at(touches, key), key, RIGHT);
	uint64_t turns = 0;

	for (; left != NONE && right != NONE; turns++) {
		if (touched_at(touches, left) < touched_at(touches, right))
			left = touched_after(touches, touched_at(touches, right), left, LEFT);
		else
			right = touched_after(touches, touched_at(touches, left), right, RIGHT);
	}
	return turns;
}

uint64_t funnel_bound(Sequence sequence)
{
	Touches touches = touches_new(sequence.key_count);
	uint64_t total = 0;

	for (size_t i = 0; i < sequence.length; i++) {
		touches_tick(&touches);
		total += count_turns(&touches, sequence.ranks[i]);
		touch(&touches, sequence.ranks[i]);
	}
	touches_free(&touches);
	return total;
}
