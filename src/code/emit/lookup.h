/* A plan as code: a header for C and C++, or a module for Rust. It decides nothing. */
#ifndef EMIT_LOOKUP_H
#define EMIT_LOOKUP_H

#include "code/emit/data.h"
#include "code/plan/plan.h"

/* `command` is what made it, as a shell takes it. The renderer's template is set here. */
void put_lookup(Renderer *renderer, const Plan *plan, const Values *values, const char *command);

/* The part of it that finds a word's code: the functions of the searches, and `lf_follow`. */
void put_searches(Renderer *renderer, const Plan *plan);

/* Defines one of a plan's arrays. `owner` tells those of one name apart. */
void put_plan_array(Renderer *renderer, Array array, const char *owner);
Snippet plan_array_name(const Renderer *renderer, Array array, const char *owner);

/* Whether callers take a function in, or call it, or leave that to the compiler. */
typedef enum { STORAGE_INLINE, STORAGE_COLD, STORAGE_PLAIN } Storage;
const char *storage_of(const Renderer *renderer, Storage storage);

/* The names of the values, and a constant for each that can have one. */
void put_rust_names(const Renderer *renderer, const Pool *names);
void put_c_constants(const Renderer *renderer, const Pool *names);

#endif
