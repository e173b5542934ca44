/* The numbers that a member keeps for each key: its values, or their offsets from the keys. */
#include "code/values/codebook.h"

#include "base/bits.h"
#include "base/memory.h"

/* An offset differs for each key of a range, so the ranges may have only so many keys in all. */
enum { KEYS_PER_RANGE = 2, MORE_KEYS = 256 };

static uint64_t first_key(const TypedKeys *typed, uint32_t rank)
{
	return typed_bits(typed, typed->keys->codes[rank]);
}

/* UINT64_MAX stands for any more, and for a range that has no bottom or no top. */
static uint64_t width_of(const TypedKeys *typed, uint32_t rank)
{
	if (!typed->keys->are_ranges)
		return 1;
	if (rank + 1 >= typed->reachable ||
	    (typed->keys->codec.kind == KEYS_DEC && typed->keys->codes[rank] == CODE_OF_NO_BOTTOM))
		return UINT64_MAX;
	return first_key(typed, rank + 1) - first_key(typed, rank);
}

uint32_t usual_value(const Column *column, const TypedKeys *typed)
{
	uint32_t widest = 0;

	if (column->has_holes || column->elsewhere != NONE || !c_type_is_integer(typed->type))
		return column->has_holes ? NONE : column->elsewhere;
	for (uint32_t rank = 1; rank < typed->reachable; rank++)
		widest = width_of(typed, rank) > width_of(typed, widest) ? rank : widest;
	return column->values.numbers[widest];
}

/* The usual value is the same for many keys, and so is kept as it is. */
static bool takes_offset(const Member *member, uint32_t number)
{
	return member->is_offset && number != NONE && number != member->usual;
}

Slots slots_for(const Member *members, size_t count, const TypedKeys *typed)
{
	Slots slots = {typed, NEW(size_t, (size_t)typed->keys->count + 1), 0};

	for (uint32_t rank = 0; rank < typed->keys->count; rank++) {
		bool has_offset = false;

		for (const Member *member = members; member < members + count; member++)
			has_offset |= takes_offset(member, member->column->values.numbers[rank]);
		slots.firsts[rank] = slots.count;
		slots.count += has_offset ? (size_t)width_of(typed, rank) : 1;
	}
	slots.firsts[typed->keys->count] = slots.count++;
	return slots;
}

uint64_t number_in_part(const Member *member, unsigned part, uint32_t number)
{
	const uint64_t *starts = member->item_starts;

	if (member->kind == MEMBER_SEQUENCE)
		return part == 0 ? starts[number] : starts[number + 1] - starts[number] + 1;
	if (member->kind == MEMBER_EXPRESSION)
		return number;
	return value_integer(&member->column->values, member->type, number);
}

/*
 * Makes the least offset 0. Holes that give the key have the offset 0 themselves. `changed` has the
 * bits in which some value differs from its key. Where those take fewer bytes than the offsets
 * would, as within the planes of Unicode, the offsets wrap around instead.
 */
static void narrow_offsets(Member *member, uint64_t *numbers, const bool *is_hole, size_t count,
                           uint64_t changed)
{
	int64_t least = member->gives_key ? 0 : INT64_MAX, most = member->gives_key ? 0 : INT64_MIN;

	for (size_t slot = 0; slot < count; slot++) {
		least = is_hole[slot] ? least : MIN(least, (int64_t)numbers[slot]);
		most = is_hole[slot] ? most : MAX(most, (int64_t)numbers[slot]);
	}

	bool wraps = whole_bits(changed) <
	             MIN(whole_bits((uint64_t)most - (uint64_t)least), member->type.bits);

	member->offset_bits = wraps ? whole_bits(changed) : 64;
	member->bias = wraps ? 0 : 0 - (uint64_t)least;
	for (size_t slot = 0; slot < count; slot++)
		numbers[slot] = (numbers[slot] + member->bias) & low_bits(member->offset_bits);
}

static void set_holes(uint64_t *numbers, const bool *is_hole, size_t count, uint64_t number)
{
	for (size_t slot = 0; slot < count; slot++)
		if (is_hole[slot])
			numbers[slot] = number;
}

/* A hole gets a number that decodes to the right answer anyway, or else a spare one as a mark. */
static void fill_holes(Member *member, uint64_t *numbers, const bool *is_hole, size_t count)
{
	uint64_t number = 0;

	if (member_marks_holes(member)) {
		/* So that the holes take no number that could be the mark. */
		set_holes(numbers, is_hole, count, UINT64_MAX);
		number = member->hole_mark = least_absent(numbers, count);
	} else if (member->is_offset) {
		number = member->bias & low_bits(member->type.bits);
	} else if (member->kind == MEMBER_INTEGER || member->kind == MEMBER_NAME) {
		number = member->type.none;
	}
	set_holes(numbers, is_hole, count, number);
}

uint64_t *slots_numbers(const Slots *slots, Member *member, unsigned part)
{
	const Column *column = member->column;
	uint32_t ranks = slots->typed->keys->count;
	uint64_t *numbers = NEW_ZEROED(uint64_t, slots->count), changed = 0;
	bool *is_hole = NEW_ZEROED(bool, slots->count);

	for (size_t slot = 0, rank = 0; slot < slots->count; slot++) {
		rank += rank < ranks && slot == slots->firsts[rank + 1];

		uint32_t number = rank < ranks ? column->values.numbers[rank] : column->elsewhere;

		is_hole[slot] = member->is_offset ? !takes_offset(member, number) : number == NONE;
		if (!is_hole[slot])
			numbers[slot] = number_in_part(member, part, number);
		if (takes_offset(member, number)) {
			uint64_t key = first_key(slots->typed, (uint32_t)rank) +
			               (slot - slots->firsts[rank]);

			changed |= numbers[slot] ^ key;
			numbers[slot] -= key;
		}
	}
	if (member->is_offset)
		narrow_offsets(member, numbers, is_hole, slots->count, changed);
	for (size_t slot = 0; slot < slots->count && member->kind == MEMBER_INTEGER; slot++)
		numbers[slot] &= low_bits(member->type.bits);
	fill_holes(member, numbers, is_hole, slots->count);
	free(is_hole);
	return numbers;
}

/* The keys that have a value must be few enough to list, and fit a type that is to hold keys. */
static bool can_be_offset(const Member *member, const TypedKeys *typed)
{
	uint64_t room = (uint64_t)KEYS_PER_RANGE * typed->keys->count + MORE_KEYS;
	KeySpan within = keys_within(member->type, typed->type);

	if (member->kind != MEMBER_INTEGER || !c_type_is_integer(typed->type) ||
	    (member->column->elsewhere != NONE && member->column->elsewhere != member->usual) ||
	    member->column->values.texts.count < 2)
		return false;
	for (uint32_t rank = 0; rank < typed->keys->count; rank++) {
		uint32_t number = member->column->values.numbers[rank];

		if (number == NONE || number == member->usual)
			continue;

		uint64_t width = width_of(typed, rank);

		if (rank >= typed->reachable || width > room)
			return false;
		room -= width;

		uint64_t first = first_key(typed, rank) - within.least;

		if (member->gives_key && (first > within.span || first + (width - 1) > within.span))
			return false;
	}
	return true;
}

/* How many of a member's numbers differ, and the bits that they need. */
typedef struct {
	size_t distinct;
	unsigned bits;
} Variety;

static Variety variety_of(Member member, bool is_offset, const TypedKeys *typed)
{
	member.is_offset = is_offset;

	Slots slots = slots_for(&member, 1, typed);
	uint64_t *numbers = slots_numbers(&slots, &member, 0), all = 0;
	Map seen = {0};

	for (size_t slot = 0; slot < slots.count; slot++) {
		map_put(&seen, numbers[slot])->value = 1;
		all |= numbers[slot];
	}

	Variety variety = {seen.count, packed_bits(all)};

	map_free(&seen);
	free(numbers);
	free(slots.firsts);
	return variety;
}

bool may_gain_by_offsets(const Member *member, const TypedKeys *typed)
{
	if (!can_be_offset(member, typed))
		return false;

	Variety values = variety_of(*member, false, typed),
		offsets = variety_of(*member, true, typed);

	return 4 * offsets.distinct < 3 * values.distinct || offsets.bits < values.bits;
}
