/* When each key was last touched, in a wide tree of maxima that finds the steps of a staircase. */
#ifndef DYNAMIC_TOUCHES_H
#define DYNAMIC_TOUCHES_H

#include "base/bits.h"
#include "core/tree.h"

/* Only the order of times has a meaning. */
typedef int32_t Time;

enum { TOUCH_FANOUT = 16, MOST_TOUCH_LEVELS = 8 };

/* Level 0 has the keys' times, and each further level the latest of each TOUCH_FANOUT below. */
typedef struct {
	Time *levels[MOST_TOUCH_LEVELS];
	unsigned level_count;
	uint32_t key_count;
	Time now;
} Touches;

/* All keys start with the same time. */
Touches touches_new(uint32_t key_count);
void touches_free(Touches *touches);

/* Makes `now` later than every touch. That may change the times, but keeps their order. */
void touches_tick(Touches *touches);

static inline void touch(Touches *touches, uint32_t key)
{
	Time now = touches->now;

	for (size_t level = 0, count = touches->level_count; level < count; level++) {
		touches->levels[level][key] = now;
		key /= TOUCH_FANOUT;
	}
}

static inline Time touched_at(const Touches *touches, uint32_t key)
{
	return touches->levels[0][key];
}

/* Bit i is set if the ith of TOUCH_FANOUT times is later than the given one. */
static inline uint32_t later_among(const Time *times, Time time)
{
	typedef Time Four __attribute__((vector_size(4 * sizeof(Time)), may_alias));
	const Four *fours = (const void *)times, bits = {1, 2, 4, 8};
	Four later = ((fours[0] > time) & bits) | ((fours[1] > time) & bits << 4) |
	             ((fours[2] > time) & bits << 8) | ((fours[3] > time) & bits << 12);
	uint64_t halves[2];

	/* Each of the four lanes has bits of its own, so an OR of them all joins them. */
	memcpy(halves, &later, sizeof halves);
	halves[0] |= halves[1];
	return (uint32_t)(halves[0] | halves[0] >> 32);
}

/* The nearest key on that side that was touched after the time, or NONE. */
ALWAYS_INLINE uint32_t touched_after(const Touches *touches, Time time, uint32_t key, int side)
{
	unsigned level = 0;
	uint32_t later, first;

	/* Up, until a sibling on that side is later. */
	for (;; key /= TOUCH_FANOUT) {
		uint32_t own = UINT32_C(1) << key % TOUCH_FANOUT;
		uint32_t on_that_side = side == LEFT ? own - 1 : ~(2 * own - 1);

		first = key - key % TOUCH_FANOUT;
		later = later_among(touches->levels[level] + first, time) & on_that_side;
		if (later != 0)
			break;
		if (++level == touches->level_count)
			return NONE;
	}
	/* Down, always to the nearest child that is later. */
	for (;;) {
		key = first + (side == LEFT ? highest_bit(later) : lowest_bit(later));
		if (level == 0)
			return key;
		first = key * TOUCH_FANOUT;
		later = later_among(touches->levels[--level] + first, time);
	}
}

#endif
