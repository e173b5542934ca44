#include "emit/forms/finger.h"

#include <inttypes.h>

uint64_t hit_width(const CSource *source, const Words *words, uint32_t rank)
{
	uint64_t greatest = words->notation == AS_SIGNED ? INT64_MAX : UINT64_MAX;

	if (!source->keys->are_ranges)
		return 1;
	/* The greatest word is left out, lest the width overflow. It only takes the slow way. */
	return (rank + 1 < words->count ? words->values[rank + 1] : greatest) - words->values[rank];
}

static void put_width(const CSource *source, const Words *words)
{
	uint32_t last = words->count - 1;

	put_c(source, "@_INLINE uint64_t @_width(long rank)\n{\n");
	if (last > 0)
		put_c(source,
		      "\tif (rank < %" PRIu32 ")\n"
		      "\t\treturn @_CAST(uint64_t, @_words[rank + 1]) - @_CAST(uint64_t, @_words[rank]);\n",
		      last);
	else
		put_c(source, "\t(void)rank;\n");
	put_c(source, "\treturn %s;\n}\n\n", c_number(hit_width(source, words, last), AS_HEX).text);
}

void put_last_hit_finger(const CSource *source, const Words *words)
{
	if (source->keys->are_ranges)
		put_width(source, words);
	put_c(source,
	      "/* The last hit: so many words from the low one have this rank. */\n"
	      "typedef struct {\n"
	      "\tuint64_t low, width;\n"
	      "\tlong rank;\n"
	      "} @_finger;\n"
	      "\n"
	      "#define @_FINGER_INIT {0, 0, 0}\n"
	      "\n"
	      "@_INLINE int @_repeats(const @_finger *finger, @_word word)\n"
	      "{\n"
	      "\treturn @_CAST(uint64_t, word) - finger->low < finger->width;\n"
	      "}\n"
	      "\n"
	      "@_INLINE long @_hit(@_finger *finger, long rank, @_word low, uint64_t width)\n"
	      "{\n"
	      "\tfinger->low = @_CAST(uint64_t, low);\n"
	      "\tfinger->width = width;\n"
	      "\treturn finger->rank = rank;\n"
	      "}\n"
	      "\n"
	      "/* A miss leaves the finger where it is. */\n"
	      "@_INLINE long @_keep(@_finger *finger, long rank)\n"
	      "{\n"
	      "\treturn rank < 0 ? rank : @_hit(finger, rank, @_words[rank], `1`@_width(rank)`);\n"
	      "}\n\n");
}

void put_idle_finger(const CSource *source)
{
	put_c(source, "/* This form has no use for one. */\n"
	              "typedef struct {\n"
	              "\tchar unused;\n"
	              "} @_finger;\n"
	              "\n"
	              "#define @_FINGER_INIT {0}\n"
	              "\n"
	              "@_INLINE long @_follow(@_finger *finger, @_word word)\n"
	              "{\n"
	              "\t(void)finger;\n"
	              "\treturn @_search(word);\n"
	              "}\n\n");
}
