/* The keys of a file that has one row for each, in whatever order the rows come. */
#include "read/format/framed_file.h"

#include <inttypes.h>

#include "base/memory.h"
#include "core/kinds/codec.h"

void key_rows_add(KeyRows *rows, const FramedFile *file, KeyCode code)
{
	keys_check_count(rows->count + 1);
	RESERVE(rows->items, rows->capacity, rows->count + 1);
	RESERVE(rows->lines, rows->lines_capacity, rows->count + 1);
	rows->items[rows->count] = (Item){code, rows->count};
	rows->lines[rows->count++] = file->rows.row.place.line;
}

static _Noreturn void die_of_repeat(const KeyRows *rows, const FramedFile *file, Item first,
                                    Item again)
{
	die_at((Place){file->frame.place.file, rows->lines[again.value]},
	       "the key \"%s\" is repeated from line %" PRIu64 "; keep one row for each key",
	       key_shown(file->codec, first.key).text, rows->lines[first.value]);
}

void key_rows_finish(KeyRows *rows, const FramedFile *file, Keys *keys, bool allow_repeats)
{
	size_t kept = 0;

	if (keys->codec.kind == KEYS_UNSETTLED)
		keys->codec.kind = file->declared;
	codec_sort(&keys->codec, rows->items, rows->count);
	for (size_t i = 0; i < rows->count; i++) {
		if (kept == 0 || rows->items[i].key != rows->items[kept - 1].key)
			rows->items[kept++] = rows->items[i];
		else if (!allow_repeats)
			die_of_repeat(rows, file, rows->items[kept - 1], rows->items[i]);
	}
	keys_adopt(keys, rows->items, kept);
	keys->are_ranges = (file->holdings & HOLDS_RANGES) != 0;
}

void key_rows_free(KeyRows *rows)
{
	free(rows->items);
	free(rows->lines);
	*rows = (KeyRows){0};
}
