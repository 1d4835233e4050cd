#include "render/theme.h"

RbpTheme rbp_theme(gboolean is_dark) {
  static const RbpTheme light = {.zoom = 1,
                                 .paper = 0xFFFFFF,
                                 .ink = 0x22262B,
                                 .faint_ink = 0x596069,
                                 .rule = 0xDFE2E6,
                                 .shape = 0xC3C8CF,
                                 .uncovered = 0xB3300B,
                                 .overflow = 0xFFD95E,
                                 .hatch = 0x8F6400,
                                 .column = 0x0B62A4,
                                 .added = 0xD55E00,
                                 .branching = 0x9A1F8E,
                                 .objective = 0x0072B2,
                                 .bound = 0xD55E00,
                                 .best = 0x008A65};
  static const RbpTheme dark = {.is_dark = TRUE,
                                .zoom = 1,
                                .paper = 0x1E1E1E,
                                .ink = 0xEDEFF2,
                                .faint_ink = 0xB0B6BE,
                                .rule = 0x3A3D42,
                                .shape = 0x5B6169,
                                .uncovered = 0xFF8F6B,
                                .overflow = 0x5C4600,
                                .hatch = 0xFFD95E,
                                .column = 0x6CC0F5,
                                .added = 0xFFB03B,
                                .branching = 0xF58AE8,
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

RbpColour rbp_theme_worth(const RbpTheme *theme, double worth) {
  static const RbpColour scales[2][5] = {{0x0A3D75, 0x5CA4CE, 0xEEEAE4, 0xE8896A, 0x800A23},
                                         {0xB5E2FF, 0x3D86BA, 0x3B3B3F, 0xCC5F42, 0xFFCDB3}};
  double position = 2 + 2 * (worth > -1 ? MIN(worth, 1) : -1);
  int index = MIN((int)position, 3);
  const RbpColour *scale = scales[theme->is_dark != 0];
  return rbp_colour_mix(scale[index], scale[index + 1], position - index);
}

RbpColour rbp_colour_for_text_on(RbpColour colour) {
  return 3 * (colour >> 16) + 6 * (colour >> 8 & 0xFF) + (colour & 0xFF) > 1300 ? 0x000000 : 0xFFFFFF;
}
