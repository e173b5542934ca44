#include "base/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/message.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif

void child_pipe(int ends[2])
{
	if (pipe(ends) != 0)
		die("cannot open a pipe: %s", strerror(errno));
	(void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
	(void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

pid_t child_start(void)
{
	/* A parent may have left it ignored, and then the child's end could not be learnt. */
	signal(SIGCHLD, SIG_DFL);

	pid_t parent = getpid(), child = fork();

	if (child < 0)
		die("cannot start a process: %s", strerror(errno));
	if (child > 0)
		return child;
#ifdef __linux__
	/* Elsewhere an orphan works on until it finds its pipe closed. */
	(void)prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
	if (getppid() != parent)
		_exit(EXIT_BAD_DATA);
	return 0;
}

int child_wait(pid_t child)
{
	int status = 0;

	while (waitpid(child, &status, 0) < 0 && errno == EINTR)
		continue;
	return status;
}
