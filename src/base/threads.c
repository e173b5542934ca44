/* Work shared among threads. */
#include "base/threads.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/message.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef __linux__
#include <sys/prctl.h>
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

/* Returns whether all of it went through. */
static bool transfer(int descriptor, char *bytes, size_t size, bool is_writing)
{
	while (size > 0) {
		ssize_t moved =
			is_writing ? write(descriptor, bytes, size) : read(descriptor, bytes, size);

		if (moved < 0 && errno == EINTR)
			continue;
		if (moved <= 0)
			return false;
		bytes += moved;
		size -= (size_t)moved;
	}
	return true;
}

bool isolate(void (*work)(const void *context, void *result), const void *context, void *result,
             size_t size, const char *name)
{
	/* A parent may have left it ignored, and then the child's end could not be learnt. */
	signal(SIGCHLD, SIG_DFL);

	int ends[2], status = 0;
	pid_t child = pipe(ends) == 0 ? fork() : -1;

	if (child < 0)
		die("cannot start a process: %s", strerror(errno));
	if (child == 0) {
#ifdef __linux__
		/* Elsewhere an orphan works on until it finds the pipe closed. */
		(void)prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
		close(ends[0]);
		work(context, result);
		_exit(transfer(ends[1], result, size, true) ? 0 : EXIT_BAD_DATA);
	}
	close(ends[1]);

	bool is_whole = transfer(ends[0], result, size, false);

	close(ends[0]);
	while (waitpid(child, &status, 0) < 0 && errno == EINTR)
		continue;
	if (WIFSIGNALED(status))
		complain_at((Place){name, 0}, "the work was ended by a signal: %s",
		            strsignal(WTERMSIG(status)));
	return is_whole;
}
