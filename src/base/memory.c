#include "base/memory.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/mman.h>

#include "base/bits.h"
#include "base/message.h"

static _Noreturn void die_of_shortage(uint64_t bytes)
{
	die("out of memory: cannot get %s more; raise the limit or use a smaller input",
	    memory_describe(bytes).text);
}

/* Never 0, for which malloc may return NULL. */
static size_t total_size(size_t count, size_t size)
{
	size_t bytes;

	if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)
		die_of_shortage(UINT64_MAX);
	return MAX(bytes, 1);
}

static void *checked(void *block, size_t bytes)
{
	if (block == NULL)
		die_of_shortage(bytes);
	return block;
}

void *memory_new(size_t count, size_t size)
{
	size_t bytes = total_size(count, size);

	return checked(malloc(bytes), bytes);
}

void *memory_new_zeroed(size_t count, size_t size)
{
	size_t bytes = total_size(count, size);

	return checked(calloc(1, bytes), bytes);
}

char *memory_format(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);

	size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
	char *text = NEW(char, size);

	va_end(arguments);
	va_start(arguments, format);
	vsnprintf(text, size, format, arguments);
	va_end(arguments);
	return text;
}

void text_append(TextBuffer *text, Span more)
{
	RESERVE(text->bytes, text->capacity, text->size + more.size + 1);
	memcpy(text->bytes + text->size, more.bytes, more.size);
	text->size += more.size;
	text->bytes[text->size] = '\0';
}

void *memory_resize(void *block, size_t count, size_t size)
{
	size_t bytes = total_size(count, size);

	return checked(realloc(block, bytes), bytes);
}

void *memory_grow(void *block, size_t *capacity, size_t needed, size_t size)
{
	size_t doubled = MAX(2 * *capacity, 16);

	*capacity = MAX(doubled, needed);
	return memory_resize(block, *capacity, size);
}

/* Clearing a huge page takes less than faulting in a quarter of it by small ones. */
static size_t table_alignment(uint64_t bytes)
{
	return bytes >= HUGE_PAGE / 4 ? HUGE_PAGE : CACHE_LINE;
}

static void ask_for_huge_pages(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
	if (table_alignment(bytes) == HUGE_PAGE)
		(void)madvise(block, bytes, MADV_HUGEPAGE);
#else
	(void)block;
	(void)bytes;
#endif
}

void *memory_new_table(size_t count, size_t size)
{
	size_t bytes = total_size(count, size);
	size_t alignment = table_alignment(bytes);
	void *block;

	bytes = (size_t)round_up(bytes, alignment);
	if (posix_memalign(&block, alignment, bytes) != 0)
		die_of_shortage(bytes);
	ask_for_huge_pages(block, bytes);
	return block;
}

uint64_t memory_mapped_bytes(uint64_t bytes)
{
	return round_up(bytes, MAX(table_alignment(bytes), SMALL_PAGE));
}

void *memory_map(size_t bytes)
{
	size_t size = (size_t)memory_mapped_bytes(bytes);
	size_t margin = table_alignment(bytes) == HUGE_PAGE ? HUGE_PAGE : 0;
	char *start = mmap(NULL, size + margin, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
	                   -1, 0);

	if (start == MAP_FAILED)
		return NULL;
	if (margin == 0)
		return start;

	/* The system maps downwards, so blocks that keep their upper ends join up. */
	size_t before = margin - (uintptr_t)start % HUGE_PAGE;

	(void)munmap(start, before);
	if (before < margin)
		(void)munmap(start + before + size, margin - before);
	ask_for_huge_pages(start + before, size);
	return start + before;
}

void memory_unmap(void *block, size_t bytes)
{
	if (block != NULL)
		(void)munmap(block, (size_t)memory_mapped_bytes(bytes));
}

Phrase memory_describe(uint64_t bytes)
{
	static const char *const units[] = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
	double amount = (double)bytes;
	size_t unit = 0;
	Phrase size;

	for (; amount >= 1024; unit++)
		amount /= 1024;
	snprintf(size.text, sizeof size.text, "%.*f %s", unit > 0, ceil(10 * amount) / 10,
	         units[unit]);
	return size;
}
