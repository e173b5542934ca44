/* Users' text in pictures and reports: it stays text, whatever bytes it holds. */
#ifndef DRAW_LABEL_H
#define DRAW_LABEL_H

#include "base/utf8.h"
#include "core/keys.h"

#define WHOLE_LABEL SIZE_MAX

/* It follows a key that starts a range. */
#define RANGE_MARK ".."

/* Valid UTF-8 without control characters; other bytes are shown as \xNN. */
typedef struct {
	char text[UTF8_ESCAPE_BYTES * MAX_KEY_BYTES + sizeof RANGE_MARK];
	size_t size, columns;
} Label;

/* A label wider than `most_columns` is cut short, and ends in three dots. */
void label_set(Label *label, Span text, size_t most_columns);
void label_set_key(Label *label, const Keys *keys, uint32_t rank, size_t most_columns);

static inline Span label_span(const Label *label)
{
	return (Span){label->text, label->size};
}

#endif
