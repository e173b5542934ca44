#include "base/io/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

/* After a call has failed: waits until it is worth another try, or returns false if it is not. */
static bool await_retry(int descriptor, short event)
{
	if (errno != EAGAIN)
		return errno == EINTR;
	(void)poll(&(struct pollfd){descriptor, event, 0}, 1, -1);
	return true;
}

ssize_t descriptor_read(int descriptor, char *bytes, size_t size)
{
	ssize_t got;

	while ((got = read(descriptor, bytes, size)) < 0 && await_retry(descriptor, POLLIN))
		continue;
	return got;
}

bool descriptor_write(int descriptor, Span bytes)
{
	while (bytes.size > 0) {
		ssize_t written = write(descriptor, bytes.bytes, bytes.size);

		if (written >= 0)
			bytes = span_after(bytes, (size_t)written);
		else if (!await_retry(descriptor, POLLOUT))
			return false;
	}
	return true;
}
