/*
 * The first line of lfreq's table. It goes out before the input is read, so that a run that is
 * killed leaves a cut-off table. But an input may be a table that needs version 2, so the line's
 * last word waits for as long as that is open.
 */
#ifndef FORMAT_EARLY_LINE_H
#define FORMAT_EARLY_LINE_H

#include "format/frame.h"

/* All but the version. */
void early_line_start(void);

/*
 * Ends the line, if that is still to do. If it named a version that is too old for the holdings,
 * an empty table of that version is closed, and another starts.
 */
void early_line_finish(Holdings holdings);

/* The same, ahead of these inputs. It looks at the first line of those that are plain files. */
void early_line_finish_before(char *const *paths, size_t count, Holdings holdings);

#endif
