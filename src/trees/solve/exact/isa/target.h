/*
 * The functions between these two macros may use a vector unit that the rest of the program may
 * not. The source asks for it, since no option of the compiler would suit a build for two CPUs at
 * once.
 */
#ifndef ISA_TARGET_H
#define ISA_TARGET_H

#define PRAGMA(words) _Pragma(#words)

#if defined EMULATES_VECTORS
#define BEGIN_VECTOR_UNIT(features)
#define END_VECTOR_UNIT
#elif defined __clang__
#define BEGIN_VECTOR_UNIT(features)                                                                \
	PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define END_VECTOR_UNIT PRAGMA(clang attribute pop)
#else
#define BEGIN_VECTOR_UNIT(features) PRAGMA(GCC push_options) PRAGMA(GCC target(features))
#define END_VECTOR_UNIT PRAGMA(GCC pop_options)
#endif

#endif
