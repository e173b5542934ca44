/* Lookup code as a self-contained header for C and C++. */
#ifndef EMIT_HEADER_H
#define EMIT_HEADER_H

#include "core/values.h"
#include "emit/forms/forms.h"

typedef enum { FORM_WALK, FORM_CODE, FORM_FOREST, FORM_BINARY, FORM_TABLE, FORMS } Form;

/* In that order, then NULL. */
extern const char *const form_names[];

/* Whether every name made from it is an identifier, and whether C or C++ reserves such names. */
bool prefix_is_valid(const char *prefix);
bool prefix_is_reserved(const char *prefix);

/* The form must fit: forest needs successors, and table has table_form_fits. No values is NULL. */
void put_header(CSource *source, Form form, FormInput input, const Values *values);

/* The part of it that any search needs: @_COUNT, @_key, and the macros of all forms. */
void put_basics(const CSource *source);

#endif
