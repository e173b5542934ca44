#include "code/emit/lookup.h"

#include "base/io/output.h"

/* In a smaller plan, the code is too large a part to be copied into every caller. */
enum { LEAST_INLINED_BYTES = 1500 };

typedef struct {
	Renderer *renderer;
	const Plan *plan;
	const Codebook *book;
	Columns columns;
	Constants constants;
} Header;

static void mix_array(uint64_t *print, Array array)
{
	for (size_t i = 0; i < array.count; i++)
		fingerprint_add(print, array.items[i]);
}

static void mix_search(uint64_t *print, const Search *search)
{
	for (uint32_t i = 0; i < search->count; i++) {
		const Piece *piece = &search->pieces[i];

		fingerprint_add(print, piece->first);
		fingerprint_add(print, piece->base + piece->code);
		for (const Step *step = piece->steps; step < piece->steps + piece->step_count;
		     step++) {
			fingerprint_add(print, step->number << 8 | step->slice.shift);
			if (array_is_constant(step->array))
				mix_array(print, step->array);
		}
	}
}

static void mix_member(uint64_t *print, const Member *member)
{
	const Pool *texts = &member->column->values.texts;

	fingerprint_add(print, hash_span(span_of(member->column->name), 0) + member->kind);
	fingerprint_add(print, member->type_name != NULL ? hash_span(span_of(member->type_name), 0)
	                                                 : member->gives_key);
	fingerprint_add(print, member->bias);
	for (size_t i = 0; i < texts->count; i++)
		fingerprint_add(print, hash_span(pool_get(texts, i), 0));
}

/* A hash of what the header answers, and how. It is the same on every machine. */
static uint64_t fingerprint(const Header *header)
{
	const Plan *plan = header->plan;
	uint64_t print = plan->key_type + 8 * plan->bytes;

	fingerprint_add(&print, plan->origin + plan->crowded_high);
	fingerprint_add(&print, plan->elsewhere + plan->is_caseless);
	mix_search(&print, &plan->words);
	mix_search(&print, &plan->lows);
	for (size_t i = 0; i < header->constants.count; i++) {
		const Constant *constant = &header->constants.items[i];

		mix_array(&print, constant->array);
		if (constant->is_text)
			fingerprint_add(
				&print,
				hash_span((Span){constant->text.bytes, constant->text.size}, 0));
	}
	for (size_t i = 0; i < header->book->row_array_count; i++)
		mix_array(&print, header->book->rows[i]);
	for (size_t i = 0; i < header->book->member_count; i++)
		mix_member(&print, &header->book->members[i]);
	return print;
}

/* The command quotes these characters, so an empty pair of quotes can part them. */
static void put_command(const Renderer *renderer, const char *command)
{
	put_string(syntax_of(renderer)->comment_start);
	for (const char *at = command; *at != '\0'; at++) {
		put_char(*at);
		if (strncmp(at, "*/", 2) == 0 || strncmp(at, "/*", 2) == 0 ||
		    strncmp(at, "??", 2) == 0)
			put_string("''");
	}
	put_format("%s\n", syntax_of(renderer)->comment_end);
}

static const char *parameters_of(const Renderer *renderer)
{
	const LanguageSyntax *syntax = syntax_of(renderer);

	return renderer->typed.type == C_STRING ? syntax->text_parameters : syntax->key_parameter;
}

static const char *result_type(const Header *header)
{
	const LanguageSyntax *syntax = syntax_of(header->renderer);

	return header->book->member_count > 1 ? syntax->record_type : syntax->value_type;
}

/* What Rust's users import by name. The rest comes by a wildcard, and yields to their names. */
static const char *exports_of(const Header *header)
{
	if (header->book->member_count > 1)
		return "Record";
	return header->columns.has_expressions ? "Value"
	       : header->columns.has_names     ? "Value, NAMES, NONE"
	                                       : "Value, NONE";
}

static void put_opening(const Header *header, const char *command)
{
	const Plan *plan = header->plan;
	const Columns *columns = &header->columns;

	put_command(header->renderer, command);
	PUT_PART(header->renderer, "opening", "VERSION", VERSION, "BYTES_AND_NAMES",
	         FORMAT("%s bytes%s", DECIMAL(plan->bytes),
	                columns->has_names
	                        ? FORMAT(", and its names %s more", DECIMAL(columns->name_bytes))
	                        : ""),
	         "RESULT", result_type(header), "PARAMETERS", parameters_of(header->renderer),
	         "HAS_FINGER", DECIMAL(plan->finger), "HAS_NAMES", DECIMAL(columns->has_names),
	         "IS_RECORD", DECIMAL(header->book->member_count > 1), "IPV4_KEYS",
	         DECIMAL(plan->key_type == C_IPV4), "IS_CASELESS", DECIMAL(plan->is_caseless),
	         "EXPORTS", exports_of(header));
}

static void put_arrays(const Header *header)
{
	Renderer *renderer = header->renderer;
	const char *prefix = renderer->prefix != NULL ? renderer->prefix : "";

	if (header->constants.count == 0 && !header->columns.has_expressions)
		return;
	PUT_PART(renderer, "declarations", "IS_SHARED", FORMAT("EXTERN_%s", prefix), "IS_DEFINED",
	         FORMAT("DEFINE_%s", prefix));
	put_declarations(renderer, &header->constants);
	put_expressions(renderer, &header->columns, true);
	PUT_PART(renderer, "definitions", "IS_SHARED", FORMAT("EXTERN_%s", prefix), "IS_DEFINED",
	         FORMAT("DEFINE_%s", prefix));
	put_definitions(renderer, &header->constants);
	if (header->columns.has_expressions) {
		PUT_PART(renderer, "scope of expressions");
		put_expressions(renderer, &header->columns, false);
		PUT_PART(renderer, "end of scope");
	}
	PUT_PART(renderer, "end of definitions");
	PUT_PART(renderer, "after the arrays");
}

static Snippet integer_bits(const Header *header)
{
	return snippet_of("%s", header->plan->key_type == C_UNSIGNED
	                                ? "key"
	                                : syntax_of(header->renderer)->word_of_integer);
}

static Snippet word_of_key(const Header *header)
{
	const LanguageSyntax *syntax = syntax_of(header->renderer);
	const Plan *plan = header->plan;

	if (plan->key_type == C_DOUBLE)
		return snippet_of("lf_word_of_double(key)");
	if (plan->key_type == C_STRING)
		return snippet_of("lf_word_of_text(%s)", syntax->text_arguments);
	if (plan->key_type == C_IPV6)
		return snippet_of("%s", syntax->high);
	if (plan->origin != 0)
		return operation(syntax->difference, syntax->word_of_integer, HEX(plan->origin));
	return integer_bits(header);
}

/* From an expression for a code, to one for what `lf_get` returns. */
static Snippet result_of(const Header *header, const char *code)
{
	if (codebook_is_plain(header->book))
		return operation(syntax_of(header->renderer)->cast, code, "");
	if (codebook_needs_key(header->book))
		return snippet_of("lf_decode(%s, %s)", code, integer_bits(header).text);
	return snippet_of("lf_decode(%s)", code);
}

/* `search` is a function with its bracket and any first argument. */
static void put_answer(const Header *header, const char *search)
{
	const Renderer *renderer = header->renderer;
	const LanguageSyntax *syntax = syntax_of(renderer);
	const Plan *plan = header->plan;
	Snippet whole = call_of_whole_keys(renderer, plan);

	if (plan->lows.count > 0)
		PUT_PART(renderer, "crowded", "TEST",
		         FORMAT("%s == %s", syntax->high, HEX(plan->crowded_high)), "CALL",
		         result_of(header, FORMAT("lf_search_low(%s)", syntax->low)).text);
	PUT_PART(renderer, "find the code", "CALL",
	         plan->words.count > 0 ? FORMAT("%s%s)", search, word_of_key(header).text)
	                               : whole.text);
	if (plan->words.count > 0 && has_whole_keys(plan))
		PUT_PART(renderer, "break a tie", "CODE", HEX(plan->tie), "CALL", whole.text);
	PUT_PART(renderer, "answer", "MASK", HEX(low_bits(plan->code_bits)), "CALL",
	         result_of(header, "code").text);
	PUT_PART(renderer, "end of function");
}

static void put_gets(const Header *header)
{
	const Renderer *renderer = header->renderer;
	const Plan *plan = header->plan;
	const char *storage =
		syntax_of(renderer)->storages[plan->bytes < LEAST_INLINED_BYTES ? STORAGE_PLAIN
	                                                                        : STORAGE_INLINE];

	PUT_PART(renderer, "get", "STORAGE", storage, "RESULT", result_type(header), "PARAMETERS",
	         parameters_of(renderer));
	if (plan->finger == FINGER_RUN)
		PUT_PART(renderer, "spare finger");
	put_answer(header, plan->finger == FINGER_RUN ? "lf_search(finger, " : "lf_search(");
	PUT_PART(renderer, "get from", "STORAGE", storage, "RESULT", result_type(header),
	         "PARAMETERS", parameters_of(renderer));
	if (plan->finger != FINGER_NONE) {
		put_answer(header, "lf_follow(finger, ");
		return;
	}
	PUT_PART(renderer, "unused", "VARIABLE", "finger");
	PUT_PART(renderer, "return", "CODE",
	         FORMAT("lf_get(%s)",
	                plan->key_type == C_STRING ? syntax_of(renderer)->text_arguments : "key"));
	PUT_PART(renderer, "end of function");
}

/* It writes only through templates, so that it can be rehearsed. */
static void put_functions(const Header *header)
{
	Renderer *renderer = header->renderer;
	const Plan *plan = header->plan;

	if (plan->finger != FINGER_NONE)
		PUT_PART(renderer, "finger", "ZEROS", "{0, 0, 0}");
	else
		PUT_PART(renderer, "idle finger", "ZEROS", "{0}");
	if (has_packed_array(&header->constants))
		PUT_PART(renderer, "packing");
	if (plan->key_type == C_DOUBLE)
		PUT_PART(renderer, "word of a double");
	if (plan->key_type == C_STRING && plan->words.count > 0)
		PUT_PART(renderer, "word of a text");
	if (plan->words.count > 0)
		put_searches(renderer, plan);
	if (has_whole_keys(plan))
		put_whole_keys(renderer, plan);
	put_decoders(renderer, &header->columns);
	put_gets(header);
}

/* Some of the language's helpers, in their order. */
typedef struct {
	const char *names[MOST_HELPERS];
	size_t count;
} Helpers;

static bool is_mentioned(Pool *mentions, const char *name)
{
	size_t count = mentions->count;

	return pool_intern(mentions, span_of(name)) < count;
}

/* Rehearses the functions to see which helpers they use, and then each of those in its turn. */
static Helpers helpers_used(Header header)
{
	const char *const *all = syntax_of(header.renderer)->helpers;
	Renderer rehearsal = *header.renderer;
	Pool mentions = {0};
	bool is_used[MOST_HELPERS];
	Helpers used = {.count = 0};

	rehearsal.mentions = &mentions;
	header.renderer = &rehearsal;
	put_functions(&header);
	for (size_t i = MOST_HELPERS; i-- > 0;) {
		is_used[i] = all[i] != NULL && is_mentioned(&mentions, all[i]);
		if (is_used[i])
			put_helper(&rehearsal, all[i]);
	}
	for (size_t i = 0; i < MOST_HELPERS; i++)
		if (is_used[i])
			used.names[used.count++] = all[i];
	pool_free(&mentions);
	return used;
}

static void put_ending(const Header *header, const Helpers *helpers)
{
	const Renderer *renderer = header->renderer;

	for (size_t i = 0; i < helpers->count; i++)
		PUT_PART(renderer, "undefine", "MACRO", helpers->names[i]);
	PUT_PART(renderer, "before the constants");
	if (header->columns.has_names) {
		PUT_PART(renderer, "constants");
		put_constants(renderer, &header->columns.identifiers);
		PUT_PART(renderer, "end of constants");
	}
	PUT_PART(renderer, "closing");
}

void put_lookup(Renderer *renderer, const Plan *plan, const Codebook *book, const char *command)
{
	Header header = {renderer, plan, book, .columns = columns_of(renderer, book)};

	renderer->template = syntax_of(renderer)->lookup_template;
	list_search_arrays(&header.constants, renderer, plan);
	list_whole_keys(&header.constants, renderer, plan);

	/* It leaves out the arrays of names, so that a race's plans have their headers' print. */
	uint64_t print = fingerprint(&header);

	list_column_arrays(&header.constants, renderer, &header.columns);
	put_opening(&header, command);
	put_guard(renderer, "lfcode", "CODE", print);
	PUT_PART(renderer, "includes", "HAS_SIZES",
	         DECIMAL(has_whole_keys(plan) || header.columns.has_names));
	put_key_type(renderer);

	Helpers helpers = helpers_used(header);

	for (size_t i = 0; i < helpers.count; i++)
		put_helper(renderer, helpers.names[i]);
	put_column_types(renderer, &header.columns);
	PUT_PART(renderer, plan->words.count > 0 ? "about words" : "about places");
	put_arrays(&header);
	put_functions(&header);
	put_ending(&header, &helpers);
	constants_free(&header.constants);
	columns_free(&header.columns);
}
