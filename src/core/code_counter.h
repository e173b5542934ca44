/* A Counter for keys that come as codes, and get their ranks only when all are known. */
#ifndef CORE_CODE_COUNTER_H
#define CORE_CODE_COUNTER_H

#include "base/memory.h"
#include "core/counter.h"
#include "core/keys.h"
#include "core/relay.h"

/* An all-zero CodeCounter is empty. */
typedef struct {
	Map numbers; /* from code to its number in order of arrival, + 1 */
	Relay *relay;
	_Alignas(CACHE_LINE) Counter counter; /* another thread's; use code_counter_drain */
} CodeCounter;

/* Gives the numbers under which the counter is to know up to 2 * BATCH keys. */
void code_counter_number(CodeCounter *coded, const KeyCode *codes, size_t count, uint32_t *numbers);

/* Numbers and counts up to BATCH searches. */
void code_counter_add_searches(CodeCounter *coded, const KeyCode *codes, const uint32_t *fingers,
                               size_t count);

/* The counter, with all those searches in it. */
Counter *code_counter_drain(CodeCounter *coded);

/*
 * Makes every key that was numbered the set of `keys`, whose codec must know them. Returns the rank
 * of each number, for the caller to free. The counter is left as it is.
 */
uint32_t *code_counter_rank(CodeCounter *coded, Keys *keys);

#endif
