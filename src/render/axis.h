/* One axis of a chart: where values lie along it, and which round values get a tick. */
#pragma once

#include <glib.h>

typedef enum {
  RBP_SCALE_LINEAR,
  RBP_SCALE_LOG,
  RBP_SCALE_STRETCHED, /* linear near the focus and logarithmic far from it, to show a small gap */
} RbpScale;

typedef struct {
  const char *title;
  RbpScale scale;
  gboolean is_whole; /* ticks only at integers */
  double low, high;
  double focus, linear_range; /* a stretched scale is linear within about this range of the focus */
} RbpAxis;

/* Where @value lies, from 0 at low to 1 at high, and the inverse. */
double rbp_axis_position(const RbpAxis *axis, double value);
double rbp_axis_value(const RbpAxis *axis, double position);

/* Makes the range usable: not empty, positive on a logarithmic scale, and with round ends if @widen. */
void rbp_axis_settle(RbpAxis *axis, gboolean widen);

#define RBP_MAX_TICKS 32

/* Writes about @wanted ascending round values, and returns their number. */
int rbp_axis_ticks(const RbpAxis *axis, int wanted, double ticks[RBP_MAX_TICKS]);
