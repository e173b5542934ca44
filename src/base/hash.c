#include "base/hash.h"

#include <time.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/random.h"

uint64_t hash_new_secret(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	uint64_t moment = (uint64_t)now.tv_sec << 30 ^ (uint64_t)now.tv_nsec;
	return scramble(scramble(moment ^ (uintptr_t)&now) + (uint64_t)getpid());
}

uint64_t hash_span(Span text, uint64_t secret)
{
	uint64_t hash = scramble(secret + text.size), tail = 0;

	for (; text.size >= 8; text = span_after(text, 8))
		hash = scramble(hash ^ hash_word(load_word(text.bytes), secret));
	for (size_t i = 0; i < text.size; i++)
		tail = tail << 8 | (unsigned char)text.bytes[i];
	return hash_word(hash ^ tail, secret);
}
