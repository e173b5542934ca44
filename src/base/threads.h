/* Work on other threads. */
#ifndef BASE_THREADS_H
#define BASE_THREADS_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

enum { MAX_THREADS = 1024, THREAD_STACK_BYTES = 512 << 10 };

/* Starts a thread with a small stack, and returns whether that worked. */
bool threads_start(pthread_t *thread, void *(*run)(void *), void *argument);

/* `worker` is below the number of threads, and no two tasks that run at once share it. */
typedef void Task(void *context, size_t index, unsigned worker);

/*
 * Runs the task for each index below `count`, started in rising order, so a task may wait for an
 * earlier one. The caller is worker 0. If a thread cannot start, the others do its share.
 */
void threads_for(unsigned threads, size_t count, Task *task, void *context);

#endif
