/* What each column is to a program, by its values and the user's options. */
#include "code/values/codebook.h"

#include "base/bits.h"
#include "base/memory.h"

/* Returns the size of the string, character or comment that the text starts with; else 0. */
static size_t size_of_enclosed(Span text)
{
	const char *end;

	if (span_starts(text, "//"))
		return text.size;
	if (span_starts(text, "/*")) {
		end = memmem(text.bytes + 2, text.size - 2, "*/", 2);
		return end != NULL ? (size_t)(end + 2 - text.bytes) : text.size;
	}
	if (text.bytes[0] != '"' && text.bytes[0] != '\'')
		return 0;
	for (size_t at = 1; at < text.size; at += 1U + (text.bytes[at] == '\\'))
		if (text.bytes[at] == text.bytes[0])
			return at + 1;
	return 0;
}

/* They have commas between them that no bracket, quote or comment holds. */
static size_t count_expressions(Span text)
{
	size_t count = 1;
	long depth = 0;

	while (text.size > 0) {
		size_t enclosed = size_of_enclosed(text);

		depth += (strchr("([{", text.bytes[0]) != NULL) -
		         (strchr(")]}", text.bytes[0]) != NULL);
		count += text.bytes[0] == ',' && depth == 0 &&
		         span_trim(span_after(text, 1)).size > 0;
		text = span_after(text, enclosed > 0 ? enclosed : 1);
	}
	return count;
}

/* A type has no = in it, so what stands before one is a column's name. */
static Member *member_named_in(Member *members, size_t count, const char *argument,
                               const char *file)
{
	const char *equals = strrchr(argument, '=');
	Span name = span_between(argument, equals != NULL ? equals : argument);

	if (equals == NULL && count > 1)
		die_at((Place){file, 0},
		       "the table has %zu columns, so --as must name one, as in --as %s=%s", count,
		       members->column->name, argument);
	for (size_t i = 0; i < count; i++)
		if (equals == NULL || span_is(name, members[i].column->name))
			return &members[i];
	die_at((Place){file, 0},
	       "--as names the column \"%.*s\", which the table lacks; its first is \"%s\"",
	       SHOWN(name), members->column->name);
}

static void take_type(Member *members, size_t count, const char *argument, const char *file)
{
	Member *member = member_named_in(members, count, argument, file);
	const Pool *texts = &member->column->values.texts;
	const char *equals = strrchr(argument, '=');

	member->type_name = equals != NULL ? equals + 1 : argument;
	if (span_trim(span_of(member->type_name)).size == 0)
		die_usage("--as takes a type, or NAME=TYPE, not \"%s\"", argument);
	if (member->kind == MEMBER_SEQUENCE)
		die_at((Place){file, 0}, "--as is for names, and the column \"%s\" has sequences",
		       member->column->name);
	if (member->column->has_holes)
		die_at((Place){file, 0},
		       "some keys have no value, and the type %s has nothing to stand for none; "
		       "say what they get with --default",
		       member->type_name);
	member->kind = MEMBER_EXPRESSION;
	for (size_t i = 0; i < texts->count; i++)
		member->most_expressions =
			MAX(member->most_expressions, count_expressions(pool_get(texts, i)));
}

static void let_holes_give_key(Member *members, size_t count, const TypedKeys *typed,
                               const char *file)
{
	bool has_effect = false;

	if (!c_type_is_integer(typed->type))
		die_at((Place){file, 0},
		       "--default-key needs keys that are integers, and these are not; give --default instead");
	for (Member *member = members; member < members + count; member++) {
		member->gives_key = member->kind == MEMBER_INTEGER && member->column->has_holes;
		has_effect |= member->gives_key;
		if (member->gives_key)
			member->type = value_type_with_keys(&member->column->values, typed);
	}
	if (!has_effect)
		die_at((Place){file, 0},
		       "--default-key is for the holes in a column of integers, and the table has none; %s",
		       count == 1 && members->kind == MEMBER_NAME
		               ? "if its values are integers, say so with --value-types"
		               : "leave it out");
}

static void list_items(Member *member)
{
	const Pool *texts = &member->column->values.texts;

	/* Each takes at least four digits. */
	member->items = array_new("items", texts->size / 4 + 1, 32);
	member->item_starts = NEW(uint64_t, texts->count + 1);

	size_t count = 0;

	for (size_t i = 0; i < texts->count; i++) {
		Span rest = pool_get(texts, i);

		member->item_starts[i] = count;
		for (uint32_t item; sequence_take(&rest, &item);)
			member->items.items[count++] = item;
	}
	member->item_starts[texts->count] = count;
	member->items.count = count > 0 ? count : 1;
}

Member *members_of(const Lookup *lookup, const TypedKeys *typed, const ValueOptions *options,
                   const char *file)
{
	Member *members = NEW_ZEROED(Member, lookup->column_count);

	for (size_t i = 0; i < lookup->column_count; i++) {
		const Values *values = &lookup->columns[i].values;

		members[i].column = &lookup->columns[i];
		members[i].usual = usual_value(&lookup->columns[i], typed);
		members[i].type = value_type_of(values);
		members[i].kind = values->are_sequences      ? MEMBER_SEQUENCE
		                  : values->integers != NULL ? MEMBER_INTEGER
		                                             : MEMBER_NAME;
		if (values->are_sequences)
			list_items(&members[i]);
	}
	for (size_t i = 0; i < options->type_count; i++)
		take_type(members, lookup->column_count, options->types[i], file);
	if (options->holes_give_key)
		let_holes_give_key(members, lookup->column_count, typed, file);
	return members;
}

void members_free(Member *members, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		free(members[i].items.items);
		free(members[i].item_starts);
	}
	free(members);
}
