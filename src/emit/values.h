/* The values of the keys, as C. */
#ifndef EMIT_VALUES_H
#define EMIT_VALUES_H

#include "core/values.h"
#include "emit/source.h"

/* Defines @_value, @_NONE and @_values, and unless they are integers, @_names and @_NAME_COUNT. */
void put_c_values(CSource *source, const Values *values);

#endif
