/* The limits that lazyfinger(5) states. Each value itself is still allowed. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

#include <stdint.h>

#define MAX_LINE_BYTES (1 << 20)
#define MAX_KEY_BYTES 4096
#define MAX_KEYS (UINT32_C(0x7fffffff) - 1)
#define MAX_SEARCHES UINT64_C(1000000000000000)
#define MAX_COST ((uint64_t)INT64_MAX)

/* Searches pass from readers to counters and models in batches of at most so many. */
#define BATCH 512

/* No key, node or finger. */
#define NONE UINT32_MAX

#endif
