#include "core/relay.h"

#include "base/bits.h"
#include "base/limits.h"
#include "base/machine.h"
#include "base/memory.h"
#include "base/threads.h"

/* Blocks are large, since waking a thread costs as much as thousands of searches. */
enum { BLOCKS = 8, BLOCK_SEARCHES = 60 * BATCH, SHORT_TRACE = 1 << 18 };

typedef struct {
	uint32_t keys[BLOCK_SEARCHES], fingers[BLOCK_SEARCHES];
	size_t count;
} Block;

struct Relay {
	Receiver *receiver;
	void *context;
	uint64_t passed;
	Block *blocks; /* a ring; NULL while there is no thread */

	pthread_t thread;
	pthread_mutex_t lock;
	pthread_cond_t change;
	uint64_t sent, received; /* blocks */
	bool is_closing;
};

Relay *relay_new(Receiver *receiver, void *context)
{
	Relay *relay = NEW(Relay, 1);

	*relay = (Relay){.receiver = receiver,
	                 .context = context,
	                 .lock = PTHREAD_MUTEX_INITIALIZER,
	                 .change = PTHREAD_COND_INITIALIZER};
	return relay;
}

static void *receive(void *argument)
{
	Relay *relay = argument;

	pthread_mutex_lock(&relay->lock);
	while (!relay->is_closing) {
		if (relay->received == relay->sent) {
			pthread_cond_wait(&relay->change, &relay->lock);
			continue;
		}

		const Block *block = &relay->blocks[relay->received % BLOCKS];

		pthread_mutex_unlock(&relay->lock);
		for (size_t i = 0; i < block->count; i += BATCH)
			relay->receiver(relay->context, block->keys + i, block->fingers + i,
			                MIN(BATCH, block->count - i));
		pthread_mutex_lock(&relay->lock);
		relay->received++;
		pthread_cond_signal(&relay->change);
	}
	pthread_mutex_unlock(&relay->lock);
	return NULL;
}

static void start_thread(Relay *relay)
{
	relay->blocks = memory_new_table(BLOCKS, sizeof(Block));
	relay->blocks[0].count = 0;
	if (!threads_start(&relay->thread, receive, relay)) {
		free(relay->blocks);
		relay->blocks = NULL;
	}
}

/* Sends the block at hand, and waits until at most so many are left to receive. */
static void send_block(Relay *relay, uint64_t most_left)
{
	pthread_mutex_lock(&relay->lock);
	relay->sent += relay->blocks[relay->sent % BLOCKS].count > 0;
	pthread_cond_signal(&relay->change);
	while (relay->sent - relay->received > most_left)
		pthread_cond_wait(&relay->change, &relay->lock);
	pthread_mutex_unlock(&relay->lock);
	relay->blocks[relay->sent % BLOCKS].count = 0;
}

void relay_pass(Relay *relay, const uint32_t *keys, const uint32_t *fingers, size_t count)
{
	bool was_short = relay->passed < SHORT_TRACE;

	relay->passed += count;
	if (was_short && relay->passed >= SHORT_TRACE && machine_cpus() > 1)
		start_thread(relay);
	if (relay->blocks == NULL) {
		relay->receiver(relay->context, keys, fingers, count);
		return;
	}

	Block *block = &relay->blocks[relay->sent % BLOCKS];

	memcpy(block->keys + block->count, keys, count * sizeof *keys);
	memcpy(block->fingers + block->count, fingers, count * sizeof *fingers);
	block->count += count;
	if (block->count + BATCH > BLOCK_SEARCHES)
		send_block(relay, BLOCKS - 1);
}

void relay_drain(Relay *relay)
{
	if (relay->blocks != NULL)
		send_block(relay, 0);
}

void relay_free(Relay *relay)
{
	if (relay->blocks != NULL) {
		send_block(relay, 0);
		pthread_mutex_lock(&relay->lock);
		relay->is_closing = true;
		pthread_cond_signal(&relay->change);
		pthread_mutex_unlock(&relay->lock);
		pthread_join(relay->thread, NULL);
	}
	free(relay->blocks);
	free(relay);
}
