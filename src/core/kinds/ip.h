/*
 * IPv4 and IPv6 addresses as keys. IPv4 is the part ::ffff:0:0/96 of IPv6. An address needs no
 * place in the pool if one of its halves is zero and the other below 2^62. That takes in all of
 * IPv4, and the bounds of every global network of up to 64 bits.
 */
#ifndef KINDS_IP_H
#define KINDS_IP_H

#include "core/kinds/kind.h"

typedef struct {
	uint64_t high, low;
} Address;

/* The codes of 0.0.0.0, and of the address after 255.255.255.255. */
#define FIRST_IPV4 (UINT64_C(0xffff) << 32)
#define PAST_IPV4 (UINT64_C(1) << 48)

static inline bool code_is_ipv4(KeyCode code)
{
	return code >= FIRST_IPV4 && code < PAST_IPV4;
}

Address address_of(const Codec *codec, KeyCode code);

/* In the standard short form. It is valid until the buffer changes. */
Span address_spell(Address address, KeyBuffer *buffer);

/* Whether text is an address with dots or colons. A plain number is not taken for one. */
bool is_address(Span text);

/* A decimal number, or a hex one with 0x, as the address of that value, however small. */
bool ip_parse_number(Codec *codec, Span text, KeyCode *code);

/* The addresses from `first` to before `limit`, or with `is_last`, to the last there is. */
typedef struct {
	KeyCode first, limit;
	bool is_last, has_host_bits;
} Network;

/* From the two sides of 10.0.0.0/8, 10/8, 10.0.0.0/255.0.0.0 or 2001:db8::/32. */
bool ip_parse_network(Codec *codec, Span address, Span length, Network *network);

#endif
