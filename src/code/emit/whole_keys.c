/* The code that compares whole keys: text, and IPv6 addresses that share a word. */
#include "base/memory.h"
#include "code/emit/lookup.h"

#define OWNER "key"
#define NAME_OF(array) array_name(renderer, OWNER, array).text

void list_whole_keys(Constants *list, const Renderer *renderer, const Plan *plan)
{
	const WholeKeys *whole = &plan->whole;
	Array arrays[WHOLE_KEY_ARRAYS];
	TextBuffer text = {0};

	plan_whole_key_arrays(plan, arrays);
	for (size_t i = 0; i < WHOLE_KEY_ARRAYS; i++)
		if (arrays[i].items != whole->text.items)
			list_array(list, renderer, OWNER, arrays[i]);
	if (whole->text.name == NULL)
		return;
	for (size_t i = 0; i + 1 < whole->text.count; i++)
		text_append(&text, (Span){&(char){(char)whole->text.items[i]}, 1});
	list_text(list, array_name(renderer, OWNER, whole->text.name), text, whole->starts, false);
}

static void put_hash(const Renderer *renderer, const Plan *plan)
{
	const Hash *hash = &plan->hash;

	PUT_PART(renderer, plan->is_caseless ? "either case" : "one case");
	PUT_PART(renderer, "same text");
	PUT_PART(renderer, hash->seed != 0 ? "full signature" : "short signature", "SEED",
	         HEX(hash->seed), "WITH_CASE_BITS",
	         FORMAT("%slf_three_bytes(%s)",
	                plan->is_caseless ? FORMAT("%s | ", HEX(CASE_BITS)) : "",
	                syntax_of(renderer)->text_arguments));
	PUT_PART(renderer, "hash", "MULTIPLIER", HEX(hash->multiplier), "CODE",
	         HEX(plan->elsewhere));
	PUT_PART(renderer, hash->index.name != NULL ? "place by an index" : "place by a pilot",
	         "INDEX_ARRAY", NAME_OF("index"), "PILOTS", NAME_OF("pilots"), "SHIFT",
	         DECIMAL(hash->shift), "RUNS", DECIMAL(hash->tags.count));
	PUT_PART(renderer, "end of hash", "TAGS", NAME_OF("tags"), "TEXT", NAME_OF("text"),
	         "STARTS", NAME_OF("starts"), "CODE", HEX(plan->elsewhere), "FOUND",
	         plan->whole.codes.name != NULL
	                 ? operation(syntax_of(renderer)->item, NAME_OF("codes"), "place").text
	                 : "place");
}

void put_whole_keys(const Renderer *renderer, const Plan *plan)
{
	if (plan->hash.tags.name != NULL) {
		put_hash(renderer, plan);
		return;
	}
	if (plan->key_type == C_STRING)
		PUT_PART(renderer, plan->is_caseless ? "order in either case" : "order of texts",
		         "TEXT", NAME_OF("text"), "STARTS", NAME_OF("starts"));
	PUT_PART(renderer,
	         plan->key_type == C_IPV6 ? "addresses in order"
	         : plan->words.count > 0  ? "texts in order"
	                                  : "texts to match",
	         "HIGHS", NAME_OF("highs"), "LOWS", NAME_OF("lows"), "CODES", NAME_OF("codes"),
	         "COUNT", DECIMAL(plan->whole.count), "CODE", HEX(plan->elsewhere));
}

Snippet call_of_whole_keys(const Renderer *renderer, const Plan *plan)
{
	const LanguageSyntax *syntax = syntax_of(renderer);

	if (plan->key_type == C_IPV6)
		return snippet_of("lf_in_order_address(%s, %s)", syntax->high, syntax->low);
	return snippet_of("lf_%s(%s)",
	                  plan->hash.tags.name != NULL ? "hashed"
	                  : plan->words.count > 0      ? "in_order_text"
	                                               : "matched",
	                  syntax->text_arguments);
}
