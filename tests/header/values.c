/* Prints the value of each rank in tree.h, on a line of its own. */
#include <stdio.h>

#include "tree.h"

static void print(lf_value value)
{
#ifdef lf_NAME_COUNT
	puts(lf_names[value]);
#else
	if (value > 0)
		printf("%llu\n", (unsigned long long)value);
	else
		printf("%lld\n", (long long)value);
#endif
}

int main(void)
{
	for (long rank = 0; rank < lf_COUNT; rank++) {
		if (lf_values[rank] == lf_NONE)
			puts("none");
		else
			print(lf_values[rank]);
	}
	return 0;
}
