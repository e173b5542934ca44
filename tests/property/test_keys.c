/* Finding keys among keys and among ranges, against a scan. */
#include "base/random.h"
#include "check.h"
#include "core/keys.h"
#include "core/kinds/codec.h"

enum { MOST_KEYS = 60, SEARCHES = 100, STYLES = 7 };

/* Few letters and digits, so that keys meet, and share long beginnings. */
static KeyCode random_key(Random *random, Codec *codec, uint32_t style)
{
	static const struct {
		const char *start, *bytes;
		uint32_t longest;
	} styles[STYLES] = {{"", "0129", 3},
	                    {"", "09", 22},
	                    {"1.", "0019", 22},
	                    {"0.00", "0129", 3},
	                    {"", "0f8", 16},
	                    {"", "ab\377", 11},
	                    {"http://example/", "/ab", 11}};
	bool is_negative = codec->kind == KEYS_DEC && random_below(random, 3) == 0;
	char text[64];
	KeyCode code;
	size_t size = (size_t)snprintf(text, sizeof text, "%s%s", is_negative ? "-" : "",
	                               styles[style].start);

	for (uint64_t left = 1 + random_below(random, styles[style].longest); left > 0; left--)
		text[size++] =
			styles[style]
				.bytes[random_below(random, (uint32_t)strlen(styles[style].bytes))];
	CHECK(key_parse(codec, (Span){text, size}, (Place){0}, &code), "%.*s", (int)size, text);
	return code;
}

static Keys random_keys(Random *random, uint32_t style)
{
	Keys keys = {.codec.kind = style < 4 ? KEYS_DEC : style == 4 ? KEYS_HEX : KEYS_TEXT};
	Item items[MOST_KEYS];
	size_t count = 1 + random_below(random, MOST_KEYS), kept = 1;

	for (size_t i = 0; i < count; i++)
		items[i] = (Item){random_key(random, &keys.codec, style), 0};
	codec_sort(&keys.codec, items, count);
	for (size_t i = 1; i < count; i++)
		if (items[i].key != items[kept - 1].key)
			items[kept++] = items[i];
	keys_adopt(&keys, items, kept);
	return keys;
}

static Target scan(const Keys *keys, KeyCode code)
{
	uint32_t below = 0;

	while (below < keys->count && codec_compare(&keys->codec, keys->codes[below], code) < 0)
		below++;
	if (below < keys->count && keys->codes[below] == code)
		return 2 * below + 1;
	return keys->are_ranges && below > 0 ? 2 * below - 1 : 2 * below;
}

static void against_a_scan(void)
{
	for (uint32_t seed = 0; seed < 3000; seed++) {
		Random random = random_sequence(seed, 5);
		uint32_t style = seed % STYLES;
		Keys keys = random_keys(&random, style);
		size_t count = 1 + random_below(&random, SEARCHES);
		KeyCode codes[SEARCHES];
		Target targets[SEARCHES];

		keys.are_ranges = seed % 2 == 0;
		/* Searches of any style of the same kind. */
		if (seed % 3 == 0 && style != 4)
			style = style < 4 ? (uint32_t)random_below(&random, 4) : 11 - style;
		for (size_t i = 0; i < count; i++)
			codes[i] = i % 5 == 4 ? keys.codes[random_below(&random, keys.count)]
			                      : random_key(&random, &keys.codec, style);
		keys_find(&keys, codes, count, targets);
		for (size_t i = 0; i < count; i++)
			CHECK(targets[i] == scan(&keys, codes[i]), "seed %u, search %zu", seed, i);
		keys_free(&keys);
	}
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"scan", against_a_scan}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
