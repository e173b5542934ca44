/* The forms of lookup code. Each defines @_finger and @_FINGER_INIT. */
#ifndef EMIT_FORMS_FORMS_H
#define EMIT_FORMS_FORMS_H

#include "core/counts.h"
#include "core/forest.h"
#include "emit/forms/words.h"

/* What a form is made from. The counts are over the same keys, without gaps, or are NULL. */
typedef struct {
	const Forest *forest;
	const Counts *counts;
} FormInput;

/* It defines @_find and @_seek. */
void put_walk_form(CSource *source, FormInput input);

/* These define @_search(word) and @_follow(finger, word), as words.h says. */
typedef void WordForm(CSource *source, const Words *words, FormInput input);

WordForm put_code_form, put_forest_form, put_binary_form, put_table_form;

/* Whether the keys are integers, and their table would not be huge. */
bool table_form_fits(const CSource *source);

#endif
