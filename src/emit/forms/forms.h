/* A tree or a forest as a header for C and C++, in one of lftree's forms. */
#ifndef EMIT_FORMS_FORMS_H
#define EMIT_FORMS_FORMS_H

#include "emit/forms/words.h"
#include "solve/solve.h"

/* What a form is made from. The counts are over the same keys, without gaps, or are NULL. */
typedef struct {
	const Forest *forest;
	const Counts *counts;
} FormInput;

/*
 * Defines lf_finger and lf_FINGER_INIT. The form walk has no words, and defines lf_find and
 * lf_seek. The others define lf_search(word) and lf_follow(finger, word), as words.h says.
 */
typedef void FormWriter(Renderer *renderer, const Words *words, FormInput input);

FormWriter put_walk_form, put_code_form, put_forest_form, put_binary_form, put_table_form;

typedef struct {
	const char *name, *subject;
	FormWriter *put;

	/* How a race builds its tree, and the options that tell lfopt the same. */
	const char *options;
	Model model;
	Method method;
	bool takes_counts;
} Form;

typedef enum { FORM_WALK, FORM_CODE, FORM_FOREST, FORM_BINARY, FORM_TABLE, FORMS } FormNumber;

extern const Form forms[FORMS];

/* Whether the keys are integers, and their table would not be huge. */
bool table_form_fits(const Renderer *renderer);

/* The form must fit: forest needs successors, and table has table_form_fits. No values is NULL. */
void put_form(Renderer *renderer, FormNumber form, FormInput input, const Values *values);

#endif
