/*
 * Memory for finished tiles, taken from the system a chunk at a time. The limit is on the bytes
 * that the tiles fill. Unlike the number of chunks, that does not depend on the threads.
 */
#ifndef SOLVE_EXACT_ARENA_H
#define SOLVE_EXACT_ARENA_H

#include <pthread.h>
#include <stdbool.h>

#include "base/bits.h"
#include "base/memory.h"

/* The first line of each chunk links it into a list. */
typedef struct ChunkHead {
	_Alignas(CACHE_LINE) struct ChunkHead *next;
} ChunkHead;

typedef struct {
	size_t chunk_bytes, chunks;
	ChunkHead *in_use, *spare;
	uint64_t filled, limit;
	pthread_mutex_t lock;
} Arena;

/* The part of the arena that one thread is filling. All zeros is an empty one. */
typedef struct {
	char *start;
	size_t size, filled;
} Chunk;

/* The arena asks the machine what it has left once for so many chunks. */
enum { CHUNKS_PER_CHECK = 8 };

void arena_init(Arena *arena, size_t chunk_bytes);
void arena_free(Arena *arena);

/* Forgets all tiles, and keeps their chunks for the next. */
void arena_reset(Arena *arena, uint64_t limit);

/* Counts what the chunk holds, and leaves it empty. Returns whether the limit still holds. */
bool arena_settle(Arena *arena, Chunk *chunk);

/* Settles the chunk and starts another. Returns false at the limit, or at the machine's. */
bool arena_renew(Arena *arena, Chunk *chunk);

static inline bool arena_make_room(Arena *arena, Chunk *chunk, size_t bytes)
{
	return chunk->filled + bytes <= chunk->size || arena_renew(arena, chunk);
}

static inline void *chunk_take(Chunk *chunk, size_t bytes)
{
	REQUIRE(bytes % CACHE_LINE == 0 && chunk->filled + bytes <= chunk->size);
	chunk->filled += bytes;
	return chunk->start + (chunk->filled - bytes);
}

#endif
