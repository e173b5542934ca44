/*
 * A code either has the bits of all the parts side by side, which saves a load, or is the number of
 * a distinct row, which is mostly narrower. Arrays by that number then have the parts.
 */
#include "code/values/codebook.h"

#include "base/bits.h"
#include "base/memory.h"
#include "code/plan/prices.h"

/* For a table of more slots, planning takes too long to try both. */
enum { MOST_SLOTS_FOR_BOTH = 100000 };

/* The size of the user's type is not known, so each expression counts as an int. */
enum { BYTES_OF_EXPRESSION = 4 };

/* The parts of all members, in order. */
typedef struct {
	Member members[MOST_COLUMNS];
	size_t member_count;
	Slots slots;
	uint64_t *numbers[2 * MOST_COLUMNS]; /* by part, and then by slot */
	unsigned bits[2 * MOST_COLUMNS], all_bits;
	size_t count;
} Parts;

static void list_parts(Parts *parts, const Lookup *lookup, const TypedKeys *typed)
{
	parts->slots = slots_for(parts->members, parts->member_count, typed);
	parts->count = parts->all_bits = 0;
	for (Member *member = parts->members; member < parts->members + parts->member_count;
	     member++) {
		for (unsigned i = 0; i < member_part_count(member); i++) {
			uint64_t *numbers = slots_numbers(&parts->slots, member, i), all = 1;

			/* Where no key lies outside, holes there would only take up bits. */
			if (lookup->covers_all && parts->member_count > 1)
				numbers[parts->slots.count - 1] = numbers[0];
			for (size_t slot = 0; slot < parts->slots.count; slot++)
				all |= numbers[slot];
			parts->numbers[parts->count] = numbers;
			parts->bits[parts->count++] = bit_length(all);
			parts->all_bits += bit_length(all);
		}
	}
}

static void parts_free(Parts *parts)
{
	for (size_t i = 0; i < parts->count; i++)
		free(parts->numbers[i]);
	free(parts->slots.firsts);
}

static uint64_t bytes_of_expressions(const Member *member)
{
	return (uint64_t)BYTES_OF_EXPRESSION * member->most_expressions *
	       member->column->values.texts.count;
}

static void add_price(Codes *codes, const Member *member, bool is_of_record)
{
	unsigned tests = (unsigned)member_marks_holes(member) + member->gives_key;

	for (const CodePart *part = member->parts; part < member->parts + member_part_count(member);
	     part++) {
		unsigned operations = (unsigned)(part->slice.shift > 0) + (part->slice.bits < 64);

		codes->inlined_bytes += operations * BYTES_OF_SLICE;
		codes->time += operations * TIME_OF_OPERATION / 2;
	}
	codes->inlined_bytes += tests * BYTES_OF_CLAMP + (is_of_record ? BYTES_OF_MEMBER : 0U);
	codes->time += tests * TIME_OF_OPERATION;
	if (member->is_offset) {
		unsigned operations = member->offset_bits < 64 ? 2 : 1;

		codes->inlined_bytes += operations * BYTES_OF_BASE + bytes_of_number(member->bias);
		codes->time += operations * TIME_OF_OPERATION;
	}
	if (member->kind == MEMBER_SEQUENCE || member->kind == MEMBER_EXPRESSION) {
		codes->inlined_bytes += BYTES_OF_LOOK;
		codes->array_bytes += member->kind == MEMBER_SEQUENCE
		                              ? array_bytes(member->items)
		                              : bytes_of_expressions(member);
	}
}

/* `places` has each part's, and `codes` each slot's. */
static void finish_book(Codebook *book, const Parts *parts, const CodePart *places, uint64_t *codes)
{
	const Slots *slots = &parts->slots;
	size_t ranks = slots->typed->keys->count;
	uint64_t all = 0;

	book->members = memcpy(NEW(Member, parts->member_count), parts->members,
	                       parts->member_count * sizeof(Member));
	book->member_count = parts->member_count;
	for (size_t slot = 0; slot < slots->count; slot++)
		all |= codes[slot];
	book->codes.items = codes;
	book->codes.firsts =
		memcpy(NEW(size_t, ranks + 1), slots->firsts, (ranks + 1) * sizeof(size_t));
	book->codes.bits = whole_bits(all);
	for (Member *member = book->members; member < book->members + book->member_count;
	     member++) {
		for (unsigned i = 0; i < member_part_count(member); i++)
			member->parts[i] = *places++;
		add_price(&book->codes, member, book->member_count > 1);
	}
	for (size_t i = 0; i < book->row_array_count; i++) {
		book->codes.array_bytes += array_bytes(book->rows[i]);
		book->codes.inlined_bytes += BYTES_OF_LOOK;
	}
	if (book->row_array_count > 0)
		book->codes.time += time_of_load((double)book->codes.array_bytes);
}

static Codebook book_of_bits(const Parts *parts)
{
	Codebook book = {0};
	CodePart places[2 * MOST_COLUMNS];
	uint64_t *codes = NEW_ZEROED(uint64_t, parts->slots.count);
	unsigned shift = 0;

	for (size_t i = 0; i < parts->count; shift += parts->bits[i++]) {
		places[i] = (CodePart){IN_THE_CODE,
		                       {shift, i + 1 < parts->count ? parts->bits[i] : 64}};
		for (size_t slot = 0; slot < parts->slots.count; slot++)
			codes[slot] |= parts->numbers[i][slot] << shift;
	}
	finish_book(&book, parts, places, codes);
	return book;
}

/* By slot: the number of its row. They are numbered as they first appear. */
static uint64_t *number_rows(const Parts *parts, size_t *row_count)
{
	uint64_t *codes = NEW(uint64_t, parts->slots.count), row[2 * MOST_COLUMNS];
	Pool rows = {0};

	for (size_t slot = 0; slot < parts->slots.count; slot++) {
		for (size_t i = 0; i < parts->count; i++)
			row[i] = parts->numbers[i][slot];
		codes[slot] =
			pool_intern(&rows, (Span){(const char *)row, parts->count * sizeof *row});
	}
	*row_count = rows.count;
	pool_free(&rows);
	return codes;
}

/* The widest parts go first, each into the first array that has bits to spare for it. */
static void share_arrays(Codebook *book, const Parts *parts, size_t row_count, CodePart *places)
{
	unsigned used[2 * MOST_COLUMNS] = {0};

	for (unsigned bits = 64; bits > 0; bits--) {
		for (size_t i = 0; i < parts->count; i++) {
			size_t array = 0;

			if (parts->bits[i] != bits)
				continue;
			while (array < book->row_array_count &&
			       used[array] + bits > book->rows[array].bits)
				array++;
			if (array == book->row_array_count)
				book->rows[book->row_array_count++] =
					array_new("rows", row_count, whole_bits(low_bits(bits)));
			places[i] = (CodePart){array, {used[array], bits}};
			used[array] += bits;
		}
	}
	for (CodePart *place = places; place < places + parts->count; place++)
		if (place->slice.shift + place->slice.bits == used[place->array])
			place->slice.bits = 64;
}

static Codebook book_of_rows(const Parts *parts)
{
	Codebook book = {0};
	CodePart places[2 * MOST_COLUMNS] = {{0}};
	size_t row_count;
	uint64_t *codes = number_rows(parts, &row_count);

	share_arrays(&book, parts, row_count, places);
	for (size_t i = 0; i < parts->count; i++)
		for (size_t slot = 0; slot < parts->slots.count; slot++)
			book.rows[places[i].array].items[codes[slot]] |= parts->numbers[i][slot]
			                                                 << places[i].slice.shift;
	finish_book(&book, parts, places, codes);
	return book;
}

static uint64_t rough_bytes(const Codebook *book, size_t slots)
{
	return (uint64_t)slots * book->codes.bits / 8 + book->codes.array_bytes;
}

/* Returns how many it adds. A lone part needs no rows, since a piece can have a palette. */
static unsigned add_books(const Parts *parts, Codebook *books)
{
	size_t slots = parts->slots.count;

	if (parts->all_bits > 64) {
		books[0] = book_of_rows(parts);
		return 1;
	}
	books[0] = book_of_bits(parts);
	if (parts->count == 1 || parts->all_bits <= 8)
		return 1;
	books[1] = book_of_rows(parts);

	bool are_rows_smaller = rough_bytes(&books[1], slots) < rough_bytes(&books[0], slots);

	if (!are_rows_smaller) {
		codebook_free(&books[1]);
		return 1;
	}
	if (slots <= MOST_SLOTS_FOR_BOTH)
		return 2;
	codebook_free(&books[0]);
	books[0] = books[1];
	return 1;
}

unsigned codebooks_for(const Member *members, const Lookup *lookup, const TypedKeys *typed,
                       Codebook *books)
{
	Parts *parts = NEW_ZEROED(Parts, 1);
	bool has_offsets = false;

	parts->member_count = lookup->column_count;
	memcpy(parts->members, members, parts->member_count * sizeof *members);
	list_parts(parts, lookup, typed);

	unsigned count = add_books(parts, books);

	parts_free(parts);
	for (size_t i = 0; i < parts->member_count; i++) {
		parts->members[i].is_offset = may_gain_by_offsets(&members[i], typed);
		has_offsets |= parts->members[i].is_offset;
	}
	if (has_offsets) {
		list_parts(parts, lookup, typed);
		count += add_books(parts, books + count);
		parts_free(parts);
	}
	free(parts);
	return count;
}

bool codebook_needs_key(const Codebook *book)
{
	for (size_t i = 0; i < book->member_count; i++)
		if (member_needs_key(&book->members[i]))
			return true;
	return false;
}

bool codebook_is_plain(const Codebook *book)
{
	MemberKind kind = book->members->kind;

	return book->member_count == 1 && (kind == MEMBER_INTEGER || kind == MEMBER_NAME) &&
	       !codebook_needs_key(book);
}

void codebook_free(Codebook *book)
{
	for (size_t i = 0; i < book->row_array_count; i++)
		free(book->rows[i].items);
	free(book->members);
	free(book->codes.items);
	free(book->codes.firsts);
}
