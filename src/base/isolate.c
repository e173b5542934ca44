#include "base/isolate.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/message.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif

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
