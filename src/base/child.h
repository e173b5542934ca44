/* Child processes. None outlives its parent. */
#ifndef BASE_CHILD_H
#define BASE_CHILD_H

#include <sys/types.h>

/* Like fork(2), but dies if that fails. Call it on the main thread. */
pid_t child_start(void);

/* Waits for the child to end, and returns its status as wait(2) gives it. */
int child_wait(pid_t child);

/* Like pipe(2), but dies if that fails. A program that a child runs inherits neither end. */
void child_pipe(int ends[2]);

#endif
