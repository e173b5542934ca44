/* A tool's command line and its help, from one table. Bad usage is fatal. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Ids from here on are options with no short form: a tool's own, and those of shared lists. */
enum { LONG_ONLY = 256, SHARED_LONG_ONLY = 384 };

enum { OWN_LISTS = 4 };

/* A list of options ends with one whose id is 0. */
typedef struct {
	int id;
	const char *name;
	const char *argument; /* NULL if it takes none */
	const char *help;
} Option;

typedef struct {
	const char *name, *operands, *summary, *example;
	const Option *lists[OWN_LISTS]; /* its own, then those that it shares */
} Tool;

typedef struct {
	const Tool *tool;
	const Option *option; /* the last one read */
	const char *value;    /* its argument */
	const char *output;   /* of -o, or NULL */
	char **operands;
	size_t operand_count;

	char **next;
	const char *cluster; /* the letters left of something like -eN */
} Arguments;

Arguments options_start(const Tool *tool, char **argv);

/* The id of the next option, or 0 when all are read. It deals with -o, -q, -h and --version. */
int options_next(Arguments *arguments);

/* The last option's argument as a whole number in this range. */
uint64_t options_number(const Arguments *arguments, uint64_t least, uint64_t most);

/* The last option's argument as any number from 0 to `most`. */
double options_real(const Arguments *arguments, double most);

/* The last option's argument as a number of bytes, with K, M, G or T for powers of 1,024. */
uint64_t options_size(const Arguments *arguments);

/* The same, where a fraction of a byte or a huge size cannot be rounded away. */
uint64_t options_whole_size(const Arguments *arguments);

/* The position of the last option's argument among these names, which end with NULL. */
unsigned options_choice(const Arguments *arguments, const char *const *names);

/* Notes if the suffix of -o's file suggests another of the tool's types than the chosen one. */
void options_check_suffix(const Arguments *arguments, const char *const *types, unsigned chosen);

/* Makes "-" the operand if there is none. Prints the usage and exits if one is a terminal. */
void options_need_inputs(Arguments *arguments);

/* Like options_need_inputs, for a tool that takes one input. Returns that input's path. */
const char *options_only_input(Arguments *arguments);

/* Dies if `path` and one of the operands are both standard input. */
void options_check_apart(const Arguments *arguments, const char *path, const char *remedy);

#endif
