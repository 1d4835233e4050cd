#include "render/axis.h"

#include <math.h>

static double forward(const RbpAxis *axis, double value) {
  if (axis->scale == RBP_SCALE_LOG)
    return log10(MAX(value, axis->low));
  return axis->scale == RBP_SCALE_STRETCHED ? asinh((value - axis->focus) / axis->linear_range) : value;
}

double rbp_axis_position(const RbpAxis *axis, double value) {
  double low = forward(axis, axis->low);
  return (forward(axis, value) - low) / (forward(axis, axis->high) - low);
}

double rbp_axis_value(const RbpAxis *axis, double position) {
  double low = forward(axis, axis->low), mapped = low + position * (forward(axis, axis->high) - low);
  if (axis->scale == RBP_SCALE_LOG)
    return pow(10, mapped);
  return axis->scale == RBP_SCALE_STRETCHED ? axis->focus + axis->linear_range * sinh(mapped) : mapped;
}

/* The least of 1, 2 and 5 times a power of ten that is at least @least. */
static double round_step(double least, gboolean is_whole) {
  double power = pow(10, floor(log10(least))), step = 10 * power;
  const double factors[] = {5, 2, 1};
  for (gsize i = 0; i < G_N_ELEMENTS(factors); i++)
    step = factors[i] * power >= least * (1 - 1e-9) ? factors[i] * power : step;
  return is_whole ? MAX(step, 1) : step;
}

void rbp_axis_settle(RbpAxis *axis, gboolean widen) {
  if (!(axis->low <= axis->high))
    axis->low = axis->high = axis->scale == RBP_SCALE_LOG;
  if (axis->scale == RBP_SCALE_LOG) {
    axis->low = pow(10, floor(log10(MAX(axis->low, 1e-6))));
    axis->high = MAX(1.5 * axis->high, 10 * axis->low);
    return;
  }
  if (axis->high - axis->low <= 1e-9 * MAX(1, fabs(axis->high)))
    axis->high = axis->low + MAX(1, 1e-6 * fabs(axis->low));
  if (widen && axis->scale == RBP_SCALE_LINEAR) {
    double step = round_step((axis->high - axis->low) / 10, axis->is_whole);
    axis->low = floor(axis->low / step) * step;
    axis->high = ceil(axis->high / step) * step;
  }
}

/* The value between the two that has the fewest significant digits. */
static double roundest(double low, double high) {
  if (low <= 0 && high >= 0)
    return 0;
  for (int exponent = (int)ceil(log10(MAX(fabs(low), fabs(high))));; exponent--)
    for (int halves = 2; halves >= 1; halves--) {
      double step = pow(10, exponent) * halves / 2, value = round((low + high) / 2 / step) * step;
      if ((value >= low && value <= high) || exponent < -12)
        return value;
    }
}

static int stretched_ticks(const RbpAxis *axis, int wanted, double *ticks) {
  int count = 0;
  for (int i = 0; i <= wanted; i++) {
    double tick = roundest(rbp_axis_value(axis, MAX(i - 0.22, -1e-9) / wanted),
                           rbp_axis_value(axis, MIN(i + 0.22, wanted) / wanted));
    if (!axis->is_whole || tick == round(tick))
      ticks[count++] = tick;
  }
  return count;
}

int rbp_axis_ticks(const RbpAxis *axis, int wanted, double ticks[RBP_MAX_TICKS]) {
  wanted = CLAMP(wanted, 2, RBP_MAX_TICKS / 2);
  if (axis->scale == RBP_SCALE_STRETCHED)
    return stretched_ticks(axis, wanted, ticks);
  gboolean is_log = axis->scale == RBP_SCALE_LOG;
  double low = forward(axis, axis->low), high = forward(axis, axis->high);
  double step = round_step((high - low) / wanted, axis->is_whole || is_log), first = ceil(low / step - 1e-9);
  int count = 0;
  for (; count < RBP_MAX_TICKS && first + count <= high / step + 1e-9; count++)
    ticks[count] = is_log ? pow(10, (first + count) * step) : (first + count) * step;
  return count;
}
