/* What the file formats of graph software add to a list of pairs. */
#ifndef DEMAND_EDGE_FORMATS_H
#define DEMAND_EDGE_FORMATS_H

#include "read/text/cells.h"

/* What stands above the entries of a Matrix Market file. */
typedef struct {
	Place place; /* of the size line; line 0 if the file is of another kind */
	uint64_t entries;
} MatrixSize;

/* Reads the lines down to the size line, if the file starts with the banner. */
MatrixSize matrix_market_skip_head(Lines *lines);

/* Whether the rows end in networkx's attributes, such as {'weight': 3}. */
bool has_attributes(Lines *lines);

/* The weight among such attributes: 1 if there are none, and all of them if it is missing. */
Span weight_attribute(Span attributes);

#endif
