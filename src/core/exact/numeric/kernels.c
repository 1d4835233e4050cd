#include "exact/numeric/kernels.h"

#ifdef __AVX2__
#include <immintrin.h>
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

/* rising is the lowest sum from a position's block's start to it, and falling from it to the block's end. */
static void find_block_minima(const RbpSlidingWindows *w) {
  double *restrict sums = w->sums, *restrict rising = w->rising, *restrict falling = w->falling;
  for (int first = 0, length = w->most - w->least + 1; first <= w->width; first += length) {
    int last = MIN(first + length - 1, w->width);
    double low[RBP_LANES];
    for (int lane = 0; lane < RBP_LANES; lane++)
      low[lane] = G_MAXDOUBLE;
    for (int x = first; x <= last; x++)
#pragma omp simd
      for (int lane = 0; lane < RBP_LANES; lane++) {
        double sum = w->bottoms[x * w->stride + lane] - w->tops[x * w->stride + lane];
        sums[x * RBP_LANES + lane] = sum;
        rising[x * RBP_LANES + lane] = low[lane] = MIN(low[lane], sum);
      }
    for (int lane = 0; lane < RBP_LANES; lane++)
      low[lane] = G_MAXDOUBLE;
    for (int x = last; w->most < w->width && x >= first; x--)
#pragma omp simd
      for (int lane = 0; lane < RBP_LANES; lane++)
        falling[x * RBP_LANES + lane] = low[lane] = MIN(low[lane], sums[x * RBP_LANES + lane]);
  }
}

static void slide(const RbpSlidingWindows *w, double tag, double *restrict worth, double *restrict tags) {
  find_block_minima(w);
  for (gsize x = w->least; x <= (gsize)w->width; x++) {
    const double *sums = w->sums + x * RBP_LANES, *near = w->rising + (x - w->least) * RBP_LANES;
    const double *far = x > (gsize)w->most ? w->falling + (x - w->most) * RBP_LANES : near;
    double ends[RBP_LANES];
#pragma omp simd
    for (int lane = 0; lane < RBP_LANES; lane++)
      ends[lane] = (sums[lane] - MIN(near[lane], far[lane])) + w->offsets[lane];
    if (!worth) {
      for (int lane = 0; lane < RBP_LANES; lane++)
        tags[x * RBP_LANES + lane] = ends[lane];
      continue;
    }
#pragma omp simd
    for (int lane = 0; lane < RBP_LANES; lane++) {
      double before = worth[x * RBP_LANES + lane], old_tag = tags[x * RBP_LANES + lane];
      worth[x * RBP_LANES + lane] = MAX(before, ends[lane]);
      tags[x * RBP_LANES + lane] = ends[lane] > before ? tag : old_tag;
    }
  }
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

const RbpKernels G_PASTE(rbp_kernels_, RBP_KERNELS) = {scan_bands, slide,   lower,     envelop,   linearise,
                                                       direct,     correct, advance,   multiply,  apply,
                                                       accumulate, dot,     raise_all, highest_of};
