/* The linker sends _exit and the allocator here, so that a death can be undone without a leak. */
#include "harness.h"

#include <setjmp.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "read/format/files.h"
#include "read/known/formats.h"
#include "read/trace/counting.h"

enum { MOST_BLOCKS = 1 << 16 };

static jmp_buf escape;
static bool is_running;
static void *blocks[MOST_BLOCKS];
static size_t block_count;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker fixes these names. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
int __real_posix_memalign(void **block, size_t alignment, size_t size);
void __real_free(void *block);
_Noreturn void __real__exit(int status);
_Noreturn void __real_exit(int status);

static void *remember(void *block)
{
	if (is_running && block_count == MOST_BLOCKS)
		abort();
	if (is_running)
		blocks[block_count++] = block;
	return block;
}

static void *forget(void *block)
{
	for (size_t i = block_count; is_running && block != NULL && i-- > 0;) {
		if (blocks[i] == block) {
			blocks[i] = blocks[--block_count];
			break;
		}
	}
	return block;
}

void *__wrap_malloc(size_t size)
{
	return remember(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
	return remember(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
	return remember(__real_realloc(forget(block), size));
}

int __wrap_posix_memalign(void **block, size_t alignment, size_t size)
{
	int error = __real_posix_memalign(block, alignment, size);

	remember(error == 0 ? *block : NULL);
	return error;
}

void __wrap_free(void *block)
{
	__real_free(forget(block));
}

void __wrap__exit(int status)
{
	if (is_running)
		longjmp(escape, 1);
	__real__exit(status);
}

void __wrap_exit(int status)
{
	if (is_running)
		longjmp(escape, 1);
	__real_exit(status);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void refill(int descriptor, Span bytes)
{
	int file = memfd_create("fuzz", 0);

	if (pwrite(file, bytes.bytes, bytes.size, 0) != (ssize_t)bytes.size ||
	    dup2(file, descriptor) < 0)
		abort();
	if (file != descriptor)
		close(file);
}

/* Returns what the filter wrote, for the caller to free, or NULL if it died. */
static char *run(Filter *filter, uint8_t choice, Span input)
{
	volatile bool died = true;

	refill(STDIN_FILENO, input);
	refill(STDOUT_FILENO, span_of(""));
	is_running = true;
	if (setjmp(escape) == 0) {
		filter(choice);
		died = false;
	}
	output_flush();
	is_running = false;
	if (!died && block_count > 0)
		abort(); /* a leak */
	while (block_count > 0)
		free(blocks[--block_count]);
	if (died)
		return NULL;

	size_t size = (size_t)lseek(STDOUT_FILENO, 0, SEEK_END);
	char *output = calloc(size + 1, 1);

	if (output == NULL || pread(STDOUT_FILENO, output, size, 0) != (ssize_t)size)
		abort();
	return output;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	/* A compressed input would go to another program. */
	if (size == 0 ||
	    unpack_program((Span){(const char *)data + 1, MIN(size - 1, SIGNATURE_BYTES)}) != NULL)
		return 0;

	char *first = run(parse, data[0], (Span){(const char *)data + 1, size - 1});

	if (first != NULL && reread != NULL) {
		char *second = run(reread, 0, span_of(first));

		if (second == NULL || strcmp(first, second) != 0)
			abort();
		free(second);
	}
	free(first);
	return 0;
}

TraceOptions with_flags(TraceOptions options, uint8_t choice)
{
	options.stated.kind = (KeyKind)(choice >> 3 & 3);
	options.stated.has_header = (choice & 32) != 0;
	options.skips_bad = (choice & 64) != 0;
	return options;
}

TableOptions table_options_for(uint8_t choice)
{
	static const Reading layouts[] = {
		{.format = NULL},
		{.lone = LONE_KEY},
		{.lone = LONE_START, .overlaps = OVERLAPS_LAST},
		{.overlaps = OVERLAPS_INNER},
		{.ends = BOUND_EXCLUDED},
		{.starts = BOUND_EXCLUDED, .overlaps = OVERLAPS_FIRST},
		{.properties = "C,S"},
		{.fields = {{.number = 1}, [ROLE_LABEL] = {.number = 3, .is_optional = true}},
	         .lone = LONE_KEY},
		{.fields = {{.number = 2},
	                    {.number = 1},
	                    [ROLE_LABEL] = {.number = 3, .is_optional = true}}},
		{.fields = {{.number = 1},
	                    {.number = 0},
	                    {.number = 2},
	                    {.number = 3, .is_optional = true}},
	         .value_reach = VALUE_RUNS_ON},
		{.fields = {{.number = 1}}, .has_no_starts = true},
		{.fields = {{.name = {"first", 5}}, {.name = {"last", 4}}},
	         .overlaps = OVERLAPS_INNER},
		{.fields = {{.number = 1}, {.number = 2, .is_optional = true}},
	         .value_reach = VALUE_IS_REST,
	         .has_header = true},
		{.delimiter = NO_DELIMITER,
	         .has_skip = true,
	         .skip = 1,
	         .value_kinds = {VALUES_NAMES}},
		{.quotes = QUOTES_BACKSLASH,
	         .comments = {true, 2, {{.text = ";"}, {"//", true}}},
	         .end_comments = END_COMMENTS_AFTER_BLANK},
		{.quotes = QUOTES_NONE,
	         .has_skip = true,
	         .has_header = true,
	         .value_kinds = {VALUES_HEX}},
		{.format = &known_formats[KNOWN_PLAIN], .lone = LONE_KEY},
		{.format = &known_formats[KNOWN_NM]},
		{.format = &known_formats[KNOWN_UNICODE]},
		{.format = &known_formats[KNOWN_RIR]},
		{.format = &known_formats[KNOWN_GPERF]},
		{.format = &known_formats[KNOWN_MAPPING]},
		{.format = &known_formats[KNOWN_PERF]},
		{.fields = {{.number = 1},
	                    [ROLE_LABEL] = {2, .is_optional = true},
	                    [FIELD_SECOND_VALUE] = {3, .is_optional = true}},
	         .value_kinds = {VALUES_UNSETTLED, VALUES_SEQUENCES}},
		{.ignores_case = true},
	};
	TableOptions options = {"-", layouts[choice % COUNT_OF(layouts)],
	                        .skips_bad = choice % 3 == 2};

	options.stated.kind = choice < 128 ? KEYS_UNSETTLED : (KeyKind)(KEYS_DEC + choice / 32 % 4);
	return options;
}

void count_input(TraceOptions options)
{
	Keys keys = {.codec.kind = options.stated.kind};
	CodeCounter coded = {0};
	Source source = {.options = options, .codec = &keys.codec, .sink = counts_sink(&coded)};

	source_read(&source, "-");

	Counts counts = counts_finish(&coded, &source, &keys);

	framed_put_first_line(FORMAT_COUNTS, counts_holdings(&counts, &keys));
	counts_write(&counts, &keys, source_stream_name, &source);
	counts_free(&counts);
	source_free(&source);
	keys_free(&keys);
}

void recount(uint8_t choice)
{
	(void)choice;
	count_input((TraceOptions){0});
}

void copy_forest(uint8_t choice)
{
	Keys keys = {0};
	Forest forest = forest_read_file("-", &keys);

	(void)choice;
	forest_write(&forest, &keys, (Origin){"lazy", "exact", false, 0});
	forest_free(&forest);
	keys_free(&keys);
}
