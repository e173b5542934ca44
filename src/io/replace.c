#include "io/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/message.h"
#include "base/span.h"

enum { PATH_BYTES = 4096, MOST_LINKS = 40 };

static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                    SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2};

static char target[PATH_BYTES], temporary[PATH_BYTES];

/* The process that made the temporary file, so that its children leave it alone; else 0. */
static volatile sig_atomic_t owner;

void replace_cancel(void)
{
	if (owner == getpid())
		(void)unlink(temporary);
}

static void end_by_signal(int number)
{
	replace_cancel();
	signal(number, SIG_DFL);
	raise(number);
}

/* Puts the name in the folder of `path`, unless it is absolute. */
static bool name_beside(const char *path, const char *name, char result[PATH_BYTES])
{
	const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
	size_t folder = slash == NULL ? 0 : (size_t)(slash + 1 - path), size = strlen(name) + 1;

	if (folder + size > PATH_BYTES) {
		errno = ENAMETOOLONG;
		return false;
	}
	memmove(result, path, folder);
	memcpy(result + folder, name, size);
	return true;
}

/* A symbolic link stays, and the file that it names is replaced or made. */
static bool follow_links(const char *path)
{
	char link[PATH_BYTES];

	if (!name_beside("", path, target))
		return false;
	for (int links = 0; links < MOST_LINKS; links++) {
		ssize_t size = readlink(target, link, sizeof link - 1);

		if (size < 0)
			return true;
		link[size] = '\0';
		if (!name_beside(target, link, target))
			return false;
	}
	errno = ELOOP;
	return false;
}

static int create_temporary(mode_t mode)
{
	struct sigaction action = {.sa_handler = end_by_signal}, old;
	sigset_t old_mask;

	sigfillset(&action.sa_mask);
	sigprocmask(SIG_BLOCK, &action.sa_mask, &old_mask);
	for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
		if (sigaction(fatal_signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
			sigaction(fatal_signals[i], &action, NULL);
	message_on_death(replace_cancel);

	int descriptor = mkstemp(temporary);

	if (descriptor >= 0) {
		owner = getpid();
		(void)fchmod(descriptor, mode);
	}
	sigprocmask(SIG_SETMASK, &old_mask, NULL);
	return descriptor;
}

/* Such a name stands for a descriptor that is open already, whatever file lies behind it. */
static bool names_descriptor(Span path)
{
	return span_is(path, "/dev/stdout") || span_is(path, "/dev/stderr") ||
	       span_starts(path, "/dev/fd/") || span_starts(path, "/proc/self/fd/");
}

int replace_begin(const char *path)
{
	struct stat status;
	bool exists = stat(path, &status) == 0;
	mode_t mask = umask(0);

	umask(mask);
	if (exists && !S_ISREG(status.st_mode))
		return open(path, O_WRONLY);
	if (names_descriptor(span_of(path)))
		return open(path, O_WRONLY | O_APPEND);
	if ((exists && access(path, W_OK) != 0) || !follow_links(path) ||
	    !name_beside(target, ".lazyfinger.XXXXXX", temporary))
		return -1;
	return create_temporary(exists ? status.st_mode & 0777 : 0666 & ~mask);
}

bool replace_commit(int descriptor)
{
	if (owner == 0)
		return close(descriptor) == 0;
	if ((fsync(descriptor) != 0 && errno != EINVAL) || close(descriptor) != 0 ||
	    rename(temporary, target) != 0)
		return false;
	owner = 0;
	return true;
}
