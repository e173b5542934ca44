#include "io/destination.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/span.h"

enum { MOST_LINKS = 40, MOST_DIGITS = 9 };

bool name_beside(const char *path, const char *name, char result[PATH_BYTES])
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

bool destination_find(const char *path, Destination *destination)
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
