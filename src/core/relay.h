/*
 * Hands searches to a second thread, which counts or prices them while the first reads on. They
 * arrive in order, in batches of at most BATCH. Short traces, and machines that cannot spare a
 * thread, get by without one.
 */
#ifndef CORE_RELAY_H
#define CORE_RELAY_H

#include <stddef.h>
#include <stdint.h>

typedef struct Relay Relay;

typedef void Receiver(void *context, const uint32_t *keys, const uint32_t *fingers, size_t count);

Relay *relay_new(Receiver *receiver, void *context);

/* Hands over up to BATCH searches. */
void relay_pass(Relay *relay, const uint32_t *keys, const uint32_t *fingers, size_t count);

/* Waits until all have been received. The caller may then touch what the receiver does. */
void relay_drain(Relay *relay);

/* Waits until all searches have been received, and frees the relay. */
void relay_free(Relay *relay);

#endif
