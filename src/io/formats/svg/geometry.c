#include "io/formats/svg/geometry.h"

#include "model/decimal.h"

#include <math.h>
#include <string.h>

#define SEPARATORS " \t\r\n,"
#define MATRIX_NUMBERS 6

typedef struct {
  double x, y;
} Point;

/* Reads up to @most, moves @text past them, and returns their count. */
static int take_numbers(const char **text, double *numbers, int most) {
  int count = 0;
  for (*text += strspn(*text, SEPARATORS); count < most; *text += strspn(*text, SEPARATORS)) {
    char *end = NULL;
    double number = g_ascii_strtod(*text, &end);
    if (end == *text || !isfinite(number))
      break;
    numbers[count++] = number;
    *text = end;
  }
  return count;
}

gboolean rbp_svg_numbers(const char *text, double *numbers, int count) {
  return take_numbers(&text, numbers, count) == count && (!*text || g_str_equal(text, "px"));
}

static gboolean matrix_of(const char *name, const double *n, int count, RbpAffine *matrix) {
  double cosine = round(cos(n[0] * G_PI / 180)), sine = round(sin(n[0] * G_PI / 180));
  if (g_str_equal(name, "translate") && count <= 2)
    *matrix = (RbpAffine){1, 0, n[0], 0, 1, n[1]};
  else if (g_str_equal(name, "scale") && count <= 2)
    *matrix = rbp_affine_scaling(n[0], n[count - 1]);
  else if (g_str_equal(name, "matrix") && count == MATRIX_NUMBERS)
    *matrix = (RbpAffine){n[0], n[2], n[4], n[1], n[3], n[5]};
  else if (g_str_equal(name, "rotate") && (count == 1 || count == 3) && fmod(n[0], 90) == 0)
    *matrix = rbp_affine_after((RbpAffine){cosine, -sine, n[1], sine, cosine, n[2]},
                               (RbpAffine){1, 0, -n[1], 0, 1, -n[2]});
  else
    return FALSE;
  return TRUE;
}

gboolean rbp_svg_transform(const char *text, RbpAffine *matrix) {
  for (text += strspn(text, SEPARATORS); *text; text += 1 + strspn(text + 1, SEPARATORS)) {
    g_autofree char *name = g_strndup(text, strcspn(text, "("));
    text += strlen(name);
    if (*text++ != '(')
      return FALSE;
    double numbers[MATRIX_NUMBERS] = {0};
    int count = take_numbers(&text, numbers, MATRIX_NUMBERS);
    RbpAffine next;
    if (*text != ')' || count == 0 || !matrix_of(g_strchomp(name), numbers, count, &next))
      return FALSE;
    *matrix = rbp_affine_after(*matrix, next);
  }
  return TRUE;
}

static void add_line(const RbpSvgPen *pen, Point from, Point to) {
  RbpAffine m = pen->matrix;
  RbpSegment segment = {m.a * from.x + m.b * from.y + m.c,
                        m.d * from.x + m.e * from.y + m.f,
                        m.a * to.x + m.b * to.y + m.c,
                        m.d * to.x + m.e * to.y + m.f,
                        pen->key,
                        pen->area};
  if ((from.x != to.x || from.y != to.y) && pen->segments->len < RBP_MAX_SEGMENTS)
    g_array_append_val(pen->segments, segment);
}

/* Moves @at as one command does. A small letter counts from @at. */
static gboolean take_point(const char **text, char command, Point *at) {
  char kind = g_ascii_toupper(command);
  int count = kind == 'H' || kind == 'V' ? 1 : 2;
  double numbers[2] = {0};
  if (!strchr("MLHV", kind) || take_numbers(text, numbers, count) < count)
    return FALSE;
  Point base = kind == command ? (Point){0, 0} : *at;
  *at = (Point){kind == 'V' ? at->x : rbp_decimal_difference(base.x, -numbers[0]),
                kind == 'H' ? at->y : rbp_decimal_difference(base.y, -numbers[count - 1])};
  return TRUE;
}

/* A fill closes each part of the path. */
gboolean rbp_svg_path(const char *text, const RbpSvgPen *pen) {
  Point start = {0, 0}, at = start;
  for (char command = 'M'; *(text += strspn(text, SEPARATORS));) {
    if (g_ascii_isalpha(*text))
      command = *text++;
    else if (g_ascii_toupper(command) == 'Z')
      return FALSE;
    Point from = at;
    if (g_ascii_toupper(command) == 'Z')
      at = start;
    else if (!take_point(&text, command, &at))
      return FALSE;
    gboolean is_move = g_ascii_toupper(command) == 'M';
    add_line(pen, from, is_move ? start : at);
    if (is_move) {
      start = at;
      command = command == 'M' ? 'L' : 'l';
    }
  }
  add_line(pen, at, start);
  return TRUE;
}

void rbp_svg_rect(double x, double y, double width, double height, const RbpSvgPen *pen) {
  double far_x = rbp_decimal_difference(x, -width), far_y = rbp_decimal_difference(y, -height);
  const Point corners[] = {{x, y}, {far_x, y}, {far_x, far_y}, {x, far_y}, {x, y}};
  for (gsize i = 1; i < G_N_ELEMENTS(corners); i++)
    add_line(pen, corners[i - 1], corners[i]);
}
