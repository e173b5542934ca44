#include "base/io/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/message.h"
#include "base/span.h"

#ifdef __linux__
#include <sys/xattr.h>
#endif

enum { PATH_BYTES = 4096 };

/* What the name of an output leads to, through any symbolic links. */
typedef struct {
	char path[PATH_BYTES]; /* no link, unless it names a descriptor; it need not exist */
	int descriptor;        /* that the path names, as /dev/fd/1 does; else -1 */
} Destination;

enum { MOST_LINKS = 40, MOST_DIGITS = 9 };

/* Puts the name in the folder of `path`, unless it is absolute. The result may be `path`. */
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

/* A folder of descriptors is /dev/fd, or on Linux one in /proc, by whatever name it is reached. */
static int descriptor_named(const char *path)
{
	const char *slash = strrchr(path, '/'), *name = slash == NULL ? path : slash + 1;
	size_t digits = strspn(name, "0123456789");
	char folder[PATH_BYTES], real[PATH_MAX];

	if (digits == 0 || digits > MOST_DIGITS || name[digits] != '\0' ||
	    !name_beside(path, ".", folder) || realpath(folder, real) == NULL)
		return -1;
	if (strcmp(real, "/dev/fd") != 0 &&
	    !(span_starts(span_of(real), "/proc/") && strcmp(strrchr(real, '/'), "/fd") == 0))
		return -1;
	return (int)strtol(name, NULL, 10);
}

/* Follows any symbolic links. Returns false with errno set on failure. */
static bool destination_find(const char *path, Destination *destination)
{
	char link[PATH_BYTES];

	if (!name_beside("", path, destination->path))
		return false;
	for (int links = 0; links < MOST_LINKS; links++) {
		ssize_t size = readlink(destination->path, link, sizeof link - 1);

		destination->descriptor = descriptor_named(destination->path);
		if (size < 0 || destination->descriptor >= 0)
			return true;
		link[size] = '\0';
		if (!name_beside(destination->path, link, destination->path))
			return false;
	}
	errno = ELOOP;
	return false;
}

enum { COPY_BYTES = 64 << 10 };

static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                    SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2};

static Destination target;
static char temporary[PATH_BYTES];

/* Whether the temporary file has the owner, group and access list of the one that it replaces. */
static bool is_alike;

/* The process that made the temporary file, so that its children leave it alone; else 0. */
static volatile sig_atomic_t maker;

void replace_cancel(void)
{
	if (maker == getpid())
		(void)unlink(temporary);
}

static void end_by_signal(int number)
{
	replace_cancel();
	signal(number, SIG_DFL);
	raise(number);
}

static sigset_t block_signals(void)
{
	sigset_t all, old;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &old);
	return old;
}

static int create_temporary(void)
{
	struct sigaction action = {.sa_handler = end_by_signal}, old;
	sigset_t old_mask = block_signals();

	sigfillset(&action.sa_mask);
	for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
		if (sigaction(fatal_signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
			sigaction(fatal_signals[i], &action, NULL);
	message_on_death(replace_cancel);

	int descriptor = mkstemp(temporary);

	if (descriptor >= 0)
		maker = getpid();
	sigprocmask(SIG_SETMASK, &old_mask, NULL);
	return descriptor;
}

static bool has_access_list(const char *path)
{
#ifdef __linux__
	return getxattr(path, "system.posix_acl_access", NULL, 0) > 0;
#else
	return (void)path, false;
#endif
}

/* Tries to give the temporary file the old one's owner and group. Returns whether it is alike. */
static bool make_alike(int descriptor, const struct stat *old)
{
	struct stat own;

	if (has_access_list(target.path) || has_access_list(temporary) ||
	    fstat(descriptor, &own) != 0)
		return false;
	if (own.st_uid == old->st_uid && own.st_gid == old->st_gid)
		return true;
	return fchown(descriptor, old->st_uid, old->st_gid) == 0;
}

/* The mask can only be read by setting it. */
static mode_t mode_of_new_file(void)
{
	mode_t mask = umask(0);

	umask(mask);
	return 0666 & ~mask;
}

/* `old` is NULL if there is no old file. */
static void copy_owner_and_mode(int descriptor, const struct stat *old)
{
	is_alike = old == NULL || make_alike(descriptor, old);
	if (is_alike)
		(void)fchmod(descriptor, old != NULL ? old->st_mode & 0777 : mode_of_new_file());
}

/*
 * For a name such as /dev/fd/1. Opening it again would give an offset of its own, and write over
 * what the shell has written there. So that is only done if it is another process's descriptor.
 */
static int share_descriptor(const struct stat *named)
{
	struct stat own;

	if (fstat(target.descriptor, &own) != 0 || own.st_dev != named->st_dev ||
	    own.st_ino != named->st_ino)
		return open(target.path, O_WRONLY | O_APPEND);
	if ((fcntl(target.descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY)
		return dup(target.descriptor);
	errno = EBADF;
	return -1;
}

int replace_begin(const char *path)
{
	struct stat status;
	bool exists = stat(path, &status) == 0;

	if (!exists && (errno != ENOENT || path[0] == '\0'))
		return -1;
	if (!destination_find(path, &target))
		return -1;
	if (target.descriptor >= 0) {
		errno = EBADF;
		return exists ? share_descriptor(&status) : -1;
	}
	if (exists && !S_ISREG(status.st_mode))
		return open(path, O_WRONLY);
	if (exists && access(path, W_OK) != 0)
		return -1;
	if (!name_beside(target.path, ".lazyfinger.XXXXXX", temporary))
		return -1;

	int descriptor = create_temporary();

	if (descriptor >= 0)
		copy_owner_and_mode(descriptor, exists ? &status : NULL);
	return descriptor;
}

static bool copy_range(int from, int to, off_t start, off_t end)
{
	static char bytes[COPY_BYTES];

	while (start < end) {
		ssize_t size = pread(from, bytes, (size_t)MIN(end - start, COPY_BYTES), start);

		if (size > 0)
			size = pwrite(to, bytes, (size_t)size, start);
		if (size <= 0)
			return false;
		start += size;
	}
	return true;
}

static bool sync_and_close(int descriptor)
{
	return (fsync(descriptor) == 0 || errno == EINVAL) && close(descriptor) == 0;
}

/* What needs new room goes first, so that a full disk leaves the old bytes as they were. */
static bool copy_over_target(void)
{
	int from = open(temporary, O_RDONLY), to = open(target.path, O_WRONLY);
	struct stat new, old;

	if (from < 0 || to < 0 || fstat(from, &new) != 0 || fstat(to, &old) != 0)
		return false;
	if (!copy_range(from, to, old.st_size, new.st_size)) {
		int cause = errno;

		if (ftruncate(to, old.st_size) == 0)
			errno = cause;
		return false;
	}
	return copy_range(from, to, 0, MIN(old.st_size, new.st_size)) &&
	       ftruncate(to, new.st_size) == 0 && sync_and_close(to) && close(from) == 0 &&
	       unlink(temporary) == 0;
}

bool replace_commit(int descriptor)
{
	if (maker == 0)
		return close(descriptor) == 0;
	if (!sync_and_close(descriptor))
		return false;

	sigset_t old_mask = block_signals();
	bool is_done = is_alike && rename(temporary, target.path) == 0;

	/* A file that is a mount point, as in a container, cannot be renamed over. */
	if (!is_done && (!is_alike || errno == EBUSY))
		is_done = copy_over_target();
	if (is_done)
		maker = 0;
	sigprocmask(SIG_SETMASK, &old_mask, NULL);
	return is_done;
}
