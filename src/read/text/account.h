/* What became of each line of a file. */
#ifndef TEXT_ACCOUNT_H
#define TEXT_ACCOUNT_H

#include "read/text/reading.h"

/* Each line has just one fate. Those from FATE_EMPTY on are of rows that leave no key. */
typedef enum {
	FATE_ROW,
	FATE_CONTINUED, /* it goes on with a quoted cell */
	FATE_TITLE,
	FATE_HEADER,
	FATE_COMMENT,
	FATE_BLANK,
	FATE_SKIPPED, /* under -x */
	FATE_OTHER,   /* the format has such lines beside its rows */
	FATE_EMPTY,
	FATE_REPEAT,
	FATE_COVERED,
	FATE_DROPPED,
	FATES
} Fate;

typedef struct {
	Reading reading; /* with nothing left open */
	Occurrences lines[FATES];
} Account;

#endif
