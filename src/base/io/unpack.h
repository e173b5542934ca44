/* Compressed input, read through the system's own decompressor. Faults are fatal. */
#ifndef IO_UNPACK_H
#define IO_UNPACK_H

#include "base/span.h"

/* So many of a file's first bytes tell how it is compressed. */
enum { SIGNATURE_BYTES = 10 };

typedef struct Unpacker Unpacker;

/* The program that decompresses a file that starts so, or NULL. */
const char *unpack_program(Span start);

/*
 * Runs that program on a file whose start has been read from the descriptor. The program is given
 * no name, so it can take none for an option.
 */
Unpacker *unpack_start(const char *name, int descriptor, Span start);

/* Returns 0 only once the program has ended, and has found the whole file sound. */
size_t unpack_read(Unpacker *unpacker, char *bytes, size_t size);

/* Reads any rest, since a file's checksum is at its end. The descriptor stays open. */
void unpack_finish(Unpacker *unpacker);

#endif
