#include "exact/numeric/kernels.h"

#if defined(__AVX2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#ifndef RBP_KERNELS
#define RBP_KERNELS portable
#endif

/* The numbers in one vector. */
#if defined(__AVX512F__)
#define PART 8
#elif defined(__AVX2__)
#define PART 4
#else
#define PART 2
#endif

/* Inlined, so that @is_one_group is a constant. */
G_ALWAYS_INLINE static inline void scan_part(const RbpBands *scan, const RbpLows *lows, double tag,
                                             double *restrict worth, double *restrict tags, int part,
                                             gboolean is_one_group) {
  double lowest[RBP_LANES][PART], caps[RBP_LANES][PART];
  for (int top = 0; top < RBP_LANES; top++)
    for (int lane = 0; lane < PART; lane++) {
      lowest[top][lane] = lows->of_band[top * RBP_LANES + part + lane];
      caps[top][lane] = top < part + lane ? G_MAXDOUBLE : 0;
    }
  const double *restrict tops = scan->tops, *restrict bottoms = scan->bottoms;
  for (gsize at = (gsize)scan->first * RBP_LANES, end = (gsize)scan->end * RBP_LANES; at < end;
       at += RBP_LANES) {
#pragma omp simd
    for (int lane = 0; lane < PART; lane++) {
      double before = worth[at + part + lane], most = before, bottom = bottoms[at + part + lane];
#pragma GCC unroll 8
      for (int top = 0; top < RBP_LANES; top++) {
        double prefix = bottom - tops[at + top], sum = prefix - lowest[top][lane];
        sum = is_one_group ? MIN(sum, caps[top][lane]) : sum;
        most = MAX(most, sum);
        lowest[top][lane] = MIN(lowest[top][lane], prefix);
      }
      double old_tag = tags[at + part + lane];
      worth[at + part + lane] = most;
      tags[at + part + lane] = most > before ? tag : old_tag;
    }
  }
}

static void scan_bands(const RbpBands *scan, const RbpLows *lows, double tag, double *worth, double *tags) {
  for (int part = 0; part < RBP_LANES; part += PART)
    if (scan->tops == scan->bottoms)
      scan_part(scan, lows, tag, worth, tags, part, TRUE);
    else
      scan_part(scan, lows, tag, worth, tags, part, FALSE);
}

G_ALWAYS_INLINE static inline double prefix_at(const RbpSlidingWindows *w, gssize x, int lane,
                                               gboolean has_one_top) {
  return w->bottoms[x * RBP_LANES + lane] - w->tops[x * RBP_LANES + (has_one_top ? 0 : lane)];
}

/* For each left edge from @first to before @end, the lowest running sum from there on. */
G_ALWAYS_INLINE static inline void find_falling(const RbpSlidingWindows *w, int first, int end, int last_left,
                                                gboolean has_one_top) {
  double low[RBP_LANES], *restrict falling = w->falling;
  for (int lane = 0; lane < RBP_LANES; lane++)
    low[lane] = G_MAXDOUBLE / 2;
  for (gssize left = end; left >= first; left--) {
    if (left < end && left <= last_left) {
#pragma omp simd
      for (int lane = 0; lane < RBP_LANES; lane++)
        low[lane] = MIN(low[lane], prefix_at(w, left, lane, has_one_top));
    }
#pragma omp simd
    for (int lane = 0; lane < RBP_LANES; lane++)
      falling[(left - first) * RBP_LANES + lane] = low[lane];
  }
}

/* The left edges of a right edge are a window. They are cut into blocks as long as that, so a window is the
 * end of one block and the start of the next, and two running minima give all the windows. */
G_ALWAYS_INLINE static inline void slide_windows(const RbpSlidingWindows *given, double tag,
                                                 double *restrict worth, double *restrict tags,
                                                 gboolean has_one_top) {
  const RbpSlidingWindows windows = *given, *w = &windows;
  int length = w->most - w->least + 1, first = MAX(w->first_left, w->first_right - w->most);
  int last_left = MIN(w->last_left, w->last_right - w->least),
      last = MIN(w->last_right - w->least, last_left + length - 1);
  for (int block = first; block <= last && first <= last_left; block += length) {
    gssize step = block > first ? RBP_LANES : 0; /* the first block has none before it */
    find_falling(w, block > first ? block - length + 1 : block, block, last_left, has_one_top);
    const double *restrict falling = w->falling;
    double low[RBP_LANES];
    for (int lane = 0; lane < RBP_LANES; lane++)
      low[lane] = G_MAXDOUBLE / 2;
    for (gssize left = block, end = MIN(block + length, last + 1); left < end; left++, falling += step) {
      if (left <= last_left)
#pragma omp simd
        for (int lane = 0; lane < RBP_LANES; lane++)
          low[lane] = MIN(low[lane], prefix_at(w, left, lane, has_one_top));
      gssize right = left + w->least;
      if (right < w->first_right)
        continue;
#pragma omp simd
      for (int lane = 0; lane < RBP_LANES; lane++) {
        double sum = prefix_at(w, right, lane, has_one_top) - MIN(low[lane], falling[lane]);
        double before = worth[right * RBP_LANES + lane], old_tag = tags[right * RBP_LANES + lane];
        sum = MIN(sum, w->caps[lane]);
        worth[right * RBP_LANES + lane] = MAX(before, sum);
        tags[right * RBP_LANES + lane] = sum > before ? tag : old_tag;
      }
    }
  }
}

static void slide(const RbpSlidingWindows *windows, double tag, double *worth, double *tags) {
  if (windows->has_one_top)
    slide_windows(windows, tag, worth, tags, TRUE);
  else
    slide_windows(windows, tag, worth, tags, FALSE);
}

static void lower(const RbpBands *scan, RbpLows *restrict lows) {
  for (gsize at = (gsize)scan->first * RBP_LANES; at < (gsize)scan->end * RBP_LANES; at += RBP_LANES)
#pragma GCC unroll 8
    for (int top = 0; top < RBP_LANES; top++)
#pragma omp simd
      for (int lane = 0; lane < RBP_LANES; lane++) {
        double prefix = scan->bottoms[at + lane] - scan->tops[at + top];
        lows->of_band[top * RBP_LANES + lane] = MIN(lows->of_band[top * RBP_LANES + lane], prefix);
      }
}

static void envelop(const double *restrict panel, int width, double *restrict low, double *restrict high) {
  for (int x = 0; x < width; x++, panel += RBP_LANES) {
    double lowest = G_MAXDOUBLE, highest = -G_MAXDOUBLE;
#pragma omp simd reduction(min : lowest) reduction(max : highest)
    for (int lane = 0; lane < RBP_LANES; lane++) {
      double rise = panel[RBP_LANES + lane] - panel[lane];
      lowest = MIN(lowest, rise);
      highest = MAX(highest, rise);
    }
    low[x] = lowest;
    high[x] = highest;
  }
}

static void linearise(const RbpCells *cells, int count, const double *coverage, double target,
                      double unit_proximal, double height, double *weights, double *prices) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    double slack = c.slack[i], price = c.price[i], proximal = c.strength[i] * unit_proximal;
    double product = slack * price, denominator = slack + proximal * price;
    double inverse = 1 / (product * denominator); /* one division serves for two */
    double slope = product * inverse;
    float wanted = (float)(target * denominator * inverse - 1);
    double residual = 1 + proximal * (price - c.centre_price[i]) - coverage[i] - slack;
    double base = slope * (wanted * slack - residual);
    c.wanted[i] = wanted;
    c.slope[i] = slope;
    c.base[i] = base;
    weights[i] += height * price * slope;
    prices[i] += height * price * (1 + base);
  }
}

static void direct(const RbpCells *cells, int count, const double *coverage_change, RbpSteps *lowest) {
  const RbpCells c = *cells;
  float primal = 0, dual = 0;
#pragma omp simd reduction(min : primal, dual)
  for (int i = 0; i < count; i++) {
    float change = (float)(c.base[i] + c.slope[i] * coverage_change[i]), of_slack = c.wanted[i] - change;
    c.change[i] = change;
    primal = primal < of_slack ? primal : of_slack;
    dual = dual < change ? dual : change;
  }
  lowest->primal = MIN(lowest->primal, primal);
  lowest->dual = MIN(lowest->dual, dual);
}

static void correct(const RbpCells *cells, int count, RbpSteps longer, double target, double height,
                    float *corrected, double *prices) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    double product = c.slack[i] * c.price[i], wanted = c.wanted[i], change = c.change[i];
    double predicted = product * (1 + longer.primal * (wanted - change)) * (1 + longer.dual * change);
    float better = (float)(wanted + rbp_centrality_correction(predicted, target) / product);
    double base = c.base[i] + c.slope[i] * c.slack[i] * (better - wanted);
    corrected[i] = better;
    c.base[i] = base;
    prices[i] += height * c.price[i] * (1 + base);
  }
}

static void advance(const RbpCells *cells, int count, RbpSteps steps) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    c.slack[i] *= 1 + steps.primal * (c.wanted[i] - c.change[i]);
    c.price[i] *= 1 + steps.dual * c.change[i];
  }
}

typedef double Vector __attribute__((vector_size(PART * sizeof(double)), aligned(sizeof(double)), may_alias));
#define VECTORS (RBP_LANES / PART)

static Vector multiply_add(Vector a, double b, Vector sum) {
#if defined(__AVX512F__)
  return _mm512_fmadd_pd(a, _mm512_set1_pd(b), sum);
#elif defined(__AVX2__) && defined(__FMA__)
  return _mm256_fmadd_pd(a, _mm256_set1_pd(b), sum);
#elif defined(__aarch64__)
  return vfmaq_n_f64(sum, a, b);
#else
  return a * b + sum;
#endif
}

/* Eight vectors of sums at a time, which is what the registers hold. */
static void multiply(const double *a, const double *b, int depth, double products[RBP_LANES][RBP_LANES]) {
  for (int first = 0; first < RBP_LANES; first += PART) {
    Vector sums[PART][VECTORS] = {0};
    for (gsize at = 0; at < (gsize)depth * RBP_LANES; at += RBP_LANES)
      for (int j = 0; j < PART; j++)
        for (int i = 0; i < VECTORS; i++)
          sums[j][i] = multiply_add(((const Vector *)(a + at))[i], b[at + first + j], sums[j][i]);
    for (int j = 0; j < PART; j++)
      for (int i = 0; i < VECTORS; i++)
        ((Vector *)products[first + j])[i] = sums[j][i];
  }
}

static void apply(const double *panel, int depth, const double *vector, double *rows) {
  Vector sums[VECTORS] = {0};
  for (int j = 0; j < depth; j++, panel += RBP_LANES)
    for (int i = 0; i < VECTORS; i++)
      sums[i] += ((const Vector *)panel)[i] * vector[j];
  for (int i = 0; i < VECTORS; i++)
    ((Vector *)rows)[i] -= sums[i];
}

static void accumulate(const double *restrict panel, int depth, const double *restrict rows,
                       double (*restrict sums)[RBP_LANES]) {
  for (int j = 0; j < depth; j++, panel += RBP_LANES)
    for (int i = 0; i < VECTORS; i++)
      ((Vector *)sums[j])[i] += ((const Vector *)panel)[i] * ((const Vector *)rows)[i];
}

static double dot(const double *a, const double *b, int count) {
  Vector sums[VECTORS] = {0};
  for (; count >= RBP_LANES; count -= RBP_LANES, a += RBP_LANES, b += RBP_LANES)
    for (int i = 0; i < VECTORS; i++)
      sums[i] += ((const Vector *)a)[i] * ((const Vector *)b)[i];
  double sum = 0;
  for (int lane = 0; lane < RBP_LANES / 2; lane++) {
    int other = lane + RBP_LANES / 2;
    sum += sums[lane / PART][lane % PART] + sums[other / PART][other % PART];
  }
  for (int i = 0; i < count; i++)
    sum += a[i] * b[i];
  return sum;
}

static void raise_all(double *values, int count, double amount) {
#pragma omp simd
  for (int i = 0; i < count; i++)
    values[i] += amount;
}

static double highest_of(const double *values, int count, double least) {
#pragma omp simd reduction(max : least)
  for (int i = 0; i < count; i++)
    least = least > values[i] ? least : values[i];
  return least;
}

static const RbpCellKernels cell_kernels = {linearise, direct, correct, advance};
extern const RbpCellKernels G_PASTE(rbp_capped_kernels_, RBP_KERNELS);

const RbpKernels G_PASTE(rbp_kernels_, RBP_KERNELS) = {
    scan_bands, slide, lower,      envelop, &cell_kernels, &G_PASTE(rbp_capped_kernels_, RBP_KERNELS),
    multiply,   apply, accumulate, dot,     raise_all,     highest_of};
