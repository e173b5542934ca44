#include "code/emit/forms/forms.h"

#include "base/io/output.h"

const Form forms[FORMS] = {
	[FORM_WALK] = {"walk", "A static search tree", put_walk_form, "-p 1 --effort 1", MODEL_LAZY,
                       METHOD_AUTO, true},
	[FORM_CODE] = {"code", "A search tree as code", put_code_form, "-m root -p 1 --effort 1",
                       MODEL_ROOT, METHOD_AUTO, true},
	[FORM_FOREST] = {"forest", "A forest of successors", put_forest_form, "-m multi -D 4 -p 1",
                         MODEL_MULTI, METHOD_AUTO, true},
	[FORM_BINARY] = {"binary", "A branch-free binary search", put_binary_form, "-a balanced",
                         MODEL_ROOT, METHOD_BALANCED, false},
	[FORM_TABLE] = {"table", "A lookup table", put_table_form, "-a balanced", MODEL_ROOT,
                        METHOD_BALANCED, false},
};

/* A hash of all that the header is made from. It is the same on every machine. */
static uint64_t fingerprint(const Keys *keys, FormNumber form, FormInput input,
                            const Values *values)
{
	const Forest *forest = input.forest;
	uint64_t print = form, *searches = NULL;
	KeyBuffer buffer;

	fingerprint_add(&print, 2 * keys->codec.kind + keys->are_ranges);
	if (input.counts != NULL)
		searches = counts_frequencies(input.counts);
	for (uint32_t rank = 0; rank < keys->count; rank++) {
		fingerprint_add(
			&print,
			hash_span(codec_spell(&keys->codec, keys->codes[rank], &buffer), 0));
		fingerprint_add(&print, forest->tree.depth[rank]);
		fingerprint_add(&print, searches != NULL ? searches[rank] : 0);
		fingerprint_add(&print,
		                forest_has_successors(forest) ? forest->starts[rank + 1] : 0);
		if (values != NULL && values->numbers[rank] != NONE)
			fingerprint_add(
				&print,
				hash_span(pool_get(&values->texts, values->numbers[rank]), 0));
	}
	for (size_t i = 0; forest_has_successors(forest) && i < forest->starts[keys->count]; i++)
		fingerprint_add(&print, (uint64_t)forest->members[i] << 32 | forest->depths[i]);
	free(searches);
	return print + (values != NULL);
}

/* Only those that the form uses. The forms that halve all hide a variable. */
static void put_macros(const Renderer *renderer, FormNumber form)
{
	put_helper(renderer, "lf_CAST");
	put_helper(renderer, "lf_UNUSED");
	if (form != FORM_WALK || renderer->typed.type == C_DOUBLE)
		put_helper(renderer, "lf_INLINE");
	if (form != FORM_WALK && form != FORM_TABLE)
		put_helper(renderer, "lf_HIDE");
	if (form == FORM_CODE)
		put_helper(renderer, "lf_ODDS");
}

static void put_word_form(Renderer *renderer, FormNumber form, FormInput input)
{
	Words words = words_of(renderer);

	PUT_PART(renderer, "word type", "WORD_TYPE",
	         c_type_is_word(renderer->typed.type) ? "lf_key" : "uint64_t");
	forms[form].put(renderer, &words, input);
	put_key_searches(renderer, &words);
	free(words.values);
}

void put_form(Renderer *renderer, FormNumber form, FormInput input, const Values *values)
{
	const TypedKeys *typed = &renderer->typed;

	renderer->template = "forms.h";
	PUT_PART(renderer, "opening", "SUBJECT", forms[form].subject);
	put_guard(renderer, "lftree", "TREE", fingerprint(typed->keys, form, input, values));
	PUT_PART(renderer, "count", "HAS_INTEGERS", DECIMAL(c_type_is_integer(typed->type)),
	         "COUNT", DECIMAL(typed->keys->count));
	put_key_type(renderer);
	/* With no key to find, the forms do not differ. */
	if (typed->reachable == 0)
		form = FORM_WALK;
	put_macros(renderer, form);
	if (form == FORM_WALK)
		put_walk_form(renderer, NULL, input);
	else
		put_word_form(renderer, form, input);
	if (values != NULL) {
		if (values->integers == NULL && !is_in_race(renderer))
			put_names(renderer, &values->texts, 0, true);
		put_value_type(renderer, value_type_of(values));
		put_value_array(renderer, values);
	}
	put_string("#endif\n");
}
