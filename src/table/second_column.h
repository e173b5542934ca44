/* Whether the column beside the starts holds ENDs, where no option or name says so. */
#ifndef TABLE_SECOND_COLUMN_H
#define TABLE_SECOND_COLUMN_H

#include "table/cells.h"

/* Once all rows are read, settles whether the doubtful extents are taken, and notes any doubt. */
void second_column_settle(const CellReader *reader);

#endif
