/* Prints the rows of the listing that lf.h stands for, by asking it for every code point. */
#include <stdio.h>

#include "lf.h"

int main(void)
{
	lf_finger finger = lf_FINGER_INIT;
	lf_value before = lf_NONE;

	for (unsigned long point = 0; point < 0x200000; point++) {
		lf_value value = lf_get(point);

		if (lf_get_from(&finger, point) != value)
			return 1;
		if (value == lf_NONE && before != lf_NONE)
			printf("0x%lx\n", point);
		else if (value != before)
#ifdef lf_NAME_COUNT
			printf("0x%lx\t%s\n", point, lf_names[value]);
#else
			printf("0x%lx\t%d\n", point, value);
#endif
		before = value;
	}
	return 0;
}
