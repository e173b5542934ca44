/* The roles of columns in lists of pairs and of frequencies. */
#include "read/guess/roles.h"

static const char sources[] = "from src source sender origin orig";
static const char targets[] = "to dst dest destination target receiver recipient resp";
static const char hosts[] = "ip ipv4 ipv6 addr address host h node vertex id name key mac";
static const char counts[] = "count counts cnt weight weights freq frequency";
static const char times[] = "time timestamp timeset ts tstamp date datetime epoch unixtime unixts";
static const char row_numbers[] = "index idx rownum rowid rowname rownames unnamed";

const RoleRule pair_roles[] = {
	{MEANS_FROM, "saddr sa sip node1 v1", WHOLE_NAME, .fit = FIT_QUALIFIED},
	{MEANS_FROM, sources, ANY_WORD, hosts, .unless = targets},
	{MEANS_TO, "daddr da dip node2 v2", WHOLE_NAME, .fit = FIT_QUALIFIED},
	{MEANS_TO, targets, ANY_WORD, hosts, .unless = sources},
	{MEANS_COUNT, counts, .position = ANY_WORD},
	{MEANS_TIME, times, ANY_WORD, .fit = FIT_EXACT},
	{MEANS_TIME, "at", LAST_OF_SEVERAL, .fit = FIT_EXACT},
	{MEANS_ROW_NUMBER, "", .position = WHOLE_NAME},
	{MEANS_ROW_NUMBER, row_numbers, FIRST_WORD, .fit = FIT_EXACT},
	{MEANS_IDENTIFIER, "id no row seq number port sport dport label type",
         .position = LAST_WORD},
	{.role = NO_ROLE},
};

const RoleRule frequency_roles[] = {
	{MEANS_FROM, sources, ANY_WORD, .unless = targets},
	{MEANS_TO, targets, ANY_WORD, .unless = sources},
	{MEANS_COUNT, counts, ANY_WORD, .fit = FIT_EXACT, .test = is_meant_as_number,
         .needs_test = true},
	{MEANS_COUNT, "n hits total occurrences probability proportion", WHOLE_NAME,
         .test = is_meant_as_number, .needs_test = true},
	{MEANS_TIME, times, .position = ANY_WORD},
	{MEANS_ROW_NUMBER, "", .position = WHOLE_NAME},
	{MEANS_SHARE, "rank percent percentage pct share", .position = WHOLE_NAME},
	{MEANS_ROW_NUMBER, row_numbers, .position = FIRST_WORD},
	{.role = NO_ROLE},
};
