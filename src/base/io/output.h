/* A tool's one output. A failed write is fatal, and a closed pipe ends the tool silently. */
#ifndef IO_OUTPUT_H
#define IO_OUTPUT_H

#include "base/message.h"
#include "base/span.h"

/*
 * NULL or "-" is standard output. A regular file is replaced only by output_close, so that it
 * stays whole if the tool dies or is interrupted first.
 */
void output_open(const char *path);
void output_close(void);

/* Instead of output_close: leaves the old file as it is. */
void output_abandon(void);

/*
 * For output that has no last line to show that it is whole. If the tool dies after some was
 * written, a NUL and these words follow it, so that no tool reads it as a shorter trace.
 */
#define FAILURE_MARK "[cut off by an error]"
void output_mark_failure(void);

bool output_is_terminal(void);
void output_flush(void);

void put_span(Span text);
void put_string(const char *text);
void put_char(char byte);
void put_number(uint64_t number);
void put_format(const char *format, ...) PRINTF_LIKE(1);

/* The text, then one more byte, such as a tab or a newline. */
void put_cell(Span text, char after);
void put_number_cell(uint64_t number, char after);

/* Text that is copied whole, which is quicker than copying just its bytes. */
typedef struct {
	char bytes[31];
	uint8_t size;
} ShortText;

void put_short_text(const ShortText *text);

/* Each number on a line of its own. */
void put_number_lines(const uint32_t *numbers, size_t count);

/* total / count to four decimals, exactly rounded; 0 if the count is. */
void put_mean(uint64_t total, uint64_t count);

#endif
