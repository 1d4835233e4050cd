/* Answers about the choice of K, from finished runs on one mask by ascending K. The caller frees them. */
#pragma once

#include <glib.h>

/* The fewest rectangles for an error of at most @percent of the shape, and whether that is proved. */
char *rbp_advise_fewest(const GPtrArray *runs, double percent);
