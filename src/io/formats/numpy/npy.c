/* NumPy's .npy: a magic string, a version, a Python dictionary that describes the array, and its bytes.
 *
 * Either byte order and either axis order is read. Axes of length 1 are dropped, and so is one whose
 * slices are equal. Pickles and object arrays are refused. */
#include "io/formats/numpy/npy.h"

#include "io/files/plain-text.h"
#include "io/formats/numpy/stack.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAGIC "\x93NUMPY"
#define MAGIC_LENGTH 6
#define MAX_CHANNELS 4
#define MAX_AXES 64 /* NumPy's own limit */

/* As ndarray.dump() and pickle.dump() write one: a protocol from 2 to 5, and a full stop at the end. */
static gboolean is_pickle(const RbpSource *source) {
  const guint8 *data = source->data;
  return source->size > 2 && data[0] == 0x80 && data[1] >= 2 && data[1] <= 5 && data[source->size - 1] == '.';
}

static gboolean matches(const RbpSource *source) {
  return (source->size >= 2 && memcmp(source->data, MAGIC, MIN(source->size, MAGIC_LENGTH)) == 0) ||
         is_pickle(source);
}

static gboolean fail_pickled(GError **error) {
  return rbp_fail(error, RBP_ERROR_INPUT,
                  _("it is a pickled Python object, such as a dict, and is not read because that could run "
                    "code. Load it in Python, and save only the mask’s array with numpy.save()"));
}

/* Where the value of @key starts, or "" if the dictionary has none. */
static const char *value_of(const char *dictionary, const char *key) {
  const char *at = strstr(dictionary, key);
  if (!at)
    return "";
  at += strlen(key);
  at += strspn(at, "'\" ");
  return *at == ':' ? at + 1 + strspn(at + 1, " ") : "";
}

static gboolean parse_type(const char *value, RbpSampleType *type, GError **error) {
  if (*value != '\'' && *value != '"' && *value != '[')
    return rbp_fail_damaged("NumPy", _("its header has no type"), error);
  const char *name = value + 1, *letter = name + (*name && strchr("<>|=", *name));
  char *end = NULL;
  gint64 bytes = *letter ? g_ascii_strtoll(letter + 1, &end, 10) : 0;
  type->is_big_endian = *name == '>' || (*name != '<' && G_BYTE_ORDER == G_BIG_ENDIAN);
  type->kind = *letter == 'f' ? RBP_SAMPLE_FLOAT : (RbpSampleKind)(*letter == 'i');
  type->bytes = (int)CLAMP(bytes, 0, 64);
  if (end && *end == *value && strchr("biuf", *letter) && rbp_sample_type_is_known(*type))
    return TRUE;
  if (*letter == 'O')
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("it is an array of Python objects, which is not read. Save it with astype(\"uint8\")"));
  g_autofree char *excerpt = rbp_excerpt(name, strcspn(name, *value == '[' ? "]" : "'\""));
  return rbp_fail(error, RBP_ERROR_INPUT,
                  _("the array’s type “%s” is not boolean, integer or float. Save it with astype(\"uint8\")"),
                  excerpt);
}

/* Drops axes of length 1, from the first on, while more than two are left. A third axis holds slices or
 * channels. */
static gboolean parse_shape(const char *value, RbpNpyHeader *header, GError **error) {
  gint64 axes[MAX_AXES];
  int count = 0;
  const char *at = value + (*value == '(');
  for (char *end = NULL; *value == '(' && count < MAX_AXES && g_ascii_isdigit(at[strspn(at, " ")]);
       at = end + strspn(end, "L, "))
    axes[count++] = g_ascii_strtoll(at, &end, 10);
  if (*value != '(' || at[strspn(at, " ")] != ')')
    return rbp_fail_damaged("NumPy", _("its header has no shape"), error);
  int kept = 0;
  for (int i = 0; i < count; i++)
    if (axes[i] != 1 || kept + count - i <= 2)
      axes[kept++] = axes[i];
  g_autofree char *shape = rbp_excerpt(value, at + 1 - value);
  g_strlcpy(header->shape, shape, sizeof header->shape);
  if (kept > 3)
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("the array has shape %s, and a mask has two axes. Save one slice or channel of it"),
                    shape);
  header->has_channels =
      kept == 3 && axes[2] < axes[0] &&
      (axes[2] <= MAX_CHANNELS || axes[0] == axes[1] || 4 * axes[2] <= MIN(axes[0], axes[1]));
  header->slices = kept == 3 ? axes[header->has_channels ? 2 : 0] : 1;
  kept -= header->has_channels;
  header->height = kept >= 2 ? axes[kept - 2] : 1;
  header->width = kept > 0 ? axes[kept - 1] : 1;
  return header->slices > 0 || rbp_mask_check_size(0, 0, error);
}

/* Sets @start to where the data begins. */
static gboolean parse_header(const RbpSource *source, RbpNpyHeader *header, gsize *start, GError **error) {
  if (is_pickle(source))
    return fail_pickled(error);
  gsize at = MAGIC_LENGTH + 2;
  int length_bytes = source->size > at && source->data[MAGIC_LENGTH] >= 2 ? 4 : 2;
  if (source->size < at + length_bytes)
    return rbp_fail_truncated("NumPy", error);
  if (source->data[MAGIC_LENGTH] < 1 || source->data[MAGIC_LENGTH] > 3)
    return rbp_fail_damaged("NumPy", _("its version is unknown"), error);
  gsize length = (gsize)rbp_sample_read((RbpSampleType){.bytes = length_bytes}, source->data + at);
  at += length_bytes;
  if (length > source->size - at)
    return rbp_fail_truncated("NumPy", error);
  *start = at + length;
  g_autofree char *dictionary = g_strndup((const char *)source->data + at, length);
  const char *order = value_of(dictionary, "fortran_order");
  header->is_fortran = g_str_has_prefix(order, "True");
  if (!header->is_fortran && !g_str_has_prefix(order, "False"))
    return rbp_fail_damaged("NumPy", _("its header has no order"), error);
  const char *type = value_of(dictionary, "descr"), *shape = value_of(dictionary, "shape");
  if (type[strspn(type, "'\"|")] == 'O' && g_str_has_prefix(shape, "()"))
    return fail_pickled(error);
  return parse_type(type, &header->type, error) && parse_shape(shape, header, error);
}

/* As in a grey image that was loaded as RGB, or as RGBA with one opacity throughout. */
static gboolean has_equal_slices(const RbpNpyHeader *header, const guint8 *data) {
  for (gint64 slice = 1; slice < header->slices; slice++)
    for (gint64 y = 0; y < header->height; y++)
      for (gint64 x = 0; x < header->width; x++) {
        double value = rbp_npy_value(header, data, slice, x, y), first = rbp_npy_value(header, data, 0, x, y);
        gboolean is_alpha = header->has_channels && slice == 3 && header->slices == 4 &&
                            value == rbp_npy_value(header, data, slice, 0, 0) && value != 0;
        if (value != first && !is_alpha && !(isnan(value) && isnan(first)))
          return FALSE;
      }
  return TRUE;
}

static RbpRaster *read_slice(const RbpSource *source, const RbpNpyHeader *header, const guint8 *data,
                             GError **error) {
  int slice = source->options->page > 0 ? rbp_source_choose_page(source, (int)header->slices, error) : 0;
  RbpRaster *raster = slice < 0 ? NULL
                                : rbp_raster_new(source->options, header->width, header->height,
                                                 RBP_RASTER_MATRIX, 255, error);
  for (gint64 y = 0; raster && y < header->height; y++)
    for (gint64 x = 0; x < header->width; x++)
      rbp_raster_set(raster, y * header->width + x, rbp_npy_value(header, data, slice, x, y));
  return raster;
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  RbpNpyHeader header = {0};
  gsize start = 0;
  if (!parse_header(source, &header, &start, error) ||
      !rbp_raster_check_size(source->options, header.width, header.height, error))
    return NULL;
  gsize slice_size = header.width * header.height * header.type.bytes;
  if ((source->size - start) / MAX(slice_size, 1) < (gsize)header.slices &&
      !rbp_fail_truncated("NumPy", error))
    return NULL;
  if (source->size - start > slice_size * header.slices)
    rbp_source_warn(source, _("more data follows the image, and is ignored"));
  const guint8 *data = source->data + start;
  return source->options->page > 0 || has_equal_slices(&header, data)
             ? read_slice(source, &header, data, error)
             : rbp_npy_read_stack(source, &header, data, error);
}

const RbpDecoder rbp_npy_decoder = {"NumPy", .matches = matches, .decode = decode};
