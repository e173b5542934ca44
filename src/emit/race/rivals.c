/*
 * What a careful programmer writes by hand: a binary search that is inlined and compares in place,
 * over the narrowest array that holds the keys, and the same behind a check of the last hit.
 */
#include <inttypes.h>

#include "emit/forms/words.h"
#include "emit/header.h"
#include "emit/key_types.h"
#include "emit/race/parts.h"

static void put_number_search(const CSource *source)
{
	put_c(source,
	      "@_INLINE long @_find(@_key key)\n"
	      "{\n"
	      "\tsize_t first = 0, count = %" PRIu32 ";\n"
	      "\n"
	      "\twhile (count > 0) {\n"
	      "\t\tsize_t half = count / 2;\n"
	      "\n"
	      "\t\tif (key < @_keys[first + half]) {\n"
	      "\t\t\tcount = half;\n"
	      "\t\t} else {\n"
	      "\t\t\t@_HIDE(first); /* so it stays a branch; the form binary has none */\n"
	      "\t\t\tfirst += half + 1;\n"
	      "\t\t\tcount -= half + 1;\n"
	      "\t\t}\n"
	      "\t}\n"
	      "\treturn `first > 0 && @_keys[first - 1] == key ? (long)first - 1 : -1`(long)first - 1`;\n"
	      "}\n\n",
	      source->reachable);
}

static void put_wide_search(const CSource *source)
{
	put_c(source,
	      "@_INLINE long @_find(@_key key)\n"
	      "{\n"
	      "\tsize_t low = 0, high = @_COUNT;\n"
	      "\n"
	      "\twhile (low < high) {\n"
	      "\t\tsize_t middle = (low + high) / 2;\n"
	      "\t\tint order = %s(key, @_keys[middle]);\n"
	      "\n"
	      "\t\tif (order == 0)\n"
	      "\t\t\treturn (long)middle;\n"
	      "\t\tif (order < 0)\n"
	      "\t\t\thigh = middle;\n"
	      "\t\telse\n"
	      "\t\t\tlow = middle + 1;\n"
	      "\t}\n"
	      "\treturn `-1`(long)low - 1`;\n"
	      "}\n\n",
	      source->type == C_STRING ? "strcmp" : "@_compare");
}

typedef struct {
	const char *members, *test, *update;
} LastHit;

static const LastHit among_integers = {
	"uint64_t low, width",
	"(uint64_t)key - finger->low < finger->width",
	"\t\tfinger->low = (uint64_t)@_keys[rank];\n"
	"\t\tfinger->width = `1`(rank < @_LAST ? (uint64_t)@_keys[rank + 1] : @_MAX) - finger->low`;\n",
};

static const LastHit among_doubles = {
	"double low, high",
	"`key == finger->low && finger->high > 0`key >= finger->low && key < finger->high`",
	"\t\tfinger->low = @_keys[rank];\n"
	"\t\tfinger->high = `1`rank < @_LAST ? @_keys[rank + 1] : 1e308`;\n",
};

static const LastHit among_strings = {
	"const char *low, *high",
	"finger->low != NULL && `strcmp(key, finger->low) == 0`strcmp(key, finger->low) >= 0 &&\n"
	"\t    (finger->high == NULL || strcmp(key, finger->high) < 0)`",
	"\t\tfinger->low = @_keys[rank];\n"
	"``\t\tfinger->high = rank < @_LAST ? @_keys[rank + 1] : NULL;\n`",
};

static const LastHit among_addresses = {
	"const @_key *low",
	"finger->low != NULL && `@_compare(key, *finger->low) == 0`@_compare(key, *finger->low) >= 0 &&\n"
	"\t    (finger->rank == @_LAST || @_compare(key, finger->low[1]) < 0)`",
	"\t\tfinger->low = &@_keys[rank];\n",
};

static void put_seeks(const CSource *source, const LastHit *last_hit)
{
	put_c(source,
	      "#define @_LAST %" PRIu32 "\n"
	      "#define @_MAX %s\n"
	      "\n"
	      "typedef struct {\n"
	      "\t%s;\n"
	      "\tlong rank;\n"
	      "} @_finger, last_hit_finger;\n"
	      "\n"
	      "#define @_seek(finger, key) ((void)(finger), @_find(key))\n"
	      "\n"
	      "@_INLINE long last_hit_seek(last_hit_finger *finger, @_key key)\n"
	      "{\n"
	      "\tlong rank;\n"
	      "\n"
	      "\tif (%s)\n"
	      "\t\treturn finger->rank;\n"
	      "\trank = @_find(key);\n"
	      "\tif (rank >= 0) {\n"
	      "%s"
	      "\t\tfinger->rank = rank;\n"
	      "\t}\n"
	      "\treturn rank;\n"
	      "}\n\n",
	      source->reachable - 1, source->type == C_SIGNED ? "(UINT64_MAX / 2)" : "UINT64_MAX",
	      last_hit->members, last_hit->test, last_hit->update);
}

void put_rivals(CSource *source)
{
	put_basics(source);
	if (c_type_is_integer(source->type)) {
		Words words = words_of(source);

		put_c_array(source, "keys", (Numbers){words.values, words.count, words.notation});
		free(words.values);
	} else {
		put_c_key_array(source);
	}
	if (source->type == C_IPV6)
		put_c_compare(source);
	if (c_type_is_wide(source->type))
		put_wide_search(source);
	else
		put_number_search(source);
	put_seeks(source, source->type == C_STRING   ? &among_strings
	                  : source->type == C_IPV6   ? &among_addresses
	                  : source->type == C_DOUBLE ? &among_doubles
	                                             : &among_integers);
}
