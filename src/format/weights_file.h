/* Weights files, in and out. */
#ifndef FORMAT_WEIGHTS_FILE_H
#define FORMAT_WEIGHTS_FILE_H

#include "core/weight.h"
#include "format/table.h"

/* Reads the weights, by rank, and their keys into an empty set. The caller frees the array. */
Weight *weights_read(Table *table, Keys *keys);

/* Writes each with the fewest digits, from 15 up, that read back as the same weight. */
void weights_write(const Weight *weights, const Keys *keys);

#endif
