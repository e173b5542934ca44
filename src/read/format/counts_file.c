/* The lines of a count table, in and out. */
#include "read/format/files.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "core/kinds/codec.h"
#include "read/format/framed_file.h"

uint64_t counts_take_row(FramedFile *file, KeyCode ends[2])
{
	bool is_pair = !counts_row_is_frequency(file);

	if (is_pair)
		framed_need_cells(file, 3, 3, "FROM TO COUNT");
	ends[0] = framed_key(file, 0);
	ends[1] = is_pair ? framed_key(file, 1) : ends[0];
	return framed_whole(file, is_pair ? 2 : 1, "count");
}

uint64_t counts_take_misses(const FramedFile *file)
{
	framed_need_cells(file, 2, 2, "#misses COUNT");
	return framed_whole(file, 1, "count");
}

Span counts_take_finger(FramedFile *file, KeyCode ends[2], KeyBuffer *buffer)
{
	const Row *row = &file->rows.row;

	framed_need_cells(file, 3, 4, "#finger FIRST LAST [STREAM]");
	ends[0] = framed_key(file, 1);
	ends[1] = framed_key(file, 2);

	Span stream = key_unescape(row_cell(row, 3), row->place, buffer);

	key_check_size(stream, row->place);
	return stream;
}

bool counts_take_part(const FramedFile *file, PartMark *mark)
{
	char line[SHOWN_BYTES + 1], number[8], count[8], digits[17];

	snprintf(line, sizeof line, "%.*s", SHOWN(file->rows.comment));
	if (sscanf(strchr(line, '#') != NULL ? strchr(line, '#') : line,
	           PART_LABEL "%*[" BETWEEN_WORDS "]%7[0-9]%*[" BETWEEN_WORDS
	                      "]%7[0-9]%*[" BETWEEN_WORDS "]x%16[0-9a-f]",
	           number, count, digits) != 3)
		return false;
	*mark = (PartMark){
		{(uint32_t)strtoul(number, NULL, 10), (uint32_t)strtoul(count, NULL, 10)},
		strtoull(digits, NULL, 16)};
	return true;
}

/* The x keeps a spreadsheet from taking the fingerprint for a number. */
void counts_write_part(PartMark mark)
{
	put_format(PART_LABEL "\t%" PRIu32 "\t%" PRIu32 "\tx%016" PRIx64 "\n", mark.part.number,
	           mark.part.count, mark.fingerprint);
}

static void write_fingers(const Counts *counts, const Keys *keys, TextOf *stream_of,
                          const void *streams)
{
	Item *order = NEW(Item, counts->finger_count);
	KeyBuffer buffer;

	for (size_t i = 0; i < counts->finger_count; i++)
		order[i].value = i;
	sort_items_by_text(order, counts->finger_count, stream_of, streams);
	for (size_t i = 0; i < counts->finger_count; i++) {
		Finger finger = counts->fingers[order[i].value];
		Span stream = stream_of(streams, order[i].value);

		put_string("#finger\t");
		framed_put_key(&keys->codec, keys->codes[finger.first], '\t');
		framed_put_key(&keys->codec, keys->codes[finger.last],
		               stream.size > 0 ? '\t' : '\n');
		if (stream.size > 0)
			put_cell(text_escape(stream, buffer.bytes), '\n');
	}
	free(order);
}

/* Whether each key stands in some pair or finger. The caller frees the array. */
static bool *find_mentioned(const Counts *counts)
{
	bool *mentioned = NEW_ZEROED(bool, counts->key_count);

	for (size_t i = 0; i < counts->pair_count; i++)
		mentioned[counts->pairs[i].from] = mentioned[counts->pairs[i].to] = true;
	for (size_t i = 0; i < counts->finger_count; i++)
		mentioned[counts->fingers[i].first] = mentioned[counts->fingers[i].last] = true;
	return mentioned;
}

/* Keys that stand in several rows each are printed once, with their tab. Else this is NULL. */
static ShortText *print_keys(const Counts *counts, const Keys *keys)
{
	if (counts->pair_count / 2 < keys->count)
		return NULL;

	ShortText *printed = NEW_ZEROED(ShortText, keys->count);
	KeyBuffer buffer;

	for (uint32_t key = 0; key < keys->count; key++) {
		Span text = key_printed(&keys->codec, keys->codes[key], &buffer);

		if (text.size >= sizeof printed->bytes)
			continue;
		memcpy(printed[key].bytes, text.bytes, text.size);
		printed[key].bytes[text.size] = '\t';
		printed[key].size = (uint8_t)(text.size + 1);
	}
	return printed;
}

static void write_key(const Keys *keys, const ShortText *printed, uint32_t key)
{
	if (printed != NULL && printed[key].size > 0)
		put_short_text(&printed[key]);
	else
		framed_put_key(&keys->codec, keys->codes[key], '\t');
}

static void write_pair(const Keys *keys, const ShortText *printed, Pair pair)
{
	write_key(keys, printed, pair.from);
	write_key(keys, printed, pair.to);
	put_number_cell(pair.count, '\n');
}

void counts_write(const Counts *counts, const Keys *keys, TextOf *stream_of, const void *streams)
{
	enum { ROWS_AHEAD = 16 };
	bool *mentioned = find_mentioned(counts);
	ShortText *printed = print_keys(counts, keys);
	size_t next = 0;

	framed_put_contents(keys->codec.kind, counts_holdings(counts, keys));
	if (counts->misses > 0) {
		put_string("#misses\t");
		put_number_cell(counts->misses, '\n');
	}
	write_fingers(counts, keys, stream_of, streams);
	for (uint32_t key = 0; key < counts->key_count; key++) {
		if (counts->from_root != NULL && (counts->from_root[key] > 0 || !mentioned[key])) {
			write_key(keys, printed, key);
			put_number_cell(counts->from_root[key], '\n');
		} else if (!mentioned[key]) {
			write_pair(keys, printed, (Pair){key, key, 0});
		}
		for (; next < counts->pair_count && counts->pairs[next].from == key; next++) {
			uint32_t later =
				counts->pairs[MIN(next + ROWS_AHEAD, counts->pair_count - 1)].to;

			__builtin_prefetch(printed != NULL ? (const void *)&printed[later]
			                                   : &keys->codes[later]);
			write_pair(keys, printed, counts->pairs[next]);
		}
	}
	framed_put_end();
	free(printed);
	free(mentioned);
}

#define START FIRST_LABEL "\tcounts\t"

static unsigned version_sent;

static void send(void)
{
	if (!output_is_terminal())
		output_flush();
}

/* An error message may share the output, and should start a line. */
static void finish_anyhow(void)
{
	early_line_finish(0);
}

void early_line_start(void)
{
	version_sent = 0;
	put_string(START);
	send();
	message_before_death(finish_anyhow);
}

void early_line_finish(Holdings holdings)
{
	if (version_sent >= version_for(holdings))
		return;
	message_before_death(NULL);
	if (version_sent > 0)
		put_string("#end\n" START);
	version_sent = version_for(holdings);
	put_number_cell(version_sent, '\n');
	send();
}

void early_line_finish_before(char *const *paths, size_t count, Holdings holdings)
{
	for (size_t i = 0; i < count && version_sent == 0; i++)
		if (input_file_starts(paths[i], START "2"))
			holdings = HOLDINGS_OF_COUNTS;
	early_line_finish(holdings);
}
