/* The text, order and arithmetic of keys, against the C library and plain integers. */
#include <arpa/inet.h>

#include "base/random.h"
#include "check.h"
#include "core/kinds/codec.h"

enum { ADDRESS_BYTES = 16, TEXT_BYTES = 64 };

/* Mostly zeros and ones, so that there are gaps to leave out, and carries to pass on. */
static void draw_address(Random *random, unsigned char bytes[ADDRESS_BYTES])
{
	static const uint16_t groups[] = {0, 0, 0, 0, 0xffff, 1, 0x2001, 0x3fff, 0x4000, 0xab};
	bool is_ipv4 = random_below(random, 5) == 0;

	for (size_t i = 0; i < ADDRESS_BYTES / 2; i++) {
		uint16_t group = is_ipv4 && i < 6 ? (i == 5 ? 0xffff : 0)
		                                  : groups[random_below(random, COUNT_OF(groups))];

		bytes[2 * i] = (unsigned char)(group >> 8);
		bytes[2 * i + 1] = (unsigned char)group;
	}
}

static KeyCode parsed(Codec *codec, const char *text)
{
	KeyCode code;

	CHECK(key_parse_start(codec, span_of(text), (Place){0}, &code), "%s", text);
	return code;
}

static KeyCode code_of_address(Codec *codec, const unsigned char *bytes)
{
	char text[TEXT_BYTES], number[TEXT_BYTES] = "0x", padded[TEXT_BYTES] = "";
	KeyBuffer buffer;

	inet_ntop(AF_INET6, bytes, text, sizeof text);
	for (size_t i = 0; i < ADDRESS_BYTES; i++) {
		APPEND(number, "%02x", bytes[i]);
		APPEND(padded, "%s%02X", i > 0 && i % 2 == 0 ? ":" : "", bytes[i]);
	}

	KeyCode code = parsed(codec, text);
	Span spelling = codec_spell(codec, code, &buffer);

	CHECK(parsed(codec, padded) == code, "%s", padded);
	/* A number of 32 bits is IPv4, and the library has dots in such an address of IPv6. */
	if (strncmp(number, "0x000000000000000000000000", 26) == 0)
		return code;
	CHECK(parsed(codec, number) == code, "%s", number);
	CHECK(span_is(spelling, strchr(text, '.') != NULL ? strrchr(text, ':') + 1 : text), "%s",
	      text);
	return code;
}

static int sign_of(int64_t number)
{
	return (number > 0) - (number < 0);
}

static void addresses(void)
{
	Random random = random_sequence(1, 0);
	Codec codec = {.kind = KEYS_IP};

	for (int trial = 0; trial < 30000; trial++) {
		unsigned char a[ADDRESS_BYTES], b[ADDRESS_BYTES];
		size_t carries = ADDRESS_BYTES;
		KeyCode next;

		draw_address(&random, a);
		draw_address(&random, b);

		KeyCode code = code_of_address(&codec, a), other = code_of_address(&codec, b);
		int order = sign_of(memcmp(a, b, sizeof a));
		Item items[] = {{code, 0}, {other, 1}};

		codec_sort(&codec, items, 2);
		CHECK(sign_of(codec_compare(&codec, code, other)) == order &&
		              items[0].value == (order > 0),
		      "trial %d", trial);
		while (carries > 0 && ++a[carries - 1] == 0)
			carries--;
		CHECK(ip_kind.next(&codec, code, 0, &next) ==
		                      (carries > 0 ? SUM_FOUND : SUM_PAST_GREATEST) &&
		              next == code_of_address(&codec, a),
		      "trial %d", trial);
	}
	codec_free(&codec);
}

/* Text of the right characters in any order is an address just where the library says so. */
static void address_syntax(void)
{
	static const char *const pieces[] = {":",    ":",     ":", "::",      "1",   "0",     "ab",
	                                     "1234", "12345", ".", "1.2.3.4", "256", "1:2:3:"};
	Random random = random_sequence(2, 0);
	Codec codec = {.kind = KEYS_IP};
	size_t valid = 0;

	for (int trial = 0; trial < 200000; trial++) {
		char text[2 * TEXT_BYTES] = "";
		unsigned char bytes[ADDRESS_BYTES];
		KeyCode code;

		for (uint32_t left = 1 + random_below(&random, 9); left > 0; left--)
			APPEND(text, "%s", pieces[random_below(&random, COUNT_OF(pieces))]);
		/* The library takes no plain numbers, and no padded octets. */
		if (strchr(text, ':') == NULL ||
		    (strchr(text, '.') != NULL && strchr(text, '0') != NULL))
			continue;

		bool is_valid = inet_pton(AF_INET6, text, bytes) == 1;

		CHECK(key_parse(&codec, span_of(text), (Place){0}, &code) == is_valid, "%s", text);
		CHECK(!is_valid || code == code_of_address(&codec, bytes), "%s", text);
		valid += is_valid;
	}
	CHECK(valid > 1000, "%zu are valid", valid);
	codec_free(&codec);
}

/* So many units of 10^power, with a mark after it or none. */
static KeyCode decimal_key(Codec *codec, int64_t units, int power, const char *mark)
{
	char text[TEXT_BYTES];

	snprintf(text, sizeof text, "%llde%d%s", (long long)units, power, mark);
	return parsed(codec, text);
}

static void decimals(void)
{
	Random random = random_sequence(3, 0);
	Codec codec = {.kind = KEYS_DEC};

	for (int trial = 0; trial < 50000; trial++) {
		int64_t a = (int64_t)random_below(&random, 2400) - 1200,
			b = (int64_t)random_below(&random, 2400) - 1200;
		int power = (int)random_below(&random, 25) - 5;
		KeyCode one = decimal_key(&codec, a, power, ""),
			other = decimal_key(&codec, b, power, ""), sum;
		KeyCode past = decimal_key(&codec, a, power, "+");
		Item items[] = {{past, 0}, {other, 1}, {CODE_OF_NO_BOTTOM, 2}};

		CHECK(dec_kind.add(&codec, one, other, trial % 2, &sum) == SUM_FOUND &&
		              sum == decimal_key(&codec, trial % 2 ? a - b : a + b, power, ""),
		      "%lld and %lld, e%d", (long long)a, (long long)b, power);
		codec_sort(&codec, items, 3);
		CHECK(codec_compare(&codec, one, past) < 0 &&
		              (codec_compare(&codec, past, other) < 0) == (a < b) &&
		              items[0].value == 2 && items[1].value == (a >= b),
		      "past %lld and %lld, e%d", (long long)a, (long long)b, power);
	}
	codec_free(&codec);
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"addresses", addresses},
	                             {"address-syntax", address_syntax},
	                             {"decimals", decimals}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
