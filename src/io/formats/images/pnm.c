/* Netpbm's PBM, PGM and PPM, plain (P1 to P3) and raw (P4 to P6). */
#include "io/files/plain-text.h"
#include "io/raster/decoder.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_SAMPLE 65535
#define SNIFFED_BYTES 8             /* a byte-order mark and three characters of UTF-16 */
#define TOO_LARGE ((gint64)1 << 40) /* numbers saturate here */

typedef struct {
  const guint8 *at, *end;
  gboolean is_raw, is_ours;
  int channels; /* 0 for a bitmap */
} Scanner;

static gboolean has_magic(const RbpSource *source) {
  const guint8 *data = source->data;
  return source->size >= 2 && data[0] == 'P' && data[1] >= '1' && data[1] <= '6' &&
         (source->size == 2 || g_ascii_isspace(data[2]) || data[2] == '#');
}

/* Stops on the line end. */
static void skip_comment(Scanner *scanner) {
  static const char signature[] = "# " RBP_MASK_SIGNATURE;
  const guint8 *start = scanner->at;
  while (scanner->at < scanner->end && *scanner->at != '\n' && *scanner->at != '\r')
    scanner->at++;
  scanner->is_ours |=
      scanner->at - start == sizeof signature - 1 && memcmp(start, signature, sizeof signature - 1) == 0;
}

static gboolean is_blank(guint8 c) {
  return g_ascii_isspace(c) || c == '\v';
}

static void skip_blanks(Scanner *scanner) {
  while (scanner->at < scanner->end && (*scanner->at == '#' || is_blank(*scanner->at)))
    if (*scanner->at == '#')
      skip_comment(scanner);
    else
      scanner->at++;
}

/* Reads at most @digits digits; -1 if there is none. */
static gint64 read_number(Scanner *scanner, int digits) {
  skip_blanks(scanner);
  gint64 value = -1;
  for (; digits > 0 && scanner->at < scanner->end && g_ascii_isdigit(*scanner->at); digits--, scanner->at++)
    value = MIN(10 * MAX(value, 0) + (*scanner->at - '0'), TOO_LARGE);
  return value;
}

static gboolean fail_at(const Scanner *scanner, const RbpSource *source, GError **error) {
  if (scanner->at >= scanner->end)
    return rbp_fail_truncated("Netpbm", error);
  g_autofree char *cause =
      g_strdup_printf(_("no valid number at byte %zu"), (gsize)(scanner->at - source->data));
  return rbp_fail_damaged("Netpbm", cause, error);
}

static gint64 read_sample(Scanner *scanner, int maximum) {
  if (!scanner->is_raw)
    return read_number(scanner, scanner->channels ? G_MAXINT : 1);
  gint64 value = *scanner->at++;
  return maximum > 255 ? value << 8 | *scanner->at++ : value;
}

static void read_raw_bits(Scanner *scanner, RbpRaster *raster) {
  for (int y = 0; y < raster->height; y++, scanner->at += (raster->width + 7) / 8)
    for (int x = 0; x < raster->width; x++)
      rbp_raster_set(raster, (gsize)y * raster->width + x, scanner->at[x / 8] >> (7 - x % 8) & 1);
}

static gboolean read_samples(Scanner *scanner, RbpRaster *raster) {
  int maximum = (int)raster->maximum;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    double samples[3] = {0};
    for (int channel = 0; channel < MAX(scanner->channels, 1); channel++) {
      const guint8 *start = scanner->at;
      samples[channel] = (double)read_sample(scanner, maximum);
      if (samples[channel] > maximum)
        scanner->at = start;
      if (samples[channel] < 0 || samples[channel] > maximum)
        return FALSE;
    }
    if (scanner->channels == 3)
      rbp_raster_set_colour(raster, i, samples[0], samples[1], samples[2]);
    else
      rbp_raster_set(raster, i, samples[0]);
  }
  return TRUE;
}

/* One blank ends the header of a raw file. Windows programs write CR LF, which shows in the file's length. */
static gboolean begin_raw_data(Scanner *scanner, gint64 size) {
  if (scanner->at < scanner->end && *scanner->at == '#')
    skip_comment(scanner);
  if (scanner->at == scanner->end || !is_blank(*scanner->at))
    return FALSE;
  scanner->at +=
      1 + (scanner->end - scanner->at == size + 2 && scanner->at[0] == '\r' && scanner->at[1] == '\n');
  if (scanner->end - scanner->at < size)
    scanner->at = scanner->end;
  return scanner->at < scanner->end;
}

static gboolean read_pixels(Scanner *scanner, RbpRaster *raster) {
  gint64 row = scanner->channels ? (gint64)raster->width * scanner->channels * (raster->maximum > 255 ? 2 : 1)
                                 : (raster->width + 7) / 8;
  if (scanner->is_raw && !begin_raw_data(scanner, row * raster->height))
    return FALSE;
  if (!scanner->is_raw || scanner->channels)
    return read_samples(scanner, raster);
  read_raw_bits(scanner, raster);
  return TRUE;
}

/* An editor may have given a plain file a byte-order mark, or saved it as UTF-16. */
static gboolean matches(const RbpSource *source) {
  g_autofree char *text = rbp_plain_text(source->data, MIN(source->size, SNIFFED_BYTES), NULL);
  return has_magic(source) || (text && has_magic(&(RbpSource){.data = (guint8 *)text, .size = strlen(text)}));
}

/* Reads the image at the start of @source, and sets @rest to whatever follows it. */
static RbpRaster *decode_one(const RbpSource *source, RbpSource *rest, GError **error) {
  static const int channels[] = {0, 1, 3};
  int type = source->data[1] - '1';
  Scanner scanner = {source->data + 2, source->data + source->size, type >= 3, FALSE, channels[type % 3]};
  gint64 width = read_number(&scanner, G_MAXINT), height = read_number(&scanner, G_MAXINT);
  if (width >= 0 && height >= 0 && !rbp_raster_check_size(source->options, width, height, error))
    return NULL;
  gint64 maximum = scanner.channels ? read_number(&scanner, G_MAXINT) : 1;
  if (width < 0 || height < 0 || maximum < 1 || maximum > MAX_SAMPLE) {
    fail_at(&scanner, source, error);
    return NULL;
  }
  g_autoptr(RbpRaster) raster =
      rbp_raster_new(source->options, width, height, scanner.channels ? RBP_RASTER_GREY : RBP_RASTER_INK,
                     (double)maximum, error);
  if (!raster || (!read_pixels(&scanner, raster) && !fail_at(&scanner, source, error)))
    return NULL;
  raster->is_ours = scanner.is_ours;
  skip_blanks(&scanner);
  if (!scanner.is_raw && scanner.at < scanner.end && g_ascii_isdigit(*scanner.at)) {
    rbp_fail_damaged("Netpbm", _("it has more pixels than its header says"), error);
    return NULL;
  }
  *rest = *source;
  rest->data = scanner.at;
  rest->size = scanner.end - scanner.at;
  return g_steal_pointer(&raster);
}

/* A file may hold several images. Finding one means reading those before it, so they are counted only as far
 * as the one after the chosen one. */
static RbpRaster *decode_page(const RbpSource *source, GError **error) {
  RbpSource rest = *source;
  g_autoptr(RbpRaster) raster = NULL;
  int count = 0;
  do {
    RbpSource image = rest;
    g_clear_pointer(&raster, rbp_raster_free);
    raster = decode_one(&image, &rest, error);
  } while (++count < source->options->page && raster && has_magic(&rest));
  if (!raster || rbp_source_choose_page(source, count, error) < 0)
    return NULL;
  *source->pages += has_magic(&rest);
  raster->has_extras = rest.size > 0;
  if (raster->has_extras && source->options->page == 0)
    rbp_source_warn(source, "%s",
                    has_magic(&rest) ? _("further images follow, which --page reads")
                                     : _("more data follows the image, and is ignored"));
  return g_steal_pointer(&raster);
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  if (has_magic(source))
    return decode_page(source, error);
  g_autofree char *text = rbp_plain_text(source->data, source->size, error);
  RbpSource plain = *source;
  plain.data = (guint8 *)text;
  plain.size = text ? strlen(text) : 0;
  return text ? decode_page(&plain, error) : NULL;
}

const RbpDecoder rbp_pnm_decoder = {"Netpbm", .matches = matches, .decode = decode, .is_writable = TRUE};

/* A raw PBM with a black shape. */
GBytes *rbp_pbm_encode(const RbpMask *mask, const char *note) {
  GString *bytes = g_string_new("P4\n# " RBP_MASK_SIGNATURE "\n");
  if (note)
    g_string_append_printf(bytes, "# " RBP_NOTE_MARK "%s\n", note);
  g_string_append_printf(bytes, "%d %d\n", mask->width, mask->height);
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x += 8) {
      guint bits = 0;
      for (int bit = 0; bit < 8; bit++)
        bits = bits << 1 | rbp_mask_get(mask, x + bit, y);
      g_string_append_c(bytes, (char)bits);
    }
  return g_string_free_to_bytes(bytes);
}
