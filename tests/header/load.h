/* Reads keys, one a line, for programs that use tree.h from lftree -T c -P lf. C99 and C++. */
#ifndef HEADER_LOAD_H
#define HEADER_LOAD_H

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tree.h"

#define KEYS_SIGNED 0
#define KEYS_UNSIGNED 1
#define KEYS_DOUBLE 2
#define KEYS_STRING 3
#define KEYS_IPV4 4
#define KEYS_IPV6 5

#ifndef KEYS
#define KEYS KEYS_SIGNED
#endif

static lf_key parse_key(const char *line)
{
#if KEYS == KEYS_SIGNED
	return strtoll(line, NULL, 10);
#elif KEYS == KEYS_UNSIGNED
	return strtoull(line, NULL, 0);
#elif KEYS == KEYS_IPV4
	return ntohl(inet_addr(line));
#elif KEYS == KEYS_IPV6
	unsigned char bytes[16] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff, 0, 0, 0, 0};
	lf_key key = {0, 0};

	if (inet_pton(AF_INET, line, bytes + 12) != 1 && inet_pton(AF_INET6, line, bytes) != 1)
		exit(1);
	for (int i = 0; i < 8; i++) {
		key.high = key.high << 8 | bytes[i];
		key.low = key.low << 8 | bytes[8 + i];
	}
	return key;
#elif KEYS == KEYS_DOUBLE
	return strtod(line, NULL);
#else
	char *copy = (char *)malloc(strlen(line) + 1);

	return copy == NULL ? "" : strcpy(copy, line);
#endif
}

/* The array lasts as long as the program. */
static lf_key *load_keys(const char *path, size_t *count)
{
	static char line[8192];
	FILE *file = fopen(path, "r");
	lf_key *keys = NULL;

	for (*count = 0; file != NULL && fgets(line, sizeof line, file) != NULL; ++*count) {
		if ((*count & (*count + 1)) == 0) {
			lf_key *grown = (lf_key *)realloc(keys, 2 * (*count + 1) * sizeof *keys);

			if (grown == NULL)
				exit(1);
			keys = grown;
		}
		line[strcspn(line, "\r\n")] = '\0';
		keys[*count] = parse_key(line);
	}
	if (file == NULL || fclose(file) != 0)
		exit(1);
	return keys;
}

#endif
