/* --explain: a reading as the command that states it, and the account of a file's lines. */
#ifndef CLI_EXPLAIN_H
#define CLI_EXPLAIN_H

#include "cmd/cli/shell.h"
#include "read/table/options.h"
#include "read/text/trace_options.h"

/* Each adds the command that reads the file just so, and leaves nothing to guess. */
void explain_trace(Command *command, const TraceOptions *options, const Reading *reading,
                   const char *path);
void explain_table(Command *command, const TableOptions *options, const Reading *reading,
                   const Command *own_options, const char *operand);

/* Rows COUNT WHAT FILE:LINE, with the first line of each sort. */
void put_account(const Account *account);

#endif
