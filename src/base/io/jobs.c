/*
 * A job sends its messages to the parent through a pipe. To ask to go alone it sends a NUL, and
 * waits until the parent answers with a byte through another pipe.
 */
#include "base/io/jobs.h"

#include <errno.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/bits.h"
#include "base/child.h"
#include "base/io/descriptor.h"
#include "base/machine.h"
#include "base/memory.h"

/* Each job takes two of the parent's descriptors, and a process may be allowed only 256. */
enum { MOST_AT_ONCE = 100 };

static const Span nul = SPAN("\0");

/* What a job knows, in its own process. In any other, it is all zeros. */
static struct {
	int to_parent, from_parent;
	unsigned threads, all_threads;
	bool has_company;
} own;

static void send_message(const char *line)
{
	(void)descriptor_write(own.to_parent, span_of(line));
}

void job_go_alone(void)
{
	char word;

	if (!own.has_company)
		return;
	if (!descriptor_write(own.to_parent, nul) ||
	    descriptor_read(own.from_parent, &word, 1) != 1)
		_exit(EXIT_BAD_DATA);
	own.has_company = false;
	own.threads = own.all_threads;
}

unsigned job_threads(void)
{
	return own.threads;
}

typedef struct {
	enum { JOB_WORKING, JOB_WAITING, JOB_ALONE, JOB_ENDED } stage;
	pid_t process;
	int from_job, to_job;
	int status;
	TextBuffer said; /* and not yet passed on */
} Job;

typedef struct {
	const Jobs *jobs;
	char *results;
	Job *all;
	size_t started, reported; /* how many jobs, which are always the first ones */
	size_t most_at_once;
} Schedule;

static _Noreturn void become_job(const Schedule *schedule, size_t number, int to_parent,
                                 int from_parent)
{
	const Jobs *jobs = schedule->jobs;

	own.to_parent = to_parent;
	own.from_parent = from_parent;
	own.all_threads = jobs->threads;
	own.has_company = schedule->most_at_once > 1;
	/* The last few take over the threads of those that have ended. */
	own.threads = jobs->threads / (unsigned)MIN(schedule->most_at_once, jobs->count - number);
	message_divert(send_message);
	jobs->work(jobs->context, number, schedule->results + number * jobs->result_size);
	_exit(0);
}

static void start_job(Schedule *schedule)
{
	size_t number = schedule->started++;
	int up[2], down[2];

	child_pipe(up);
	child_pipe(down);

	pid_t process = child_start();

	if (process == 0) {
		close(up[0]);
		close(down[1]);
		become_job(schedule, number, up[1], down[0]);
	}
	close(up[1]);
	close(down[0]);
	schedule->all[number] = (Job){JOB_WORKING, process, .from_job = up[0], .to_job = down[1]};
}

/* No job starts while one is alone or waits to be. The first that waits goes once none works. */
static void start_jobs(Schedule *schedule)
{
	size_t working = 0;
	Job *first_waiting = NULL;

	for (size_t i = schedule->reported; i < schedule->started; i++) {
		Job *job = &schedule->all[i];

		if (job->stage == JOB_ALONE)
			return;
		if (job->stage == JOB_WORKING)
			working++;
		if (job->stage == JOB_WAITING && first_waiting == NULL)
			first_waiting = job;
	}
	if (first_waiting == NULL) {
		size_t unstarted = schedule->jobs->count - schedule->started;

		for (size_t i = 0; i < unstarted && working + i < schedule->most_at_once; i++)
			start_job(schedule);
	} else if (working == 0) {
		first_waiting->stage = JOB_ALONE;
		(void)descriptor_write(first_waiting->to_job, nul);
	}
}

static void hear(Job *job)
{
	char bytes[4096];
	ssize_t got = descriptor_read(job->from_job, bytes, sizeof bytes);

	if (got <= 0) {
		close(job->from_job);
		close(job->to_job);
		job->status = child_wait(job->process);
		job->stage = JOB_ENDED;
		return;
	}
	/* A job sends nothing more while it waits, so a NUL can only be the last byte. */
	if (bytes[got - 1] == '\0') {
		job->stage = JOB_WAITING;
		got--;
	}
	text_append(&job->said, (Span){bytes, (size_t)got});
}

static void listen_to_jobs(Schedule *schedule)
{
	struct pollfd pipes[MOST_AT_ONCE];
	Job *heard[MOST_AT_ONCE];
	nfds_t count = 0;

	for (Job *job = schedule->all + schedule->reported; job < schedule->all + schedule->started;
	     job++) {
		if (job->stage == JOB_ENDED)
			continue;
		heard[count] = job;
		pipes[count++] = (struct pollfd){job->from_job, POLLIN, 0};
	}
	if (poll(pipes, count, -1) < 0 && errno != EINTR)
		die("cannot wait for a process: %s", strerror(errno));
	for (nfds_t i = 0; i < count; i++)
		if (pipes[i].revents != 0)
			hear(heard[i]);
}

static void pass_on_messages(Schedule *schedule, bool *succeeded)
{
	for (; schedule->reported < schedule->started; schedule->reported++) {
		Job *job = &schedule->all[schedule->reported];

		if (job->said.size > 0)
			message_pass_on(job->said.bytes);
		free(job->said.bytes);
		job->said = (TextBuffer){0};
		if (job->stage != JOB_ENDED)
			return;
		if (WIFSIGNALED(job->status))
			complain_at((Place){schedule->jobs->names[schedule->reported], 0},
			            "the work was ended by a signal: %s",
			            strsignal(WTERMSIG(job->status)));
		succeeded[schedule->reported] = job->status == 0;
	}
}

static size_t most_at_once(const Jobs *jobs)
{
	if (jobs->count <= 1)
		return 1;

	uint64_t fitting = machine_memory_left() / SHARED_JOB_BYTES;
	unsigned wanted = MIN(jobs->threads, MOST_AT_ONCE);

	return (size_t)MIN(wanted, MAX(fitting, 1));
}

void *jobs_run(const Jobs *jobs, bool *succeeded)
{
	Schedule schedule = {.jobs = jobs, .most_at_once = most_at_once(jobs)};

	schedule.all = NEW_ZEROED(Job, jobs->count);
	schedule.results = mmap(NULL, jobs->count * jobs->result_size, PROT_READ | PROT_WRITE,
	                        MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (schedule.results == MAP_FAILED)
		die("out of memory: cannot hold the results of %zu files; give fewer at a time",
		    jobs->count);
	while (schedule.reported < jobs->count) {
		start_jobs(&schedule);
		listen_to_jobs(&schedule);
		pass_on_messages(&schedule, succeeded);
	}
	free(schedule.all);
	return schedule.results;
}

void jobs_free_results(const Jobs *jobs, void *results)
{
	(void)munmap(results, jobs->count * jobs->result_size);
}
