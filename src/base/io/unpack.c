#include "base/io/unpack.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/child.h"
#include "base/io/descriptor.h"
#include "base/memory.h"
#include "base/threads.h"

typedef struct {
	const char *program;
	const char *option; /* beside -dc; or NULL */
	Span signature;     /* in which ? is any digit */
	size_t least; /* a file that ends within the signature must have so many of its bytes */
} Packing;

/* Large traces are often packed with a longer window than zstd allows unasked. */
#define ANY_WINDOW "--memory=2048MB"

static const Packing packings[] = {
	{"gzip", NULL, SPAN("\x1f\x8b\x08"), 2},
	{"xz", NULL, SPAN("\3757zXZ\0"), 2},
	{"zstd", ANY_WINDOW, SPAN("\x28\xb5\x2f\xfd"), 2},
	{"zstd", ANY_WINDOW, SPAN("\x50\x2a\x4d\x18"), 4}, /* as pzstd starts */
	{"bzip2", NULL, SPAN("BZh?1AY&SY"), 4},
	{"bzip2", NULL, SPAN("BZh?\x17rE8P\x90"), 5}, /* an empty file */
};

enum { BLOCK_BYTES = 64 << 10, PIPE_BYTES = 1 << 20, NAP_NANOSECONDS = 200000 };

/* The exit statuses of a child that could not become the program, as in a shell. */
enum { NOT_FOUND = 127, NOT_RUNNABLE = 126 };

struct Unpacker {
	const Packing *packing;
	const char *name;
	pid_t child; /* 0 once it has ended */
	int output, complaints;
	bool was_drained; /* the output, by the last read */
	Unpacker *next_open;

	/* A pipe cannot be wound back, so a thread feeds the program its start, then the rest. */
	bool is_fed;
	pthread_t feeder;
	int source, feed, feed_error;
	char start[SIGNATURE_BYTES];
	size_t start_size;
};

static Unpacker *open_unpackers;

static bool starts_like(Span start, const Packing *packing)
{
	size_t size = MIN(start.size, packing->signature.size);

	for (size_t i = 0; i < size; i++) {
		char wanted = packing->signature.bytes[i];

		if (start.bytes[i] != wanted && !(wanted == '?' && is_digit(start.bytes[i])))
			return false;
	}
	return size >= packing->least;
}

static const Packing *packing_of(Span start)
{
	for (size_t i = 0; i < COUNT_OF(packings); i++)
		if (starts_like(start, &packings[i]))
			return &packings[i];
	return NULL;
}

const char *unpack_program(Span start)
{
	const Packing *packing = packing_of(start);

	return packing != NULL ? packing->program : NULL;
}

static void *feed(void *argument)
{
	Unpacker *unpacker = argument;
	char block[BLOCK_BYTES];
	ssize_t size = (ssize_t)unpacker->start_size;
	sigset_t signals;

	/* A program that fails stops reading, and that must not end the tool in silence. */
	sigfillset(&signals);
	pthread_sigmask(SIG_BLOCK, &signals, NULL);
	memcpy(block, unpacker->start, unpacker->start_size);
	while (size > 0 && descriptor_write(unpacker->feed, (Span){block, (size_t)size}))
		size = descriptor_read(unpacker->source, block, sizeof block);
	unpacker->feed_error = size < 0 ? errno : 0;
	close(unpacker->feed);
	return NULL;
}

/* The first line that the program wrote as an error, without the names before it. */
static Span cause_in(Span said)
{
	while (span_starts(said, "\n"))
		said = span_after(said, 1);

	const char *end = memchr(said.bytes, '\n', said.size);

	said.size = end != NULL ? (size_t)(end - said.bytes) : said.size;
	for (const char *colon; (colon = memmem(said.bytes, said.size, ": ", 2)) != NULL;)
		said = span_between(colon + 2, span_end(said));
	said = span_trim(said);
	if (said.size > 0 && strchr(";.", span_end(said)[-1]) != NULL)
		said.size--;
	return said;
}

/* Once the program's output has ended: what went wrong, or nothing. */
static Prose await_verdict(Unpacker *unpacker)
{
	const char *program = unpacker->packing->program;
	int status = child_wait(unpacker->child);
	char said[512];
	ssize_t size = descriptor_read(unpacker->complaints, said, sizeof said);
	Span cause = cause_in((Span){said, (size_t)MAX(size, 0)});
	Prose fault = {""};

	unpacker->child = 0;
	if (WIFSIGNALED(status))
		APPEND(fault.text,
		       "%s was ended by a signal before it had decompressed the file: %s", program,
		       strsignal(WTERMSIG(status)));
	else if (WEXITSTATUS(status) == NOT_FOUND || WEXITSTATUS(status) == NOT_RUNNABLE)
		APPEND(fault.text, "the file is compressed with %s, which %s; install it", program,
		       WEXITSTATUS(status) == NOT_FOUND ? "is not on the PATH" : "cannot be run");
	/* If a later stream of bzip2's has a damaged start, it only warns, and drops the rest. */
	else if (status != 0 || span_starts(cause, "trailing garbage"))
		APPEND(fault.text,
		       "%s failed%s%.*s%s; the file is probably cut off or corrupt, so get it again",
		       program, cause.size > 0 ? " (" : "", (int)cause.size, cause.bytes,
		       cause.size > 0 ? ")" : "");
	return fault;
}

/*
 * A damaged file may give bad text, of which the tool dies, before the program reaches the
 * checksum. So this reads on for a while, to tell the true cause too.
 */
static void report_damage(Unpacker *unpacker)
{
	enum { MOST_BYTES = 64 << 20 };
	char block[BLOCK_BYTES];
	ssize_t got = 1;

	for (ssize_t done = 0; done < MOST_BYTES && got > 0; done += got)
		got = descriptor_read(unpacker->output, block, sizeof block);
	if (got != 0)
		return;

	Prose fault = await_verdict(unpacker);

	if (fault.text[0] != '\0')
		complain_at((Place){unpacker->name, 0}, "%s", fault.text);
}

static void end_programs(void)
{
	for (Unpacker *unpacker = open_unpackers; unpacker != NULL;
	     unpacker = unpacker->next_open) {
		/* The writer of a pipe may keep us waiting for ever. */
		if (unpacker->child != 0 && !unpacker->is_fed)
			report_damage(unpacker);
		if (unpacker->child != 0 && kill(unpacker->child, SIGKILL) == 0)
			(void)child_wait(unpacker->child);
	}
}

static _Noreturn void become_program(const Packing *packing, int input, int output, int complaints)
{
	if (dup2(input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0 &&
	    dup2(complaints, STDERR_FILENO) >= 0)
		execlp(packing->program, packing->program, "-dc", packing->option, (char *)NULL);
	_exit(errno == ENOENT ? NOT_FOUND : NOT_RUNNABLE);
}

static void run_program(Unpacker *unpacker, int input)
{
	int output[2], complaints[2];

	child_pipe(output);
	child_pipe(complaints);
	/* Nothing reads its errors until it has ended, so it must never wait to write one. */
	(void)fcntl(complaints[1], F_SETFL, O_NONBLOCK);
#ifdef F_SETPIPE_SZ
	(void)fcntl(output[0], F_SETPIPE_SZ, PIPE_BYTES);
#endif
	unpacker->child = child_start();
	if (unpacker->child == 0)
		become_program(unpacker->packing, input, output[1], complaints[1]);
	close(output[1]);
	close(complaints[1]);
	unpacker->output = output[0];
	unpacker->complaints = complaints[0];
	unpacker->next_open = open_unpackers;
	open_unpackers = unpacker;
	message_on_death(end_programs);
}

Unpacker *unpack_start(const char *name, int descriptor, Span start)
{
	Unpacker *unpacker = NEW(Unpacker, 1);
	bool is_wound_back = lseek(descriptor, -(off_t)start.size, SEEK_CUR) >= 0;
	int ends[2];

	*unpacker = (Unpacker){packing_of(start), name, .is_fed = !is_wound_back,
	                       .source = descriptor, .start_size = start.size};
	if (is_wound_back) {
		run_program(unpacker, descriptor);
		return unpacker;
	}
	child_pipe(ends);
	run_program(unpacker, ends[0]);
	close(ends[0]);
	unpacker->feed = ends[1];
	memcpy(unpacker->start, start.bytes, start.size);
	if (!threads_start(&unpacker->feeder, feed, unpacker))
		die_at((Place){name, 0},
		       "cannot start a thread to feed %s; give the file by its name",
		       unpacker->packing->program);
	return unpacker;
}

size_t unpack_read(Unpacker *unpacker, char *bytes, size_t size)
{
	Place place = {unpacker->name, 0};

	/* Waking us for each small write would slow the program, so a nap lets the pipe fill. */
	if (unpacker->was_drained)
		(void)nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);

	ssize_t got = descriptor_read(unpacker->output, bytes, size);

	unpacker->was_drained = got > 0 && (size_t)got < size;
	if (got < 0)
		die_at(place, "cannot read: %s", strerror(errno));
	if (got > 0 || unpacker->child == 0)
		return (size_t)got;

	Prose fault = await_verdict(unpacker);

	if (fault.text[0] != '\0')
		die_at(place, "%s", fault.text);
	if (unpacker->is_fed)
		pthread_join(unpacker->feeder, NULL);
	if (unpacker->feed_error != 0)
		die_at(place, "cannot read: %s", strerror(unpacker->feed_error));
	return 0;
}

void unpack_finish(Unpacker *unpacker)
{
	char block[BLOCK_BYTES];
	Unpacker **link = &open_unpackers;

	while (unpack_read(unpacker, block, sizeof block) > 0)
		continue;
	while (*link != unpacker)
		link = &(*link)->next_open;
	*link = unpacker->next_open;
	close(unpacker->output);
	close(unpacker->complaints);
	free(unpacker);
}
