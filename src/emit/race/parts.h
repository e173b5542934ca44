/* The parts of a race's program, apart from our forms. */
#ifndef EMIT_RACE_PARTS_H
#define EMIT_RACE_PARTS_H

#include "emit/source.h"
#include "study/ranked_trace.h"

/* Defines `trace` and its LENGTH, from the second half, and FINGERS, with `trace_streams`. */
void put_stretch(CSource *source, const RankedTrace *trace, const char *file);

/* Defines plain_seek and last_hit_seek, and their fingers. The prefix must be `plain`. */
void put_rivals(CSource *source);

/* Defines the type Entrant, and the macros that make one from a prefix: LOOPS and ENTRANT. */
void put_loops(void);

/* Defines main. It needs all the above, `entrants`, of which RIVALS come first, and the texts. */
void put_judge(void);

#endif
