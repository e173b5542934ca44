/* A table's columns in code: their types, their names, and the way from a code to its values. */
#include "base/io/output.h"
#include "base/memory.h"
#include "base/utf8.h"
#include "code/emit/lookup.h"

/* A race needs no names, and does not know the user's types. */
static bool shows_names(const Renderer *renderer, const Member *member)
{
	return member->kind == MEMBER_NAME && !is_in_race(renderer);
}

static bool shows_expressions(const Renderer *renderer, const Member *member)
{
	return member->kind == MEMBER_EXPRESSION && !is_in_race(renderer);
}

/* The owners of arrays, which start their names. */
static Snippet owner_of_column(size_t column)
{
	return snippet_of("column%zu", column + 1);
}

static Snippet owner_of_rows(size_t number)
{
	return snippet_of("part%zu", number + 1);
}

static Snippet own_array(const Renderer *renderer, size_t column, const char *name)
{
	return array_name(renderer, owner_of_column(column).text, name);
}

/* Each name has a NUL after it. */
static Array starts_of_names(const Pool *names)
{
	Array starts =
		array_new("name_starts", names->count + 1, whole_bits(names->size + names->count));

	for (size_t i = 0; i < names->count; i++)
		starts.items[i + 1] = names->ends[i] + i + 1;
	return starts;
}

static bool are_utf8(const Pool *names)
{
	uint32_t character;

	for (size_t i = 0; i < names->count; i++)
		for (Span rest = pool_get(names, i); rest.size > 0;
		     rest = span_after(rest, utf8_decode(rest, &character)))
			if (utf8_decode(rest, &character) == 0)
				return false;
	return true;
}

Columns columns_of(const Renderer *renderer, const Codebook *book)
{
	Columns columns = {.identifiers = identifiers_for(renderer, book)};

	for (size_t i = 0; i < book->member_count; i++) {
		const Pool *names = &book->members[i].column->values.texts;

		columns.has_expressions |= shows_expressions(renderer, &book->members[i]);
		if (!shows_names(renderer, &book->members[i]))
			continue;
		columns.has_names = true;
		columns.are_names_utf8[i] = are_utf8(names);
		columns.name_starts[i] = starts_of_names(names);
		columns.name_bytes +=
			names->size + names->count + array_bytes(columns.name_starts[i]);
	}
	return columns;
}

void columns_free(Columns *columns)
{
	for (size_t i = 0; i < MOST_COLUMNS; i++)
		free(columns->name_starts[i].items);
	identifiers_free(&columns->identifiers);
}

static void list_names(Constants *list, const Renderer *renderer, const Columns *columns,
                       size_t column)
{
	const Pool *names = &columns->identifiers.book->members[column].column->values.texts;
	TextBuffer text = {0};

	for (size_t name = 0; name < names->count; name++) {
		text_append(&text, pool_get(names, name));
		text_append(&text, (Span){"", 1});
	}
	list_text(list, own_array(renderer, column, "name_text"), text,
	          columns->name_starts[column], columns->are_names_utf8[column],
	          "The names of the values, each with a NUL after it.");
	list_array(list, renderer, owner_of_column(column).text, columns->name_starts[column],
	           READ_BY_INDEX, "By value: where its name starts in that text.");
}

void list_column_arrays(Constants *list, const Renderer *renderer, const Columns *columns)
{
	const Codebook *book = columns->identifiers.book;

	for (size_t i = 0; i < book->row_array_count; i++)
		list_array(
			list, renderer, owner_of_rows(i).text, book->rows[i], READ_AS_ITEMS,
			"By code: one or more numbers side by side, from which the values are decoded.");
	for (size_t i = 0; i < book->member_count; i++) {
		list_array(list, renderer, owner_of_column(i).text, book->members[i].items,
		           READ_BY_CALLERS, "The items of all the sequences, one after another.");
		if (shows_names(renderer, &book->members[i]))
			list_names(list, renderer, columns, i);
	}
}

static void put_member_type(const Renderer *own, const Columns *columns, size_t column)
{
	const Member *member = &columns->identifiers.book->members[column];
	const Values *values = &member->column->values;

	if (shows_expressions(own, member)) {
		Renderer typed = *own;

		typed.member = member->type_name;
		PUT_PART(&typed, "type of expressions");
	} else if (member->kind == MEMBER_SEQUENCE) {
		PUT_PART(own, "type of sequences");
	} else {
		if (shows_names(own, member))
			put_names(own, &values->texts, column, !columns->are_names_utf8[column]);
		/* In a race, an expression is its number. */
		put_value_type(own, member->kind == MEMBER_EXPRESSION ? (ValueType){0, 32, false}
		                                                      : member->type);
	}
}

void put_column_types(const Renderer *renderer, const Columns *columns)
{
	const Codebook *book = columns->identifiers.book;
	bool has_sequences = false;

	for (size_t i = 0; i < book->member_count; i++)
		has_sequences |= book->members[i].kind == MEMBER_SEQUENCE;
	if (has_sequences)
		PUT_PART(renderer, "sequence");
	for (size_t i = 0; i < book->member_count; i++) {
		Renderer own = column_renderer(renderer, &columns->identifiers, i);

		put_member_type(&own, columns, i);
	}
	if (book->member_count == 1)
		return;
	PUT_PART(renderer, "record", "TRAITS",
	         columns->has_expressions ? "Clone, Copy" : "Clone, Copy, Debug, Eq, PartialEq");
	for (size_t i = 0; i < book->member_count; i++) {
		Renderer own = column_renderer(renderer, &columns->identifiers, i);

		PUT_PART(&own, "member");
	}
	PUT_PART(renderer, "end of record");
}

/* An integer is written as one, since its text may be hex without a mark. */
static void put_expression(const Renderer *own, const Member *member, size_t number, bool is_struct)
{
	const Values *values = &member->column->values;
	Snippet integer = {""};

	if (values->integers != NULL)
		integer = literal_in(own, values->integers[number],
		                     values->need_unsigned ? AS_UNSIGNED : AS_SIGNED);

	Span text = values->integers != NULL ? span_of(integer.text)
	                                     : span_trim(pool_get(&values->texts, number));
	Operator around = {"", NULL, ""};

	while (text.size > 1 && span_end(text)[-1] == ',')
		text = span_trim((Span){text.bytes, text.size - 1});
	if (is_struct)
		around = syntax_of(own)->initialiser(span_trim(span_of(member->type_name)), text);
	put_format("%s%s", syntax_of(own)->item_indent, around.before);
	if (around.between != NULL) {
		put_string(member->type_name);
		put_string(around.between);
	}
	put_span(text);
	/* A comment may run to the end of the line. */
	put_format("%s%s,\n", memmem(text.bytes, text.size, "//", 2) != NULL ? "\n" : "",
	           around.after);
}

void put_expressions(const Renderer *renderer, const Columns *columns, bool only_declares)
{
	const Codebook *book = columns->identifiers.book;

	for (size_t i = 0; i < book->member_count; i++) {
		const Member *member = &book->members[i];
		size_t count = member->column->values.texts.count;
		Renderer own = column_renderer(renderer, &columns->identifiers, i);

		if (!shows_expressions(renderer, member))
			continue;
		own.member = member->type_name;
		PUT_PART(&own, only_declares ? "expressions declared" : "expressions", "ARRAY",
		         own_array(renderer, i, "expressions").text, "COUNT", DECIMAL(count));
		if (only_declares)
			continue;
		for (size_t number = 0; number < count; number++)
			put_expression(&own, member, number, member->most_expressions > 1);
		PUT_PART(&own, "end of array");
	}
}

static Snippet part_of_code(const Renderer *renderer, const Codebook *book, CodePart part)
{
	if (part.array == IN_THE_CODE)
		return slice_of("code", part.slice, false);

	Array rows = book->rows[part.array];
	Snippet name = array_name(renderer, owner_of_rows(part.array).text, rows.name);
	Snippet item = item_of(renderer, name.text, rows, "code");

	return slice_of(item.text, part.slice, false);
}

static void put_integer_steps(const Renderer *own, const Member *member)
{
	const LanguageSyntax *syntax = syntax_of(own);
	KeySpan within = keys_within(member->type, own->typed.type);
	Snippet base = member->bias != 0 ? operation(syntax->difference, "key", HEX(member->bias))
	                                 : snippet_of("key");

	if (member_marks_holes(member))
		PUT_PART(own, "find a hole", "CODE", HEX(member->hole_mark));
	if (member->is_offset)
		PUT_PART(own, "change the number", "NUMBER",
		         operation(syntax->sum, "number", base.text).text);
	if (member->is_offset && member->offset_bits < 64)
		PUT_PART(own, "keep the high bits", "MASK", HEX(low_bits(member->offset_bits)));
	if (member_marks_holes(member))
		PUT_PART(own, "fill a hole", "NUMBER",
		         member->gives_key ? "key"
		                           : HEX(value_integer(&member->column->values,
		                                               member->type, member->usual)));
	if (!member->gives_key || within.span == UINT64_MAX)
		return;

	Snippet test = snippet_of(
		"%s > %s",
		within.least != 0 ? operation(syntax->sum, "key", HEX(0 - within.least)).text
				  : "key",
		HEX(within.span));

	PUT_PART(own, "key too large", "TEST",
	         member_marks_holes(member) ? FORMAT("is_hole && %s", test.text) : test.text,
	         "NUMBER", HEX(member->type.none));
}

static void put_decoder(const Renderer *own, const Codebook *book, size_t column,
                        const char *parameters)
{
	const Member *member = &book->members[column];

	PUT_PART(own, "decoder", "FUNCTION",
	         book->member_count > 1 ? FORMAT("lf_decode%zu", column + 1) : "lf_decode",
	         "PARAMETERS", parameters, "NUMBER",
	         part_of_code(own, book, member->parts[0]).text);
	if (codebook_needs_key(book) && !member_needs_key(member))
		PUT_PART(own, "unused", "VARIABLE", "key");
	if (member->kind == MEMBER_INTEGER)
		put_integer_steps(own, member);
	if (member->kind == MEMBER_SEQUENCE)
		PUT_PART(own, "return a sequence", "ARRAY", own_array(own, column, "items").text,
		         "NUMBER", part_of_code(own, book, member->parts[1]).text);
	else
		PUT_PART(own,
		         shows_expressions(own, member) ? "return an expression"
		                                        : "return the number",
		         "ARRAY", own_array(own, column, "expressions").text);
}

static void put_record_decoder(const Renderer *renderer, const Columns *columns,
                               const char *parameters)
{
	const Codebook *book = columns->identifiers.book;

	PUT_PART(renderer, "decoder of a record", "PARAMETERS", parameters);
	for (size_t i = 0; i < book->member_count; i++) {
		Renderer own = column_renderer(renderer, &columns->identifiers, i);

		PUT_PART(&own, "decode a member", "CALL",
		         FORMAT("lf_decode%zu(code%s)", i + 1,
		                codebook_needs_key(book) ? ", key" : ""));
	}
	PUT_PART(renderer, "return the record");
}

void put_decoders(const Renderer *renderer, const Columns *columns)
{
	const Codebook *book = columns->identifiers.book;
	const char *parameters = codebook_needs_key(book)
	                                 ? syntax_of(renderer)->code_and_key_parameters
	                                 : syntax_of(renderer)->code_parameter;

	for (size_t i = 0; i < book->member_count; i++) {
		Renderer own = column_renderer(renderer, &columns->identifiers, i);

		if (!codebook_is_plain(book))
			put_decoder(&own, book, i, parameters);
		if (shows_names(renderer, &book->members[i]))
			PUT_PART(&own, "name of a value", "NAME_OF",
			         columns->identifiers.name_functions[i].text, "NAME_TYPE",
			         columns->are_names_utf8[i] ? "str" : "[u8]", "TEXT",
			         own_array(renderer, i, "name_text").text, "STARTS",
			         own_array(renderer, i, "name_starts").text);
	}
	if (book->member_count > 1)
		put_record_decoder(renderer, columns, parameters);
}
