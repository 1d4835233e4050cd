#include "render/theme.h"

#include <math.h>

RbpTheme rbp_theme(gboolean is_dark) {
  static const RbpTheme light = {.zoom = 1,
                                 .paper = 0xFFFFFF,
                                 .ink = 0x22262B,
                                 .faint_ink = 0x596069,
                                 .rule = 0xDFE2E6,
                                 .pale = 0xE6E9ED,
                                 .shape = 0xC3C8CF,
                                 .uncovered = 0xB3300B,
                                 .overflow = 0xFFD95E,
                                 .hatch = 0x8F6400,
                                 .column = 0x08519C,
                                 .added = 0xD1136B,
                                 .branching = 0x6A2FD6,
                                 .objective = 0x0072B2,
                                 .bound = 0xD55E00,
                                 .best = 0x008A65};
  static const RbpTheme dark = {.is_dark = TRUE,
                                .zoom = 1,
                                .paper = 0x1E1E1E,
                                .ink = 0xEDEFF2,
                                .faint_ink = 0xB0B6BE,
                                .rule = 0x3A3D42,
                                .pale = 0x33373D,
                                .shape = 0x5B6169,
                                .uncovered = 0xFF8F6B,
                                .overflow = 0x5C4600,
                                .hatch = 0xFFD95E,
                                .column = 0x7CCBFF,
                                .added = 0xFF6FAE,
                                .branching = 0xC9B0FF,
                                .objective = 0x56B4E9,
                                .bound = 0xF0A03C,
                                .best = 0x3ECFA0};
  return is_dark ? dark : light;
}

/* Cool and of middle lightness, which leaves the warm, dark and bright colours to the error. */
RbpColour rbp_theme_tile(const RbpTheme *theme, int index) {
  static const RbpColour colours[] = {0x7FB2E5, 0x8FD3BF, 0xB7A8E3, 0x9EDCF0, 0x6CBFA0,
                                      0x93A5DB, 0xBFDDA6, 0x67BDD0, 0xD3B7E0, 0xAFC8DC};
  RbpColour colour = colours[index % G_N_ELEMENTS(colours)];
  return theme->is_dark ? rbp_colour_mix(colour, 0x06182E, 0.42) : colour;
}

/* After Okabe and Ito's palette. */
RbpColour rbp_theme_method(const RbpTheme *theme, int index) {
  static const RbpColour colours[] = {0x0072B2, 0xD55E00, 0xB8659A, 0xC48A00, 0x5B5B66, 0x009E73};
  RbpColour colour = colours[index % G_N_ELEMENTS(colours)];
  return theme->is_dark ? rbp_colour_mix(colour, 0xFFFFFF, 0.35) : colour;
}

/* @position is from 0 to @count - 1. */
static RbpColour along(const RbpColour *stops, int count, double position) {
  int index = MIN((int)position, count - 2);
  return rbp_colour_mix(stops[index], stops[index + 1], position - index);
}

RbpColour rbp_theme_worth(const RbpTheme *theme, double worth) {
  /* At 0, about 0.4 and 1; and at 0, −1, −4, −16 and −64. */
  static const RbpColour gains[2][3] = {{0xFAFAF7, 0x2FA79A, 0x00453C}, {0x24262A, 0x0F8F80, 0x7CF5DF}};
  static const RbpColour losses[2][5] = {{0xFAFAF7, 0xE6D2A8, 0xC18D3C, 0x74470D, 0x1F1203},
                                         {0x24262A, 0x51432B, 0x9A6F2B, 0xDDAE62, 0xFFF1D6}};
  int style = theme->is_dark != 0;
  if (worth >= 0)
    return along(gains[style], 3, 2 * pow(MIN(worth, 1), 0.75));
  double loss = -fmax(worth, RBP_MIN_WORTH);
  return along(losses[style], 5, loss < 1 ? sqrt(loss) : 1 + log2(loss) / 2);
}

RbpColour rbp_colour_for_text_on(RbpColour colour) {
  return 3 * (colour >> 16) + 6 * (colour >> 8 & 0xFF) + (colour & 0xFF) > 1300 ? 0x000000 : 0xFFFFFF;
}

RbpColour rbp_theme_column(const RbpTheme *theme, int index) {
  const RbpColour colours[] = {theme->column, theme->uncovered, theme->best, theme->ink};
  return colours[index % G_N_ELEMENTS(colours)];
}
