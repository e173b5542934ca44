/*
 * Everything said on standard error. Messages start with the tool's name, and bytes in them that
 * a terminal would act on are escaped. The die functions drop buffered output and never return.
 */
#ifndef BASE_MESSAGE_H
#define BASE_MESSAGE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_BAD_DATA = 1, EXIT_BAD_USAGE = 2, SHOWN_BYTES = 60 };

/* Where in the input something stands. Line 0 is the file as a whole. */
typedef struct {
	const char *file;
	uint64_t line;
} Place;

/*
 * A reader that starts in the middle of a file numbers its lines from here. Only a message needs
 * the true number, and it adds what the function of message_count_lines_before_cut returns.
 */
#define LINE_OF_CUT (UINT64_C(1) << 62)

/* How often something happened in a file, for a note at its end. */
typedef struct {
	uint64_t count;
	Place first;
} Occurrences;

static inline void occur(Occurrences *occurrences, Place place)
{
	if (occurrences->count++ == 0)
		occurrences->first = place;
}

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

/* The arguments for "%.*s" that show the start of a Span. */
#define SHOWN(span) (int)((span).size < SHOWN_BYTES ? (span).size : SHOWN_BYTES), (span).bytes

/* Text for people that a function returns by value: a few words, or some sentences. */
typedef struct {
	char text[96];
} Phrase;

typedef struct {
	char text[1200];
} Prose;

/* Adds to the string in an array, as far as it has room. */
#define APPEND(array, ...)                                                                         \
	snprintf((array) + strlen(array), sizeof(array) - strlen(array), __VA_ARGS__)

/* The ending that makes a noun plural. */
#define PLURAL(count) ((count) == 1 ? "" : "s")

void message_set_tool(const char *name);
const char *message_tool(void);
void message_set_quiet(bool quiet);

/* Whether notes go to a terminal. */
bool message_is_watched(void);

/*
 * A die function runs `finish` before its message, and each `cleanup` just before the process
 * ends. There is room for one of the former, and a few of the latter.
 */
void message_before_death(void (*finish)(void));
void message_on_death(void (*cleanup)(void));

/* See LINE_OF_CUT. */
void message_count_lines_before_cut(uint64_t (*count)(void));

/* From now on, messages go to this function. Each is a line, and holds no NUL. */
void message_divert(void (*take)(const char *line));

/* Writes lines that were diverted. */
void message_pass_on(const char *lines);

/* A line that the next one overwrites; NULL erases it. */
void message_status(const char *text);

void note(const char *format, ...) PRINTF_LIKE(1);
void note_at(Place place, const char *format, ...) PRINTF_LIKE(2);

/* If there were any, notes "VERB 3 NOUNsREST" at the place of the first. */
void note_occurrences(Occurrences occurrences, const char *verb, const char *noun,
                      const char *rest);

void complain_at(Place place, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void die(const char *format, ...) PRINTF_LIKE(1);
_Noreturn void die_at(Place place, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void die_usage(const char *format, ...) PRINTF_LIKE(1);

#endif
