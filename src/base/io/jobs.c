/* A job sends its messages down a pipe, and a NUL to ask to go alone. Another pipe says when. */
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

/* Each takes two descriptors, of which there may be only 256. */
enum { MOST_AT_ONCE = 100 };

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
	if (!descriptor_write(own.to_parent, (Span){"", 1}) ||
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
	enum { JOB_UNSTARTED, JOB_WORKING, JOB_WAITING, JOB_ALONE, JOB_ENDED } stage;
	pid_t process;
	int from_job, to_job;
	int status;
	TextBuffer said; /* and not yet passed on */
} Job;

typedef struct {
	const Jobs *jobs;
	char *results;
	Job *all;
	size_t reported, started; /* the jobs before these are so */
	size_t most_at_once;
} Schedule;

static void start_job(Schedule *schedule)
{
	const Jobs *jobs = schedule->jobs;
	size_t number = schedule->started++;
	int up[2], down[2];

	child_pipe(up);
	child_pipe(down);

	pid_t process = child_start();

	if (process == 0) {
		close(up[0]);
		close(down[1]);
		own.to_parent = up[1];
		own.from_parent = down[0];
		own.all_threads = jobs->threads;
		own.has_company = schedule->most_at_once > 1;
		/* The last few take over the threads of those that have ended. */
		own.threads =
			jobs->threads / (unsigned)MIN(schedule->most_at_once, jobs->count - number);
		message_divert(send_message);
		jobs->work(jobs->context, number, schedule->results + number * jobs->result_size);
		_exit(0);
	}
	close(up[1]);
	close(down[0]);
	schedule->all[number] = (Job){JOB_WORKING, process, up[0], down[1], 0, {0}};
}

/* No job starts while one waits, and the first of those goes once the others are still. */
static void start_jobs(Schedule *schedule)
{
	size_t working = 0;
	Job *waiting = NULL;

	for (size_t i = schedule->started; i-- > schedule->reported;) {
		Job *job = &schedule->all[i];

		if (job->stage == JOB_ALONE)
			return;
		working += job->stage == JOB_WORKING;
		waiting = job->stage == JOB_WAITING ? job : waiting;
	}
	if (waiting != NULL && working == 0) {
		waiting->stage = JOB_ALONE;
		(void)descriptor_write(waiting->to_job, (Span){"", 1});
	}
	while (waiting == NULL && working++ < schedule->most_at_once &&
	       schedule->started < schedule->jobs->count)
		start_job(schedule);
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

	/* It sends nothing more while it waits. */
	bool asks = bytes[got - 1] == '\0';

	text_append(&job->said, (Span){bytes, (size_t)got - asks});
	job->stage = asks ? JOB_WAITING : job->stage;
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

void *jobs_run(const Jobs *jobs, bool *succeeded)
{
	uint64_t fitting = jobs->count > 1 ? machine_memory_left() / SHARED_JOB_BYTES : 1;
	Schedule schedule = {
		jobs,
		mmap(NULL, jobs->count * jobs->result_size, PROT_READ | PROT_WRITE,
	             MAP_SHARED | MAP_ANONYMOUS, -1, 0),
		NEW_ZEROED(Job, jobs->count),
		.most_at_once = MIN(MIN(jobs->threads, MOST_AT_ONCE), (size_t)MAX(fitting, 1))};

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
