/* Large numbers for people to read. */
#ifndef DRAW_GROUPED_H
#define DRAW_GROUPED_H

#include <stdint.h>

typedef struct {
	char text[32];
} Grouped;

/* With commas between the thousands. */
Grouped grouped(uint64_t number);

#endif
