/*
 * usage: draw 4|6 ranges|addresses|bursts COUNT <LISTING
 * Prints addresses: each in a range drawn evenly; or drawn evenly from all of IPv4; or in ranges
 * drawn by Zipf's law, and each then repeated for 8 searches on average, as the packets of a flow.
 */
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "base/real.h"

enum { MOST_RUNS = 1 << 20, BURST = 8 };

__extension__ typedef unsigned __int128 Wide;

static Wide starts[MOST_RUNS];

static void print(int family, size_t size, Wide address)
{
	unsigned char bytes[16];
	char text[INET6_ADDRSTRLEN];

	for (size_t i = 0; i < size; i++)
		bytes[i] = (unsigned char)(address >> 8 * (size - 1 - i));
	puts(inet_ntop(family, bytes, text, sizeof text));
}

int main(int argc, char **argv)
{
	if (argc != 4)
		return EXIT_FAILURE;

	int family = argv[1][0] == '4' ? AF_INET : AF_INET6;
	size_t size = family == AF_INET ? 4 : 16;
	uint32_t count = 0;
	unsigned char bytes[16];
	char word[64];
	Random random = random_sequence(1, 0);
	Wide address = 0;

	while (count < MOST_RUNS && scanf("%63s%*[^\n]", word) == 1) {
		for (size_t i = 0; i < size && inet_pton(family, word, bytes) == 1; i++)
			starts[count] = starts[count] << 8 | bytes[i];
		count += starts[count] != 0;
	}
	for (long left = strtol(argv[3], NULL, 10); left > 0 && count > 1; left--) {
		uint64_t rank = (uint64_t)real_exp2(random_unit(&random) * real_lg(count));
		size_t run = argv[2][0] == 'b' ? scramble(rank) % (count - 1)
		                               : random_below(&random, count - 1);
		Wide bits = (Wide)random_next(&random) << 64;

		bits |= random_next(&random);
		if (argv[2][0] == 'a')
			address = bits;
		else if (argv[2][0] != 'b' || random_below(&random, BURST) == 0)
			address = starts[run] + bits % (starts[run + 1] - starts[run]);
		print(family, size, address);
	}
	return EXIT_SUCCESS;
}
