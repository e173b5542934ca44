#include "trees/solve/exact/arena.h"

#include "base/machine.h"

void arena_init(Arena *arena, size_t chunk_bytes)
{
	*arena = (Arena){.chunk_bytes = chunk_bytes};
	pthread_mutex_init(&arena->lock, NULL);
}

static ChunkHead *pop(ChunkHead **list)
{
	ChunkHead *head = *list;

	if (head != NULL)
		*list = head->next;
	return head;
}

static void push(ChunkHead **list, ChunkHead *head)
{
	head->next = *list;
	*list = head;
}

void arena_reset(Arena *arena, uint64_t limit)
{
	while (arena->in_use != NULL)
		push(&arena->spare, pop(&arena->in_use));
	arena->filled = 0;
	arena->limit = limit;
}

void arena_free(Arena *arena)
{
	arena_reset(arena, 0);
	while (arena->spare != NULL)
		memory_unmap(pop(&arena->spare), arena->chunk_bytes);
	pthread_mutex_destroy(&arena->lock);
}

bool arena_settle(Arena *arena, Chunk *chunk)
{
	pthread_mutex_lock(&arena->lock);
	arena->filled += chunk->filled;

	bool fits = arena->filled <= arena->limit;

	pthread_mutex_unlock(&arena->lock);
	*chunk = (Chunk){NULL, 0, 0};
	return fits;
}

/* The system would grant more than it has, and kill later. Other processes may have grown, too. */
static ChunkHead *map_chunk(size_t bytes, size_t number)
{
	if (number % CHUNKS_PER_CHECK == 0 && machine_memory_left() < CHUNKS_PER_CHECK * bytes)
		return NULL;

	ChunkHead *head = memory_map(bytes);

	if (head != NULL)
		head->next = NULL; /* faults its page in, while no lock is held */
	return head;
}

bool arena_renew(Arena *arena, Chunk *chunk)
{
	if (!arena_settle(arena, chunk))
		return false;
	pthread_mutex_lock(&arena->lock);

	ChunkHead *head = pop(&arena->spare);

	if (head == NULL) {
		size_t number = ++arena->chunks;

		pthread_mutex_unlock(&arena->lock);
		head = map_chunk(arena->chunk_bytes, number);
		if (head == NULL)
			return false;
		pthread_mutex_lock(&arena->lock);
	}
	push(&arena->in_use, head);
	pthread_mutex_unlock(&arena->lock);
	*chunk = (Chunk){(char *)(head + 1), arena->chunk_bytes - sizeof *head, 0};
	return true;
}
