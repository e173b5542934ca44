#include "base/status_file.h"

#include <stdlib.h>

#include "base/span.h"

FILE *status_open(const char *folder, const char *name)
{
#ifdef __linux__
	char path[4 * STATUS_LINE_BYTES];

	snprintf(path, sizeof path, "%s/%s", folder, name);
	return fopen(path, "r");
#else
	return (void)folder, (void)name, NULL;
#endif
}

uint64_t status_number(const char *folder, const char *name, const char *label, uint64_t otherwise)
{
	FILE *file = status_open(folder, name);
	char line[STATUS_LINE_BYTES];
	const char *text = NULL;

	if (file == NULL)
		return otherwise;
	while (text == NULL && fgets(line, sizeof line, file) != NULL) {
		if (strcmp(label, " ") == 0)
			text = strchr(line, ' ');
		else if (span_starts(span_of(line), label))
			text = line + strlen(label);
	}
	fclose(file);
	if (text == NULL)
		return otherwise;
	text += strspn(text, " \t");
	return is_digit(*text) ? strtoull(text, NULL, 10) : otherwise;
}
