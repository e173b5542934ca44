#include "base/message.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "base/utf8.h"

enum { MESSAGE_BYTES = 2048, MOST_CLEANUPS = 4 };

static const Place nowhere;
static const char *tool = "lazyfinger";
static bool is_quiet;
static bool status_shown;
static void (*_Atomic before_death)(void);
static void (*_Atomic cleanups[MOST_CLEANUPS])(void);
static uint64_t (*lines_before_cut)(void);
static void (*diversion)(const char *line);
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void message_set_tool(const char *name)
{
	tool = name;
}

const char *message_tool(void)
{
	return tool;
}

void message_set_quiet(bool quiet)
{
	is_quiet = quiet;
}

bool message_is_watched(void)
{
	return !is_quiet && isatty(STDERR_FILENO);
}

void message_before_death(void (*finish)(void))
{
	before_death = finish;
}

void message_count_lines_before_cut(uint64_t (*count)(void))
{
	lines_before_cut = count;
}

void message_on_death(void (*cleanup)(void))
{
	size_t i = 0;

	while (cleanups[i] != NULL && cleanups[i] != cleanup)
		i++;
	cleanups[i] = cleanup;
}

void message_divert(void (*take)(const char *line))
{
	diversion = take;
}

static void erase_status(void)
{
	if (status_shown)
		fputs("\r\033[K", stderr);
	status_shown = false;
}

void message_status(const char *text)
{
	pthread_mutex_lock(&lock);
	erase_status();
	if (text != NULL) {
		fprintf(stderr, "%s: %s", tool, text);
		status_shown = true;
	}
	pthread_mutex_unlock(&lock);
}

void message_pass_on(const char *lines)
{
	pthread_mutex_lock(&lock);
	erase_status();
	if (diversion != NULL)
		diversion(lines);
	else
		fputs(lines, stderr);
	pthread_mutex_unlock(&lock);
}

__attribute__((format(printf, 2, 0))) static void say(Place place, const char *format,
                                                      va_list arguments)
{
	char where[MESSAGE_BYTES] = "", what[MESSAGE_BYTES];
	char safe_where[UTF8_ESCAPE_BYTES * MESSAGE_BYTES], safe_what[sizeof safe_where];
	char line[3 * sizeof safe_where];

	if (place.line >= LINE_OF_CUT)
		place.line = place.line - LINE_OF_CUT + lines_before_cut();
	if (place.file != NULL && place.line > 0)
		snprintf(where, sizeof where, "%s:%" PRIu64 ": ", place.file, place.line);
	else if (place.file != NULL)
		snprintf(where, sizeof where, "%s: ", place.file);
	vsnprintf(what, sizeof what, format, arguments);
	utf8_make_printable(span_of(where), safe_where);
	utf8_make_printable(span_of(what), safe_what);
	snprintf(line, sizeof line, "%s: %s%s\n", tool, safe_where, safe_what);
	message_pass_on(line);
}

#define SAY(place, format)                                                                         \
	do {                                                                                       \
		va_list arguments;                                                                 \
		va_start(arguments, format);                                                       \
		say(place, format, arguments);                                                     \
		va_end(arguments);                                                                 \
	} while (0)

void note(const char *format, ...)
{
	if (!is_quiet)
		SAY(nowhere, format);
}

void note_at(Place place, const char *format, ...)
{
	if (!is_quiet)
		SAY(place, format);
}

void note_occurrences(Occurrences occurrences, const char *verb, const char *noun, const char *rest)
{
	if (occurrences.count > 0)
		note_at(occurrences.first, "%s%s%" PRIu64 " %s%s%s", verb,
		        verb[0] != '\0' ? " " : "", occurrences.count, noun,
		        PLURAL(occurrences.count), rest);
}

void complain_at(Place place, const char *format, ...)
{
	SAY(place, format);
}

/* Runs the function of message_before_death just once, since that function may die too. */
static void finish_output(void)
{
	void (*finish)(void) = atomic_exchange(&before_death, NULL);

	if (finish != NULL)
		finish();
}

/* Not exit(3): other threads may still be running. */
static _Noreturn void end_process(int status)
{
	for (size_t i = 0; i < MOST_CLEANUPS && cleanups[i] != NULL; i++)
		cleanups[i]();
	_exit(status);
}

void die(const char *format, ...)
{
	finish_output();
	SAY(nowhere, format);
	end_process(EXIT_BAD_DATA);
}

void die_at(Place place, const char *format, ...)
{
	finish_output();
	SAY(place, format);
	end_process(EXIT_BAD_DATA);
}

void die_usage(const char *format, ...)
{
	finish_output();
	SAY(nowhere, format);
	end_process(EXIT_BAD_USAGE);
}
