#include "core/kinds/ip.h"

#include "base/bits.h"
#include "base/number.h"

enum { OCTETS = 4, GROUPS = 8, IPV4_BITS = 32, IPV6_BITS = 128 };

/* The codes below this are low halves, and those from here to the pool's are high halves. */
#define FIRST_HIGH (CODE_POOLED / 2)

static KeyCode encode(Codec *codec, Address address)
{
	if (address.high == 0 && address.low < FIRST_HIGH)
		return address.low;
	if (address.low == 0 && address.high < FIRST_HIGH)
		return FIRST_HIGH + address.high;
	return codec_intern(codec, (Span){(const char *)&address, sizeof address});
}

Address address_of(const Codec *codec, KeyCode code)
{
	Address address = code < FIRST_HIGH ? (Address){0, code} : (Address){code - FIRST_HIGH, 0};

	if (code >= CODE_POOLED)
		memcpy(&address, codec_pooled(codec, code).bytes, sizeof address);
	return address;
}

/* Returns how many octets there are, or 0 if the text is none. Those that it lacks are zero. */
static size_t read_octets(Span text, uint64_t *value)
{
	size_t at = 0;

	*value = 0;
	for (size_t count = 1; count <= OCTETS; count++, at++) {
		size_t start = at;
		uint64_t octet = 0;

		for (; at < text.size && at < start + 3 && is_digit(text.bytes[at]); at++)
			octet = 10 * octet + (uint64_t)(text.bytes[at] - '0');
		if (at == start || octet > UINT8_MAX)
			return 0;
		*value |= octet << 8 * (OCTETS - count);
		if (at == text.size)
			return count;
		if (text.bytes[at] != '.')
			return 0;
	}
	return 0;
}

/* Groups between single colons, of which the last two may be written as IPv4. */
static bool read_groups(Span text, bool is_tail, uint16_t groups[GROUPS], size_t *count)
{
	*count = 0;
	for (size_t at = 0; text.size > 0; at++) {
		size_t start = at;
		uint64_t value = 0;

		for (; at < text.size && at < start + 4 && hex_digit(text.bytes[at]) >= 0; at++)
			value = value << 4 | (uint64_t)hex_digit(text.bytes[at]);
		if (at < text.size && text.bytes[at] == '.') {
			if (!is_tail || *count + 2 > GROUPS ||
			    read_octets(span_after(text, start), &value) != OCTETS)
				return false;
			groups[(*count)++] = (uint16_t)(value >> 16);
			at = text.size;
		}
		if (at == start || *count == GROUPS || (at < text.size && text.bytes[at] != ':'))
			return false;
		groups[(*count)++] = (uint16_t)value;
		if (at == text.size)
			break;
	}
	return true;
}

/* Brackets, as in a URL, and a zone such as %eth0 are no part of the address. */
static Span bare_ipv6(Span text)
{
	if (text.size > 2 && text.bytes[0] == '[' && span_end(text)[-1] == ']')
		text = (Span){text.bytes + 1, text.size - 2};

	const char *zone = memchr(text.bytes, '%', text.size);

	if (zone == NULL || zone + 1 == span_end(text))
		return text;
	for (const char *at = zone; at < span_end(text); at++)
		if (strchr(" \t,;|/", *at) != NULL)
			return text;
	return span_between(text.bytes, zone);
}

static bool read_ipv6(Span text, Address *address)
{
	uint16_t groups[GROUPS] = {0}, tail[GROUPS];
	size_t before = 0, after;

	text = bare_ipv6(text);

	const char *gap = memmem(text.bytes, text.size, "::", 2);

	if (gap != NULL && !read_groups(span_between(text.bytes, gap), false, groups, &before))
		return false;
	if (!read_groups(gap != NULL ? span_between(gap + 2, span_end(text)) : text, true, tail,
	                 &after) ||
	    (gap != NULL ? before + after >= GROUPS : after != GROUPS))
		return false;
	memcpy(groups + GROUPS - after, tail, after * sizeof *tail);
	*address = (Address){0, 0};
	for (size_t i = 0; i < GROUPS / 2; i++) {
		address->high = address->high << 16 | groups[i];
		address->low = address->low << 16 | groups[GROUPS / 2 + i];
	}
	return true;
}

static bool read_address(Span text, Address *address)
{
	uint64_t value;

	if (read_octets(text, &value) != OCTETS)
		return read_ipv6(text, address);
	*address = (Address){0, FIRST_IPV4 | value};
	return true;
}

bool is_address(Span text)
{
	Address address;

	return read_address(text, &address);
}

/* Returns false past 128 bits. */
static bool append_digit(Address *number, uint64_t base, uint64_t digit)
{
	uint64_t low = (number->low & UINT32_MAX) * base + digit;
	uint64_t middle = (number->low >> 32) * base + (low >> 32);

	number->low = middle << 32 | (low & UINT32_MAX);
	return !__builtin_mul_overflow(number->high, base, &number->high) &&
	       !__builtin_add_overflow(number->high, middle >> 32, &number->high);
}

/* An exponent shows that a spreadsheet has dropped digits, so only a final .0 is let pass. */
bool ip_parse_number(Codec *codec, Span text, KeyCode *code)
{
	int base = has_hex_prefix(text) ? 16 : 10;
	Address number = {0, 0};

	if (base == 16)
		text = span_after(text, 2);
	else if (text.size > sizeof "255.0" - 1 && span_is(span_after(text, text.size - 2), ".0"))
		text.size -= 2;
	for (size_t i = 0; i < text.size; i++) {
		int digit = hex_digit(text.bytes[i]);

		if (digit < 0 || digit >= base ||
		    !append_digit(&number, (uint64_t)base, (uint64_t)digit))
			return false;
	}
	*code = encode(codec, number);
	return text.size > 0;
}

static bool parse(Codec *codec, Span text, Place place, KeyCode *code)
{
	Address address;

	(void)place;
	if (read_address(text, &address)) {
		*code = encode(codec, address);
		return true;
	}
	if (!ip_parse_number(codec, text, code))
		return false;
	*code |= *code <= UINT32_MAX ? FIRST_IPV4 : 0;
	return true;
}

static bool parse_size(Codec *codec, Span text, Span start, KeyCode *size)
{
	(void)start;
	return ip_parse_number(codec, text, size);
}

static Sum add_addresses(Codec *codec, Address a, Address b, KeyCode *sum)
{
	bool carries = __builtin_add_overflow(a.low, b.low, &a.low);
	bool wraps = __builtin_add_overflow(a.high, b.high, &a.high);

	wraps |= __builtin_add_overflow(a.high, (uint64_t)carries, &a.high);
	*sum = encode(codec, a);
	return wraps ? SUM_PAST_GREATEST : SUM_FOUND;
}

/* The bits that a length or an IPv4 mask leaves to the hosts. */
static bool read_host_bits(Span length, unsigned width, uint64_t *bits)
{
	uint64_t mask, value;

	if (width == IPV4_BITS && read_octets(length, &mask) == OCTETS) {
		*bits = count_bits(mask ^ UINT32_MAX);
		return (mask ^ UINT32_MAX) + 1 == UINT64_C(1) << *bits;
	}
	if (!parse_digits(length, &value) || value > width)
		return false;
	*bits = width - value;
	return true;
}

bool ip_parse_network(Codec *codec, Span address, Span length, Network *network)
{
	uint64_t value, bits;
	size_t octets = read_octets(address, &value);
	Address first = {0, FIRST_IPV4 | value}, size = {0, 0};

	if ((octets == 0 && !read_ipv6(address, &first)) ||
	    !read_host_bits(length, octets > 0 ? IPV4_BITS : IPV6_BITS, &bits) ||
	    (octets > 0 && 8 * octets + bits < IPV4_BITS))
		return false;
	if (bits < 64)
		size.low = UINT64_C(1) << bits;
	else if (bits < IPV6_BITS)
		size.high = UINT64_C(1) << (bits - 64);

	Address hosts = {bits < 64 ? 0 : size.high - 1, size.low - 1};

	network->has_host_bits = ((first.high & hosts.high) | (first.low & hosts.low)) != 0;
	first = (Address){first.high & ~hosts.high, first.low & ~hosts.low};
	network->first = encode(codec, first);
	network->is_last = add_addresses(codec, first, size, &network->limit) != SUM_FOUND ||
	                   bits == IPV6_BITS;
	return true;
}

/*
 * By RFC 5952, the longest run of two or more zero groups is left out; among equal runs, the first.
 */
static char *spell_ipv6(Address address, char *start)
{
	uint64_t groups[GROUPS];
	size_t gap = GROUPS, gap_size = 1;

	for (size_t i = 0, run = 0; i < GROUPS; i++) {
		groups[i] = (i < GROUPS / 2 ? address.high : address.low) >> (48 - 16 * (i % 4)) &
		            UINT16_MAX;
		run = groups[i] == 0 ? run + 1 : 0;
		if (run > gap_size) {
			gap_size = run;
			gap = i + 1 - run;
		}
	}
	for (size_t i = GROUPS; i-- > 0;) {
		if (i < gap || i >= gap + gap_size)
			start = spell_hex(groups[i], start);
		else if (i > gap)
			continue;
		else if (i == 0)
			*--start = ':';
		if (i == gap && gap + gap_size == GROUPS)
			*--start = ':';
		if (i > 0)
			*--start = ':';
	}
	return start;
}

Span address_spell(Address address, KeyBuffer *buffer)
{
	char *end = buffer->bytes + sizeof buffer->bytes, *start = end;

	if (address.high != 0 || !code_is_ipv4(address.low))
		return span_between(spell_ipv6(address, end), end);
	for (size_t i = 0; i < OCTETS; i++) {
		start = spell_unsigned(address.low >> 8 * i & UINT8_MAX, start);
		*--start = '.';
	}
	return span_between(start + 1, end);
}

static Span spell(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	return address_spell(address_of(codec, code), buffer);
}

/* Seven bits to a byte, with the eighth set. */
static Span sort_form(const Codec *codec, KeyCode code, KeyBuffer *form)
{
	Address address = address_of(codec, code);
	size_t size = 0;

	for (; 7 * size < IPV6_BITS; size++) {
		form->bytes[size] = (char)(0x80 | address.high >> 57);
		address = (Address){address.high << 7 | address.low >> 57, address.low << 7};
	}
	return (Span){form->bytes, size};
}

static uint64_t word(const Codec *codec, const WordScale *scale, KeyCode code)
{
	uint64_t high = address_of(codec, code).high;

	(void)scale;
	if (code < CODE_POOLED)
		return code;
	return high < FIRST_HIGH ? FIRST_HIGH + high : CODE_POOLED + high / 2;
}

static Sum add(Codec *codec, KeyCode a, KeyCode b, bool subtracts, KeyCode *sum)
{
	Address other = address_of(codec, b);

	if (subtracts)
		other = (Address){~other.high + (other.low == 0), 0 - other.low};

	Sum found = add_addresses(codec, address_of(codec, a), other, sum);

	return subtracts ? SUM_FOUND : found;
}

static Sum next(Codec *codec, KeyCode code, unsigned places, KeyCode *after)
{
	(void)places;
	return add(codec, code, 1, false, after);
}

const KindOfKey ip_kind = {
	.name = "ip",
	.adjective = "IP",
	.noun = "an IPv4 or IPv6 address",
	.least = "::",
	.is_numeric = true,
	.has_pool = true,
	.c_types = 1 << C_IPV4 | 1 << C_IPV6,
	.parse = parse,
	.parse_start = parse,
	.parse_size = parse_size,
	.spell = spell,
	.sort_form = sort_form,
	.word = word,
	.is_integer = is_always_integer,
	.next = next,
	.add = add,
};
