/* What became of each line of a file. */
#ifndef TEXT_ACCOUNT_H
#define TEXT_ACCOUNT_H

#include "read/text/reading.h"

/* Each line has just one fate. */
typedef enum {
	FATE_ROW,
	FATE_CONTINUED, /* it goes on with a quoted cell */
	FATE_TITLE,
	FATE_HEADER,
	FATE_COMMENT,
	FATE_BLANK,
	FATE_SKIPPED, /* under -x */
	FATE_OTHER,   /* the format has such lines beside its rows */
	FATE_EMPTY,   /* a row with no value, or of size 0 */
	FATE_REPEAT,  /* a row with the range of one that wins */
	FATE_COVERED, /* a row whose keys all go to others */
	FATE_DROPPED, /* by --where or --property */
	FATES
} Fate;

typedef struct {
	Reading reading; /* with nothing left open */
	Occurrences lines[FATES];
} Account;

#endif
