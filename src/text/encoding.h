/* What a file's first bytes say about the rest, and UTF-16 to UTF-8. */
#ifndef TEXT_ENCODING_H
#define TEXT_ENCODING_H

#include "base/span.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* encoding_detect looks at no more than so many bytes. */
enum { SIGNATURE_BYTES = 10 };

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

/* Dies, naming the command that would convert it, if the file is of a kind that is not text. */
Encoding encoding_detect(Span start, const char *file);

/*
 * Converts whole characters and moves `units` past them. The result takes at most 3 bytes for
 * every 2. Returns its end; `malformed` is set if a lone surrogate stopped the work.
 */
char *encoding_convert(Encoding encoding, Span *units, char *result, bool *malformed);

#endif
