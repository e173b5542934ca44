/*
 * usage: measure RUNS COMMAND...
 * Runs each shell command so many times, in turn, so that all meet the same noise. For each it
 * prints the least wall time in seconds and the least peak memory in bytes, of its largest process.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clock.h"

enum { MOST_COMMANDS = 16 };

#ifdef __APPLE__
#define RSS_UNIT 1.0
#else
#define RSS_UNIT 1024.0
#endif

typedef struct {
	double seconds, bytes;
} Usage;

static Usage run(const char *command)
{
	double start = clock_seconds();
	pid_t child = fork();
	struct rusage usage;
	int status = 0;

	if (child == 0) {
		dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
		execl("/bin/sh", "sh", "-c", command, (char *)NULL);
		_exit(127);
	}
	if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
		fprintf(stderr, "measure: failed: %s\n", command);
		exit(1);
	}
	return (Usage){clock_seconds() - start, (double)usage.ru_maxrss * RSS_UNIT};
}

int main(int argc, char **argv)
{
	long runs = argc > 2 ? strtol(argv[1], NULL, 10) : 0;
	Usage least[MOST_COMMANDS] = {{0, 0}};

	if (runs < 1 || argc - 2 > MOST_COMMANDS)
		return 2;
	for (long turn = 0; turn < runs; turn++) {
		for (int i = 0; i < argc - 2; i++) {
			Usage usage = run(argv[i + 2]);

			if (turn == 0 || usage.seconds < least[i].seconds)
				least[i].seconds = usage.seconds;
			if (turn == 0 || usage.bytes < least[i].bytes)
				least[i].bytes = usage.bytes;
		}
	}
	for (int i = 0; i < argc - 2; i++)
		printf("%.6f %.0f\n", least[i].seconds, least[i].bytes);
	return 0;
}
