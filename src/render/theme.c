#include "render/theme.h"

#include <math.h>

RbpTheme rbp_theme(gboolean is_dark) {
  RbpTheme theme = {.is_dark = is_dark,
                    .zoom = 1,
                    .paper = is_dark ? 0x1E1E1E : 0xFFFFFF,
                    .ink = is_dark ? 0xEDEFF2 : 0x22262B,
                    .faint_ink = is_dark ? 0xB0B6BE : 0x596069,
                    .rule = is_dark ? 0x3A3D42 : 0xDFE2E6,
                    .pale = is_dark ? 0x33373D : 0xE6E9ED,
                    .shape = is_dark ? 0x5B6169 : 0xC3C8CF,
                    .uncovered = is_dark ? 0xFF8F6B : 0xB3300B,
                    .overflow = is_dark ? 0x5C4600 : 0xFFD95E,
                    .hatch = is_dark ? 0xFFD95E : 0x8F6400,
                    .column = is_dark ? 0x7CCBFF : 0x08519C,
                    .added = is_dark ? 0xFF6FAE : 0xD1136B,
                    .branching = is_dark ? 0xC9B0FF : 0x6A2FD6,
                    .objective = is_dark ? 0x56B4E9 : 0x0072B2,
                    .bound = is_dark ? 0xF0A03C : 0xD55E00,
                    .best = is_dark ? 0x3ECFA0 : 0x008A65};
  theme.other = rbp_theme_method(&theme, 3);
  return theme;
}

/* Cool and of middle lightness, which leaves the warm, dark and bright colours to the error. */
RbpColour rbp_theme_tile(const RbpTheme *theme, int index) {
  static const RbpColour colours[] = {0x7FB2E5, 0x8FD3BF, 0xB7A8E3, 0x9EDCF0, 0x6CBFA0,
                                      0x93A5DB, 0xBFDDA6, 0x67BDD0, 0xD3B7E0, 0xAFC8DC};
  RbpColour colour = colours[index % G_N_ELEMENTS(colours)];
  return theme->is_dark ? rbp_colour_mix(colour, 0x06182E, 0.42) : colour;
}

RbpColour rbp_theme_hue_line(const RbpTheme *theme, int index) {
  static const RbpColour colours[2][RBP_TILE_HUES] = {
      {0x0B4FC4, 0x00794A, 0x8A2BB8, 0x008CA8, 0x4E7A00, 0x2B2F66},
      {0x6FA8FF, 0x3FD69A, 0xD596F5, 0x4FDDF2, 0xA9DB57, 0xD5D8FF}};
  return colours[theme->is_dark != 0][index % RBP_TILE_HUES];
}

RbpColour rbp_theme_hue_fill(const RbpTheme *theme, int index) {
  return rbp_colour_mix(theme->paper, rbp_theme_hue_line(theme, index), 0.3);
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
