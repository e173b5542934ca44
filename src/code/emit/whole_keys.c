/* The code that compares whole keys: text, and IPv6 addresses that share a word. */
#include "base/bits.h"
#include "base/memory.h"
#include "code/emit/lookup.h"

#define OWNER "key"
#define NAME_OF(array) array_name(renderer, OWNER, array).text

/* Text keys may be millions, so their arrays are only ever read through this. */
static Snippet item_at(const Renderer *renderer, Array array, const char *at)
{
	return array.name != NULL ? item_of(renderer, NAME_OF(array.name), array, at)
	                          : snippet_of("%s", at);
}

static const char *remark_on(Array array)
{
	static const char *const remarks[][2] = {
		{"highs", "By place: the high half of an address. These addresses are in order."},
		{"lows", "By place: the low half of that address."},
		{"starts",
	         "By place: where its key starts in the text. The next item is where it ends."},
		{"index", "By a hash's high bits: the place of the only key that can have it."},
		{"outlines",
	         "By place: up to eight bytes of its key as one number. See the function lf_outline."},
		{"cases",
	         "By place: the bits of its outline that differ between a letter's two cases."},
		{"pilots", "By a hash's high bits: a number that steers the hash to its place."},
		{"tags",
	         "By place: one byte of its key's hash, to turn most other keys away early."},
	};

	for (size_t i = 0; i < COUNT_OF(remarks); i++)
		if (array_is_named(array, remarks[i][0]))
			return remarks[i][1];
	return "By place: the code.";
}

static TextBuffer text_of_keys(const WholeKeys *whole)
{
	TextBuffer text = {0};

	text_append(&text, span_of(""));
	/* The last item is a NUL, which a literal has anyway. */
	for (size_t i = 0; i + 1 < whole->text.count; i++) {
		char byte = (char)whole->text.items[i];

		text_append(&text, (Span){&byte, 1});
	}
	return text;
}

static Pool keys_by_place(const WholeKeys *whole, const char *text)
{
	const uint64_t *starts = whole->starts.items;
	Pool keys = {0};

	for (size_t place = 0; place < whole->count; place++)
		(void)pool_append(&keys,
		                  span_between(text + starts[place], text + starts[place + 1]));
	return keys;
}

void list_whole_keys(Constants *list, const Renderer *renderer, const Plan *plan)
{
	const WholeKeys *whole = &plan->whole;
	Array arrays[WHOLE_KEY_ARRAYS];
	TextBuffer text = text_of_keys(whole);
	Access access = plan->key_type == C_STRING ? READ_AS_ITEMS : READ_BY_INDEX;

	plan_whole_key_arrays(plan, arrays);
	for (size_t i = 0; i < WHOLE_KEY_ARRAYS; i++) {
		if (!array_is_named(arrays[i], "text"))
			list_array(list, renderer, OWNER, arrays[i], access, remark_on(arrays[i]));
		if (array_is_named(arrays[i], "outlines"))
			label_last_array(list, keys_by_place(whole, text.bytes));
	}
	if (whole->text.name != NULL)
		list_text(list, array_name(renderer, OWNER, "text"), text, whole->starts, false,
		          "The text of the keys, in the order of their places.");
	else
		free(text.bytes);
}

/* For a part that looks at the key in some place. */
static void put_with_place(const Renderer *renderer, const Plan *plan, const char *part)
{
	const WholeKeys *whole = &plan->whole;
	Snippet outline = plan->hash.outlines.name != NULL
	                          ? item_at(renderer, plan->hash.outlines, "place")
	                          : operation(syntax_of(renderer)->outline_at, NAME_OF("text"),
	                                      item_at(renderer, whole->starts, "place").text);
	const char *key = syntax_of(renderer)->text_arguments;
	Snippet given = plan->hash.cases.name != NULL
	                        ? snippet_of("(lf_outline(%s) | %s)", key,
	                                     item_at(renderer, plan->hash.cases, "place").text)
	                        : snippet_of("lf_as_stored(lf_outline(%s))", key);

	PUT_PART(renderer, part, "GIVEN_OUTLINE", given.text, "TEXT", NAME_OF("text"), "START",
	         item_at(renderer, whole->starts, "place").text, "END",
	         item_at(renderer, whole->starts, "place + 1").text, "OUTLINE", outline.text,
	         "FOUND", item_at(renderer, whole->codes, "place").text, "COUNT",
	         DECIMAL(whole->count), "CODE", HEX(plan->elsewhere));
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
	         "PILOT",
	         item_at(renderer, hash->index.name != NULL ? hash->index : hash->pilots,
	                 FORMAT("hash >> %u", hash->shift))
	                 .text,
	         "RUNS", DECIMAL(plan->whole.count), "TAG",
	         item_at(renderer, hash->tags, "place").text, "CODE", HEX(plan->elsewhere));
	put_with_place(renderer, plan, "end of hash");
}

void put_whole_keys(const Renderer *renderer, const Plan *plan)
{
	if (plan->key_type == C_IPV6) {
		PUT_PART(renderer, "addresses in order", "HIGHS", NAME_OF("highs"), "LOWS",
		         NAME_OF("lows"), "CODES", NAME_OF("codes"), "COUNT",
		         DECIMAL(plan->whole.count));
	} else if (has_hash(plan)) {
		put_hash(renderer, plan);
	} else {
		put_with_place(renderer, plan,
		               plan->is_caseless ? "order in either case" : "order of texts");
		put_with_place(renderer, plan,
		               plan->words.count > 0 ? "texts in order" : "texts to match");
	}
}

Snippet call_of_whole_keys(const Renderer *renderer, const Plan *plan)
{
	const LanguageSyntax *syntax = syntax_of(renderer);

	if (plan->key_type == C_IPV6)
		return snippet_of("lf_in_order_address(%s, %s)", syntax->high, syntax->low);
	return snippet_of("lf_%s(%s)",
	                  has_hash(plan)          ? "hashed"
	                  : plan->words.count > 0 ? "in_order_text"
	                                          : "matched",
	                  syntax->text_arguments);
}
