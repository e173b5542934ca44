#include "emit/header.h"

#include <inttypes.h>

#include "base/memory.h"
#include "base/random.h"
#include "emit/key_types.h"
#include "emit/values.h"
#include "io/output.h"

const char *const form_names[] = {"walk", "code", "forest", "binary", "table", NULL};

bool prefix_is_valid(const char *prefix)
{
	enum { LONGEST_PREFIX = 48 };
	size_t size =
		strspn(prefix, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");

	return size > 0 && size <= LONGEST_PREFIX && prefix[size] == '\0' && !is_digit(prefix[0]);
}

bool prefix_is_reserved(const char *prefix)
{
	return prefix[0] == '_' || prefix[strlen(prefix) - 1] == '_' ||
	       strstr(prefix, "__") != NULL;
}

static void mix(uint64_t *print, uint64_t number)
{
	*print = scramble(*print + number + 1);
}

static void mix_text(uint64_t *print, Span text)
{
	mix(print, text.size);
	for (size_t i = 0; i < text.size; i++)
		mix(print, (unsigned char)text.bytes[i]);
}

/* Of all that a header is made from, and the same on every machine. */
static uint64_t fingerprint(const Keys *keys, Form form, FormInput input, const Values *values)
{
	const Forest *forest = input.forest;
	uint64_t print = form, *searches = NULL;
	KeyBuffer buffer;

	mix(&print, 2 * keys->codec.kind + keys->are_ranges);
	if (input.counts != NULL)
		searches = counts_frequencies(input.counts);
	for (uint32_t rank = 0; rank < keys->count; rank++) {
		mix_text(&print, codec_spell(&keys->codec, keys->codes[rank], &buffer));
		mix(&print, forest->complete.depth[rank]);
		mix(&print, searches != NULL ? searches[rank] : 0);
		mix(&print, forest_has_successors(forest) ? forest->starts[rank + 1] : 0);
		if (values != NULL && values->numbers[rank] != NONE)
			mix_text(&print, pool_get(&values->texts, values->numbers[rank]));
	}
	for (size_t i = 0; forest_has_successors(forest) && i < forest->starts[keys->count]; i++)
		mix(&print, (uint64_t)forest->members[i] << 32 | forest->depths[i]);
	free(searches);
	return print + (values != NULL);
}

static void put_opening(const CSource *source, Form form, uint64_t print)
{
	static const char *const subjects[] = {
		[FORM_WALK] = "A static search tree",
		[FORM_CODE] = "A search tree as code",
		[FORM_FOREST] = "A forest of successors",
		[FORM_BINARY] = "A branch-free binary search",
		[FORM_TABLE] = "A lookup table",
	};

	put_c(source,
	      "/*\n"
	      " * %s, written by lftree. It is C99 and C++, and needs no library.\n"
	      " *\n"
	      " * long @_find(@_key key)\n"
	      " *         searches from the start.\n"
	      " * long @_seek(@_finger *finger, @_key key)\n"
	      " *         searches from where the finger's last search ended. Start each finger as\n"
	      " *         @_FINGER_INIT, and give each thread its own.\n"
	      " *\n"
	      "` * Both return the key's rank, from 0 for the least to @_COUNT - 1, or -1 if it is absent.\n"
	      "` * Both return the rank of the range that holds the key, from 0 for the least to\n"
	      " * @_COUNT - 1, or -1 if the key is below them all. Each range reaches to the next.\n`"
	      " */\n"
	      "#ifndef @_TREE_%016" PRIX64 "_H\n"
	      "#define @_TREE_%016" PRIX64 "_H\n"
	      "\n"
	      "#ifdef @_TREE_H\n"
	      "#error \"a different header has the prefix @ too; give each its own, with lftree -P\"\n"
	      "#endif\n"
	      "#define @_TREE_H\n"
	      "\n"
	      "#include <stdint.h>\n"
	      "%s\n",
	      subjects[form], print, print,
	      c_type_is_integer(source->type) ? "" : "#include <string.h>\n");
}

void put_basics(const CSource *source)
{
	/* Structs that are spelt alike are different types, so the forms in a race share its own.
	 */
	bool shares_type = source->loaders != NULL && source->type == C_IPV6;

	put_c(source,
	      "#define @_COUNT %" PRIu32 "\n"
	      "\n"
	      "typedef %s@_key;\n"
	      "\n"
	      "#ifdef __cplusplus\n"
	      "#define @_CAST(type, value) static_cast<type>(value)\n"
	      "#else\n"
	      "#define @_CAST(type, value) ((type)(value))\n"
	      "#endif\n"
	      "#ifdef __GNUC__\n"
	      "#define @_UNUSED __attribute__((__unused__))\n"
	      "#define @_HIDE(variable) __asm__(\"\" : \"+r\"(variable)) /* from the optimiser */\n"
	      "#else\n"
	      "#define @_UNUSED\n"
	      "#define @_HIDE(variable) ((void)0)\n"
	      "#endif\n"
	      "#if defined __GNUC__ && defined __OPTIMIZE__\n"
	      "#define @_INLINE @_UNUSED static inline __attribute__((__always_inline__))\n"
	      "#else\n"
	      "#define @_INLINE @_UNUSED static inline\n"
	      "#endif\n\n",
	      source->keys->count, shares_type ? "Key " : c_type_name(source->type));
}

static void put_word_form(CSource *source, Form form, FormInput input)
{
	static WordForm *const writers[] = {[FORM_CODE] = put_code_form,
	                                    [FORM_FOREST] = put_forest_form,
	                                    [FORM_BINARY] = put_binary_form,
	                                    [FORM_TABLE] = put_table_form};
	Words words = words_of(source);

	put_c(source, "/* What the search compares. */\ntypedef %s @_word;\n\n",
	      source->type <= C_UNSIGNED ? "@_key" : "uint64_t");
	writers[form](source, &words, input);
	put_key_searches(source, &words);
	free(words.values);
}

void put_header(CSource *source, Form form, FormInput input, const Values *values)
{
	put_opening(source, form, fingerprint(source->keys, form, input, values));
	put_basics(source);
	/* With no key to find, the forms do not differ. */
	if (form == FORM_WALK || source->reachable == 0)
		put_walk_form(source, input);
	else
		put_word_form(source, form, input);
	if (values != NULL)
		put_c_values(source, values);
	put_string("#endif\n");
}
