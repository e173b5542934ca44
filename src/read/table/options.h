/* A table of keys or ranges, and how the user wants it read. */
#ifndef TABLE_OPTIONS_H
#define TABLE_OPTIONS_H

#include "read/text/account.h"

/* An all-zero TableOptions names no table. */
typedef struct {
	const char *path;
	Reading stated;
	TextBuffer properties; /* the bytes of those in the reading */
	bool is_kind_implied;  /* by -u, and not given with -k */

	/* These are for lftable. */
	bool is_own_input, skips_bad;
	Account *account; /* to fill in, or NULL */
} TableOptions;

#endif
