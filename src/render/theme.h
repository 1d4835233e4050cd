/* Colours and sizes. The colours stay distinct with the common kinds of colour blindness. */
#pragma once

#include <glib.h>

typedef guint32 RbpColour; /* 0xRRGGBB */

typedef struct {
  gboolean is_dark;
  gboolean is_vector;             /* paint pixels as shapes, for SVG and PDF */
  double zoom;                    /* of text and lines: usually 1, and more for a projector */
  RbpColour paper;                /* behind everything, and the mask's background */
  RbpColour ink, faint_ink, rule; /* of text, of less important text, and of grid lines */
  RbpColour pale;                 /* the shape, where outlines lie on it */
  RbpColour shape, uncovered, overflow, hatch;
  RbpColour column, added, branching;
  RbpColour other; /* the pixels that only the other of two blankets covers */
  RbpColour objective, bound, best;
} RbpTheme;

RbpTheme rbp_theme(gboolean is_dark);

/* Each cycles through its palette. */
RbpColour rbp_theme_tile(const RbpTheme *theme, int index);
RbpColour rbp_theme_method(const RbpTheme *theme, int index);

/* Rectangles that overlap need fewer colours, further apart: a strong one for the outline, and a light one of
 * the same hue for the shape under it. These cycle too. */
#define RBP_TILE_HUES 6
RbpColour rbp_theme_hue_line(const RbpTheme *theme, int index);
RbpColour rbp_theme_hue_fill(const RbpTheme *theme, int index);

/* Teal for a worth up to +1, neutral at 0, and browns below. The browns deepen with each doubling down to
 * RBP_MIN_WORTH, since a simplex master puts very high prices on a few pixels. */
#define RBP_MIN_WORTH (-64)
RbpColour rbp_theme_worth(const RbpTheme *theme, double worth);

/* @share is from 0, for @from, to 1. */
static inline RbpColour rbp_colour_mix(RbpColour from, RbpColour to, double share) {
  guint32 b = (guint32)(share * 256), a = 256 - b;
  return (((from & 0xFF00FF) * a + (to & 0xFF00FF) * b) >> 8 & 0xFF00FF) |
         (((from & 0x00FF00) * a + (to & 0x00FF00) * b) >> 8 & 0x00FF00);
}

/* Black or white, whichever reads better on @colour. */
RbpColour rbp_colour_for_text_on(RbpColour colour);
