/* Every input's dialect is settled here, from its first lines, by the rules of lazyfinger(5). */
#ifndef TEXT_SETTLE_H
#define TEXT_SETTLE_H

#include "text/dialect.h"

/* Dies if the request does not fit the file, or leaves it ambiguous. Free the sample after use. */
Dialect dialect_settle(Lines *lines, const ReadRequest *request);

/* Takes other columns than the request's, and settles the kind and the title again. */
void dialect_take_columns(Dialect *dialect, const size_t columns[ROLES]);

#endif
