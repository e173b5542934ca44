/* The parts of lfcode's header that compare whole keys. texts.rs has the same. */
#include "code/emit/templates/lookup.h"

#define SEED 3u
#define MULTIPLIER 5u
#define WITH_CASE_BITS lf_three_bytes(key, length)
#define FOUND ARRAY[place]
#define START ARRAY[place]
#define END ARRAY[place + 1]
#define PILOT ARRAY[hash >> SHIFT]
#define GIVEN_OUTLINE lf_outline(key, length)
#define OUTLINE ARRAY[place]
#define TAG ARRAY[place]
#define CODES ARRAY
#define HIGHS ARRAY
#define LOWS ARRAY

//: packing
/* Reads a long array. That is a string of its bytes, little-endian, which compiles far faster. */
lf_INLINE uint64_t lf_packed(const char *array, size_t width, uint64_t at)
{
	uint64_t item = 0;
#if defined __GNUC__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
	__builtin_memcpy(&item, array + at * width, width);
#else
	size_t i;

	for (i = 0; i < width; i++)
		item |= lf_CAST(uint64_t, lf_CAST(unsigned char, array[at * width + i])) << 8 * i;
#endif
	return item;
}

//: word of a text
/* A key's first eight bytes, as an integer that sorts as they do. */
lf_INLINE uint64_t lf_word_of_text(const char *key, size_t length)
{
	uint64_t word = 0;
	size_t i;

	for (i = 0; i < 8 && i < length; i++)
		word |= lf_CAST(uint64_t, lf_CAST(unsigned char, key[i])) << (56 - 8 * i);
	return word;
}

//:
#if !RANGES
//: order of texts
/* Compares the key to the one that is stored at a place. */
lf_INLINE int lf_compare_text(const char *key, size_t length, size_t place)
{
	size_t size = lf_CAST(size_t, END - START);
	int order = length == 0 ? 0 : memcmp(key, TEXT + START, length < size ? length : size);

	return order != 0 ? order : (length > size) - (length < size);
}

//:
#else
//: order in either case
/* Compares the key, in lower case, to the one that is stored at a place. */
lf_INLINE int lf_compare_text(const char *key, size_t length, size_t place)
{
	const char *own = TEXT + START;
	size_t size = lf_CAST(size_t, END - START), i;

	for (i = 0; i < length && i < size; i++) {
		int byte = lf_CAST(unsigned char, key[i]);
		int order = (byte >= 'A' && byte <= 'Z' ? byte + 32 : byte) -
		            lf_CAST(unsigned char, own[i]);

		if (order != 0)
			return order;
	}
	return (length > size) - (length < size);
}

//:
#endif
//: texts in order
/* Where a word leaves it open: the code of the last stored text that is at most the key. */
lf_COLD uint64_t lf_in_order_text(const char *key, size_t length)
{
	size_t place = 0, count = COUNT;

	lf_HIDE(count); /* so that the loop is not unrolled */
	for (; count > 1; count -= count / 2)
		place += lf_compare_text(key, length, place + count / 2) >= 0 ? count / 2 : 0;
	return FOUND;
}

//: texts to match
/* A binary search among the keys. */
lf_COLD uint64_t lf_matched(const char *key, size_t length)
{
	size_t low = 0, high = COUNT;

	lf_HIDE(high); /* so that the loop is not unrolled */
	while (low < high) {
		size_t place = low + (high - low) / 2;
		int order = lf_compare_text(key, length, place);

		if (order == 0)
			return FOUND;
		if (order < 0)
			high = place;
		else
			low = place + 1;
	}
	return CODE;
}

//: addresses in order
/* Where a word leaves it open: the code of the last stored address that is at most the key. */
lf_COLD uint64_t lf_in_order_address(uint64_t high, uint64_t low)
{
	size_t at = 0, count = COUNT;

	lf_HIDE(count); /* so that the loop is not unrolled */
	while (count > 1) {
		size_t half = count >> 1, next = at + half;

		at = (HIGHS[next] < high) | ((HIGHS[next] == high) & (LOWS[next] <= low)) ? next
		                                                                          : at;
		count -= half;
	}
	return CODES[at];
}

//:
#if !RANGES
//: one case
/* Bytes in the case in which the keys are stored. Here case matters, so nothing changes. */
lf_INLINE uint64_t lf_as_stored(uint64_t bytes)
{
	return bytes;
}

//:
#else
//: either case
/* Eight bytes in lower case. The sums set a byte's top bit from A on, and from past Z on. */
lf_INLINE uint64_t lf_as_stored(uint64_t bytes)
{
	uint64_t low = bytes & 0x7f7f7f7f7f7f7f7f;
	uint64_t capitals = (low + 0x3f3f3f3f3f3f3f3f) & ~((low + 0x2525252525252525) | bytes);

	return bytes | (capitals >> 2 & 0x2020202020202020);
}

//:
#endif
//: same text
/* Four bytes as a little-endian number. */
lf_INLINE uint64_t lf_four_bytes(const char *at)
{
#if defined __GNUC__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
	uint32_t bytes;

	__builtin_memcpy(&bytes, at, 4);
	return bytes;
#else
	const unsigned char *bytes = lf_CAST(const unsigned char *, lf_CAST(const void *, at));

	return bytes[0] | lf_CAST(uint32_t, bytes[1]) << 8 | lf_CAST(uint32_t, bytes[2]) << 16 |
	       lf_CAST(uint32_t, bytes[3]) << 24;
#endif
}

/* The first, middle and last bytes, which are all of a text of up to three. */
lf_INLINE uint64_t lf_three_bytes(const char *key, size_t length)
{
	return lf_CAST(uint64_t, lf_CAST(unsigned char, key[0])) << 16 |
	       lf_CAST(uint64_t, lf_CAST(unsigned char, key[length / 2])) << 8 |
	       lf_CAST(unsigned char, key[length - 1]);
}

/* The first four bytes and the last four, which are all of a text of up to eight. */
lf_INLINE uint64_t lf_ends(const char *key, size_t length)
{
	return lf_four_bytes(key) << 32 | lf_four_bytes(key + length - 4);
}

/* Up to eight bytes of a key, as one number. With the length, that is all of a short key. */
lf_INLINE uint64_t lf_outline(const char *key, size_t length)
{
	return length < 4 ? lf_three_bytes(key, length) : lf_ends(key, length);
}

/* Compares the bytes that an outline leaves out. */
lf_INLINE int lf_has_same_middle(const char *key, const char *own, size_t length)
{
	size_t at;

	for (at = 4; at + 4 < length; at += 4)
		if (lf_as_stored(lf_four_bytes(key + at)) != lf_four_bytes(own + at))
			return 0;
	return 1;
}

//:
#if !RANGES
//: short signature
/* What is hashed: the length and three bytes, which tell all the table's keys apart. */
lf_INLINE uint64_t lf_signature(const char *key, size_t length)
{
	return lf_CAST(uint64_t, length) << 24 | WITH_CASE_BITS;
}

//:
#else
//: full signature
/* What is hashed: a mix of all the bytes of a key. */
lf_INLINE uint64_t lf_signature(const char *key, size_t length)
{
	uint64_t signature = lf_CAST(uint64_t, length) * SEED;
	size_t at = 0;

	if (length < 4)
		return lf_CAST(uint64_t, length) << 24 | lf_as_stored(lf_three_bytes(key, length));
	for (; at + 8 < length; at += 4) {
		signature = (signature ^ lf_as_stored(lf_four_bytes(key + at))) * SEED;
		signature ^= signature >> 32;
	}
	return signature ^ lf_as_stored(lf_ends(key + at, length - at));
}

//:
#endif
//: hash
/* A perfect hash: it gives the only place where the key can be, and compares the key there. */
lf_INLINE uint64_t lf_hashed(const char *key, size_t length)
{
	uint64_t hash, place;

	if (length == 0)
		return CODE;
	hash = lf_signature(key, length) * MULTIPLIER;
	//:
#if !RANGES
	//: place by an index
	place = PILOT;
	//:
#else
	//: place by a pilot
	place = (hash ^ PILOT * UINT64_C(0x9e3779b97f4a7c15)) * UINT64_C(0x9e3779b97f4a7c15);
	place = (place >> 32) * RUNS >> 32;
	if (TAG != (hash >> 32 & 255))
		return CODE;
		//:
#endif
	//: end of hash
	if (lf_CAST(size_t, END - START) != length || /* cheapest first */
	    GIVEN_OUTLINE != OUTLINE ||
	    (length > 8 && !lf_has_same_middle(key, TEXT + START, length)))
		return CODE;
	return FOUND;
}

//:
