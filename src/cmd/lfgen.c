/* lfgen: write a trace from a known family. */
#include <inttypes.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "base/limits.h"
#include "base/progress.h"
#include "cmd/cli/options.h"
#include "trees/generate/family.h"

enum { OPTION_EXPONENT = LONG_ONLY, OPTION_STEP, OPTION_JUMP };
enum { KEYS_AT_ONCE = 4096, FEWEST_ROUNDS = 16, ROUNDS_FOR_EACH_KEY = 4 };

#define FAMILIES "sequential, rounds, bitreversal, uniform, zipf, walk or markov"

static const Option options[] = {
	{'n', "size", "KEYS", "the keys are 1 to KEYS (default 1000)"},
	{'m', "length", "SEARCHES", "how many to write (default 100000)"},
	{'S', "seed", "N", "the random seed (default 1)"},
	{OPTION_EXPONENT, "exponent", "X", "zipf: key k has weight k^-X (default 1)"},
	{OPTION_STEP, "step", "N", "walk: the longest step (default 4)"},
	{'D', "successors", "N", "markov: likely successors of each key (default 4)"},
	{OPTION_JUMP, "jump", "P", "markov: the chance of any other key (default 0.01)"},
	{0},
};

static const Tool tool = {
	"lfgen",   "FAMILY", "Write a trace: " FAMILIES ".", "lfgen -n 4096 -m 1e6 markov | lfstat",
	{options},
};

static Family family_named(const Arguments *arguments)
{
	if (arguments->operand_count != 1)
		die_usage("name one family: " FAMILIES "; see lfgen --help");
	for (size_t i = 0; family_names[i] != NULL; i++)
		if (strcmp(family_names[i], arguments->operands[0]) == 0)
			return (Family)i;
	die_usage("the family must be " FAMILIES ", not \"%s\"", arguments->operands[0]);
}

/* Returns the length. */
static uint64_t read_options(FamilyOptions *family, Arguments *arguments)
{
	/* By family: an option that was given, and is for that family alone. */
	const char *own_option[FAMILY_MARKOV + 1] = {NULL};
	uint64_t length = 100000;

	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 'n') {
			family->keys = (uint32_t)options_number(arguments, 1, MAX_KEYS);
		} else if (id == 'm') {
			length = options_number(arguments, 0, MAX_SEARCHES);
		} else if (id == 'S') {
			family->seed = options_number(arguments, 0, UINT64_MAX);
		} else if (id == OPTION_EXPONENT) {
			family->exponent = options_real(arguments, MAX_ZIPF_EXPONENT);
			own_option[FAMILY_ZIPF] = arguments->option->name;
		} else if (id == OPTION_STEP) {
			family->step = (uint32_t)options_number(arguments, 1, MAX_KEYS);
			own_option[FAMILY_WALK] = arguments->option->name;
		} else if (id == 'D') {
			family->successors = (uint32_t)options_number(arguments, 1, MAX_KEYS);
			own_option[FAMILY_MARKOV] = arguments->option->name;
		} else if (id == OPTION_JUMP) {
			family->jump = options_real(arguments, 1);
			own_option[FAMILY_MARKOV] = arguments->option->name;
		}
	}
	family->family = family_named(arguments);
	for (size_t i = 0; i < COUNT_OF(own_option); i++)
		if (own_option[i] != NULL && i != family->family)
			die_usage("--%s is for the family %s; leave it out", own_option[i],
			          family_names[i]);
	return length;
}

/*
 * A static tree fits itself to the rounds that it has seen, and each brings few keys. So it pays
 * its full price only once every key has been in several rounds.
 */
static void note_few_rounds(uint32_t keys, uint64_t length)
{
	uint64_t working_set = rounds_working_set(keys), round = working_set + keys;
	uint64_t rounds = (length + round - 1) / round,
		 enough = ROUNDS_FOR_EACH_KEY * (uint64_t)keys / working_set;

	if (length > 0 && rounds < FEWEST_ROUNDS && rounds * working_set < keys)
		note("-m %" PRIu64 " makes only %" PRIu64 " round%s, over at most %" PRIu64
		     " keys, and a static tree for so few may beat splaying; "
		     "to see splaying win, take -m %" PRIu64 " or a smaller -n",
		     length, rounds, PLURAL(rounds), MIN(rounds * working_set, length),
		     FEWEST_ROUNDS * round);
	else if (length > 0 && rounds < enough && message_is_watched())
		note("-m %" PRIu64 " is short for %" PRIu32
		     " keys: a static tree will cost less than in the long run; "
		     "to see the whole gap to splaying, take -m %" PRIu64 " or a smaller -n",
		     length, keys, enough * round);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	FamilyOptions family = {
		.keys = 1000, .seed = 1, .exponent = 1, .step = 4, .successors = 4, .jump = 0.01};
	uint64_t length = read_options(&family, &arguments);
	Generator *generator = generator_new(&family);
	uint32_t keys[KEYS_AT_ONCE];
	Progress progress;

	(void)argc;
	output_open(arguments.output);
	if (family.family == FAMILY_ROUNDS)
		note_few_rounds(family.keys, length);
	progress_start(&progress, "writing", length, "searches");
	progress.enabled &= !output_is_terminal();
	while (length > 0) {
		size_t count = (size_t)MIN(length, KEYS_AT_ONCE);

		generator_fill(generator, keys, count);
		put_number_lines(keys, count);
		progress_add(&progress, count);
		length -= count;
	}
	progress_finish(&progress);
	output_close();
	generator_free(generator);
	return 0;
}
