/* A table of ranges, as it is published, to the keys at which they start. */
#ifndef TABLE_RANGES_H
#define TABLE_RANGES_H

#include "core/keys.h"
#include "table/range_rows.h"

/* The starts in order, each with its row's number, or NONE for a hole. The caller frees them. */
Item *ranges_tile(const RangeRows *list, Ends ends, Codec *codec, size_t *count);

/* Reads the starts, of the holes too, into an empty set, whose kind may be settled already. */
void ranges_read(const RangeOptions *options, Keys *keys);

#endif
