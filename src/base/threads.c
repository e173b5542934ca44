/* Work shared among threads. */
#include "base/threads.h"

#include <stdatomic.h>

#include "base/bits.h"
#include "base/memory.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

typedef struct {
	Task *task;
	void *context;
	size_t count;
	atomic_size_t next_index;
	atomic_uint next_worker;
} Loop;

bool threads_start(pthread_t *thread, void *(*run)(void *), void *argument)
{
	pthread_attr_t attributes;

#ifdef M_ARENA_MAX
	/* An arena for each thread would take 64 MiB each from a limit set by ulimit -v. */
	(void)mallopt(M_ARENA_MAX, 1);
#endif
	if (pthread_attr_init(&attributes) != 0)
		return false;
	(void)pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES);

	bool started = pthread_create(thread, &attributes, run, argument) == 0;

	pthread_attr_destroy(&attributes);
	return started;
}

static void run_tasks(Loop *loop, unsigned worker)
{
	for (;;) {
		size_t index = atomic_fetch_add(&loop->next_index, 1);

		if (index >= loop->count)
			return;
		loop->task(loop->context, index, worker);
	}
}

static void *help(void *argument)
{
	Loop *loop = argument;

	run_tasks(loop, atomic_fetch_add(&loop->next_worker, 1));
	return NULL;
}

static void work_with_helpers(Loop *loop, size_t wanted)
{
	pthread_t *helpers = NEW(pthread_t, wanted);
	size_t started = 0;

	while (started < wanted && threads_start(&helpers[started], help, loop))
		started++;
	run_tasks(loop, 0);
	for (size_t i = 0; i < started; i++)
		pthread_join(helpers[i], NULL);
	free(helpers);
}

void threads_for(unsigned threads, size_t count, Task *task, void *context)
{
	Loop loop = {task, context, count, 0, 1};

	if (threads > 1 && count > 1)
		work_with_helpers(&loop, MIN(threads, count) - 1);
	else
		run_tasks(&loop, 0);
}
