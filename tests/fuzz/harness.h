/*
 * Runs a parser under libFuzzer. Bad input must end in a message, and good input must come out as
 * a file that reads back to the same bytes.
 */
#ifndef FUZZ_HARNESS_H
#define FUZZ_HARNESS_H

#include <stdbool.h>
#include <stdint.h>

#include "read/table/options.h"
#include "read/text/trace_options.h"

/* Reads standard input and writes standard output. The first byte of the input picks options. */
typedef void Filter(uint8_t choice);

/* Each target defines these. `reread` takes what `parse` wrote, and may be NULL. */
extern Filter *const parse, *const reread;

/* Sets -k, -H and -x by bits 3 to 6 of the choice. */
TraceOptions with_flags(TraceOptions options, uint8_t choice);

/* Options for a table on standard input. The choice 0 leaves all to the file. */
TableOptions table_options_for(uint8_t choice);

/* What lfreq does. */
void count_input(TraceOptions options);
void recount(uint8_t choice);

void copy_forest(uint8_t choice);

#endif
