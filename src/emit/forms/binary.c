/* The form binary: a branch-free search of all the words. */
#include "emit/forms/finger.h"
#include "emit/forms/forms.h"
#include "emit/forms/halving.h"

void put_binary_form(CSource *source, const Words *words, FormInput input)
{
	(void)input;
	put_halving_search(source, words, false);
	put_idle_finger(source);
}
