/* The JSON that results and saved runs share: numbers, lines, and a mask's origin as the object "source". */
#pragma once

#include "io/saved/line-reader.h"

JsonObject *rbp_origin_to_json(const RbpOrigin *origin);

JsonArray *rbp_affine_to_json(RbpAffine m);

/* Reads the six numbers of a transform that keeps the axes or swaps them. */
RbpAffine rbp_affine_read(RbpLineReader *lines, const char *name);

/* Reads the member "source" of the current line into @origin, which stays as it is if there is none. */
void rbp_origin_read(RbpLineReader *lines, RbpOrigin *origin);

/* A new node for a finite number. A whole one is written without a fraction. */
JsonNode *rbp_json_node_of(double value);
JsonArray *rbp_json_array_of(const double *values, gsize count);

/* A list of objects with x, y, width and height. */
JsonArray *rbp_rects_to_json(const RbpRect *rects, int count);

/* Frees @object, and returns it as one line of JSON with its newline. */
char *rbp_json_finish(JsonObject *object);
