/* Preconditions. They cost nothing unless CHECKING is defined, as it is with the sanitizers. */
#ifndef BASE_REQUIRE_H
#define BASE_REQUIRE_H

#ifdef CHECKING
#include <assert.h>
#define REQUIRE(condition) assert(condition)
#else
#define REQUIRE(condition) ((void)(0 && (condition)))
#endif

#endif
