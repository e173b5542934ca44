/* Stands in for the guesser, to show that a reading which is stated in full never calls it. */
#include <stdlib.h>

#include "read/guess/guess.h"

const KnownFormat *guess_format(Lines *lines, const ReadRequest *request)
{
	(void)lines, (void)request;
	abort();
}

Findings guess_layout(Lines *lines, ReadRequest *request)
{
	(void)lines, (void)request;
	abort();
}

void guess_second_column(Entries *entries, Findings *found)
{
	(void)entries, (void)found;
	abort();
}

void guess_from_tree(Entries *entries, const Findings *found)
{
	(void)entries, (void)found;
	abort();
}

Lone guess_lone(const Entries *entries, const Findings *found, const RowFacts *facts)
{
	(void)entries, (void)found, (void)facts;
	abort();
}

Bound guess_ends(const Entries *entries, const Findings *found)
{
	(void)entries, (void)found;
	abort();
}
