/* Files of keys, one a line, that are no searches. */
#ifndef TRACE_KEY_LIST_H
#define TRACE_KEY_LIST_H

#include "core/code_counter.h"

/* Numbers the keys. `option` named the file. */
void key_list_read(const char *path, const char *option, Codec *codec, CodeCounter *coded);

/* Makes the keys of --only's file the set, in place of any it had. Its codec keeps all it knew. */
void closed_set_read(const char *path, Keys *keys);

/* Makes counts over these searched keys into counts with gaps, over a closed set of their codec. */
void closed_set_apply(Keys *closed, const KeyCode *searched, Counts *counts);

/* Both, for the keys of these counts. */
void closed_set_impose(const char *path, Keys *keys, Counts *counts);

#endif
