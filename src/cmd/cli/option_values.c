/* An option's argument, as a number, a size or a choice. */
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/message.h"
#include "base/number.h"
#include "cmd/cli/options.h"
#include "read/text/shape.h"

static _Noreturn void die_of_value(const Arguments *arguments, const char *expected)
{
	const Option *option = arguments->option;

	if (option->id >= LONG_ONLY)
		die_usage("--%s takes %s, not \"%s\"", option->name, expected, arguments->value);
	die_usage("-%c (--%s) takes %s, not \"%s\"", option->id, option->name, expected,
	          arguments->value);
}

uint64_t options_number(const Arguments *arguments, uint64_t least, uint64_t most)
{
	uint64_t number;
	char expected[80];

	/* UINT64_MAX also stands for anything larger. */
	if (parse_whole(span_of(arguments->value), &number) && number >= least && number <= most &&
	    (number < UINT64_MAX || strcmp(arguments->value, "18446744073709551615") == 0))
		return number;
	snprintf(expected, sizeof expected, "a whole number from %" PRIu64 " to %" PRIu64, least,
	         most);
	die_of_value(arguments, expected);
}

double options_real(const Arguments *arguments, double most)
{
	double number = strtod(arguments->value, NULL);
	char expected[80];
	Decimal decimal;

	if (decimal_parse(span_of(arguments->value), &decimal) && number >= 0 && number <= most)
		return number;
	snprintf(expected, sizeof expected, "a number from 0 to %g", most);
	die_of_value(arguments, expected);
}

static double parse_size(const Arguments *arguments)
{
	static const char units[] = "KMGT";
	const char *text = arguments->value, *unit = text + strspn(text, "0123456789.");
	const char *power = *unit == '\0' ? NULL : strchr(units, toupper((unsigned char)*unit));
	const char *rest = power == NULL ? unit : unit + 1;
	char *end;
	double bytes = strtod(text, &end);

	if (power != NULL)
		bytes *= (double)(UINT64_C(1) << 10 * (power + 1 - units));
	if (end != unit || bytes < 1 ||
	    !(*rest == '\0' || strcmp(rest, "B") == 0 ||
	      (power != NULL && strcmp(rest, "iB") == 0)))
		die_of_value(arguments, "a size such as 512, 4K, 500M or 4G");
	return bytes;
}

uint64_t options_size(const Arguments *arguments)
{
	double bytes = parse_size(arguments);

	return (uint64_t)MIN(bytes, 0x1p62);
}

uint64_t options_whole_size(const Arguments *arguments)
{
	double bytes = parse_size(arguments);

	if (bytes >= 0x1p53 || bytes != (double)(uint64_t)bytes)
		die_of_value(arguments, "a whole number of bytes below 2^53, such as 512 or 4K");
	return (uint64_t)bytes;
}

unsigned options_choice(const Arguments *arguments, const char *const *names)
{
	char expected[320];
	size_t used = 0;

	for (unsigned i = 0; names[i] != NULL; i++) {
		const char *joint = names[i + 1] == NULL ? " or " : ", ";

		if (strcmp(names[i], arguments->value) == 0)
			return i;
		used += (size_t)snprintf(expected + used, sizeof expected - used, "%s%s",
		                         i == 0 ? "" : joint, names[i]);
	}
	die_of_value(arguments, expected);
}

void options_check_suffix(const Arguments *arguments, const char *const *types, unsigned chosen)
{
	static const struct {
		const char *suffixes, *types;
	} usual[] = {{".svg", "svg"},
	             {".dot .gv", "dot"},
	             {".tsv", "tsv edges table"},
	             {".c .h", "c race"},
	             {".rs", "rust"}};
	const char *suffix = arguments->output != NULL ? strrchr(arguments->output, '.') : NULL;

	for (size_t i = 0; i < COUNT_OF(usual) && suffix != NULL; i++) {
		const char *const *type = types;

		if (!is_one_of(span_of(suffix), usual[i].suffixes) ||
		    is_one_of(span_of(types[chosen]), usual[i].types))
			continue;
		while (*type != NULL && !is_one_of(span_of(*type), usual[i].types))
			type++;
		if (*type != NULL)
			note_at((Place){arguments->output, 0},
			        "the type is %s, whatever the file's name; for %s, give -T %s",
			        types[chosen], *type, *type);
	}
}
