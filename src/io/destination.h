/* What the name of an output leads to, through any symbolic links. */
#ifndef IO_DESTINATION_H
#define IO_DESTINATION_H

#include <stdbool.h>

enum { PATH_BYTES = 4096 };

typedef struct {
	char path[PATH_BYTES]; /* no link, unless it names a descriptor; it need not exist */
	int descriptor;        /* that the path names, as /dev/fd/1 does; else -1 */
} Destination;

/* Both return false with errno set on failure. */
bool destination_find(const char *path, Destination *destination);

/* Puts the name in the folder of `path`, unless it is absolute. The result may be `path`. */
bool name_beside(const char *path, const char *name, char result[PATH_BYTES]);

#endif
