/* Work that may die without ending the tool. */
#ifndef BASE_ISOLATE_H
#define BASE_ISOLATE_H

#include <stdbool.h>
#include <stddef.h>

/*
 * Has a child process fill in the result, which must hold no pointers. Returns false if the child
 * failed; what went wrong has then been said, under `name` if the child could not say it.
 */
bool isolate(void (*work)(const void *context, void *result), const void *context, void *result,
             size_t size, const char *name);

#endif
