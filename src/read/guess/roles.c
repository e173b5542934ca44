#include "read/guess/roles.h"

#include <ctype.h>

enum { MOST_WORDS = 8 };

typedef struct {
	Span words[MOST_WORDS];
	size_t count;
} Words;

static bool is_in_word(char byte)
{
	return isalnum((unsigned char)byte) || (unsigned char)byte >= 0x80;
}

/* Words end at punctuation, and before a capital as in FromNodeId. */
static Words split_words(Span name)
{
	Words split = {.count = 0};

	for (size_t i = 0; i < name.size; i++) {
		if (!is_in_word(name.bytes[i]))
			continue;
		if (split.count == 0 || !is_in_word(name.bytes[i - 1]) ||
		    (isupper((unsigned char)name.bytes[i]) &&
		     islower((unsigned char)name.bytes[i - 1]))) {
			if (split.count == MOST_WORDS)
				break;
			split.words[split.count++] = (Span){name.bytes + i, 0};
		}
		split.words[split.count - 1].size++;
	}
	return split;
}

static size_t count_among(const Words *split, const char *list)
{
	size_t found = 0;

	for (size_t i = 0; i < split->count && list != NULL; i++)
		found += is_one_of(split->words[i], list);
	return found;
}

bool name_has_word(Span name, const char *words)
{
	Words split = split_words(name);

	return count_among(&split, words) > 0;
}

bool names_are_a_pair(Span a, Span b)
{
	Words first = split_words(a), second = split_words(b);
	size_t shared = 0;

	for (size_t i = 0; i < first.count; i++)
		for (size_t j = 0; j < second.count; j++)
			shared += is_named(first.words[i], second.words[j]);
	return first.count == second.count && shared > 0 && shared + 1 >= first.count;
}

/* Whether a word is one of the rule's with a qualifier run on, as srcip is. */
static bool is_run_together(const RoleRule *rule, Span word)
{
	for (size_t size = 1; size < word.size && rule->qualifiers != NULL; size++)
		if (is_one_of((Span){word.bytes, size}, rule->words) &&
		    is_one_of(span_after(word, size), rule->qualifiers))
			return true;
	return false;
}

static Fit fit_of(const RoleRule *rule, Span name, const Words *split)
{
	size_t count = split->count, own = count_among(split, rule->words), known = 0;

	if (rule->position == WHOLE_NAME)
		return is_one_of(name, rule->words) ? FIT_EXACT : FIT_NONE;
	if (count == 1 && own == 0)
		return is_run_together(rule, split->words[0]) ? FIT_QUALIFIED : FIT_NONE;
	if (own == 0 || count_among(split, rule->unless) > 0 ||
	    (rule->position == LAST_OF_SEVERAL && count == 1) ||
	    (rule->position != ANY_WORD &&
	     !is_one_of(split->words[rule->position == FIRST_WORD ? 0 : count - 1], rule->words)))
		return FIT_NONE;
	for (size_t i = 0; i < count && rule->qualifiers != NULL; i++)
		known += is_one_of(split->words[i], rule->words) ||
		         is_one_of(split->words[i], rule->qualifiers);
	return count == 1 ? FIT_EXACT : known == count ? FIT_QUALIFIED : FIT_LOOSE;
}

Naming role_of_name(const RoleRule *rules, Span name)
{
	Words split = split_words(name);

	for (const RoleRule *rule = rules; rule->role != NO_ROLE; rule++) {
		/* A rule with no words is for a name with none. */
		Fit fit = rule->words[0] != '\0' ? fit_of(rule, name, &split)
		          : split.count == 0     ? FIT_EXACT
		                                 : FIT_NONE;

		if (fit != FIT_NONE)
			return (Naming){rule->role, rule->fit != FIT_NONE ? rule->fit : fit, rule,
			                true};
	}
	return (Naming){NO_ROLE, FIT_LOOSE, NULL, true};
}

unsigned roles_in_row(const RoleRule *rules, const Row *row, Fit least)
{
	unsigned roles = 0;

	for (size_t i = 0; i < row->filled; i++) {
		Naming naming = role_of_name(rules, row->cells[i]);

		roles |= (unsigned)(naming.fit >= least) << naming.role;
	}
	return roles;
}

/* The role that a column's name and cells suggest. A column has none if there is no header. */
static Naming role_of_column(const RoleRule *rules, const Layout *layout, size_t column)
{
	const Naming none = {NO_ROLE, FIT_LOOSE, NULL, true};
	Span name = header_name(layout, column);

	/* Only the first column can do without a name: it numbers the rows. */
	if (layout->header == NULL || (name.size == 0 && column > 0))
		return none;

	Naming naming = role_of_name(rules, name);

	if (naming.role == NO_ROLE || naming.rule->test == NULL)
		return naming;
	naming.passes = sample_is_mostly(&layout->sample, column, naming.rule->test);
	return naming.passes || !naming.rule->needs_test ? naming : none;
}

ColumnRoles roles_of_columns(const RoleRule *rules, const Layout *layout, size_t width)
{
	ColumnRoles header_roles = {NEW(Naming, width), width};

	for (size_t column = 0; column < width; column++)
		header_roles.namings[column] = role_of_column(rules, layout, column);
	return header_roles;
}

Match roles_find(const ColumnRoles *header_roles, unsigned role)
{
	Match best = {NO_COLUMN, FIT_NONE, false};
	unsigned best_score = 0;

	for (size_t column = 0; column < header_roles->width; column++) {
		Naming naming = header_roles->namings[column];
		/* A column whose cells pass beats any that fails, however well its name fits. */
		unsigned score = naming.fit + (naming.passes ? FIT_EXACT : 0U);

		if (naming.role != role || score < best_score)
			continue;
		best.is_tied = score == best_score;
		if (!best.is_tied)
			best = (Match){column, naming.fit, false};
		best_score = score;
	}
	return best;
}
