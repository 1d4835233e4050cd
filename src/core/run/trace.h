/* A run's rounds as a table of numbers. */
#pragma once

#include "run/frame.h"

#define RBP_TRACE_COLUMNS 17

/* Ends with NULL. New columns go at the end. */
extern const char *const rbp_trace_names[RBP_TRACE_COLUMNS + 1];

/* The index of the column @name, or -1. */
int rbp_trace_column(const char *name);

/* Not a number where the round has no such value. */
double rbp_trace_value(const RbpFrame *frame, int column);
