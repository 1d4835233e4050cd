#include "io/mask/write.h"

#include "io/files/file.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

static RbpMaskEncoder *encoder_for(const char *path, GError **error) {
  static const struct {
    const char *extension;
    RbpMaskEncoder *encode;
  } encoders[] = {{"png", rbp_png_encode}, {"pbm", rbp_pbm_encode}, {"csv", rbp_csv_encode}};
  g_autofree char *extension = rbp_file_extension(path);
  for (gsize i = 0; i < G_N_ELEMENTS(encoders); i++)
    if (g_str_equal(extension, encoders[i].extension))
      return encoders[i].encode;
  rbp_fail(error, RBP_ERROR_USAGE, _("the file’s name must end in one of %s"), ".png, .pbm, .csv");
  return NULL;
}

gboolean rbp_mask_check_extension(const char *path, GError **error) {
  return encoder_for(path, error) != NULL;
}

gboolean rbp_write_mask(const RbpMask *mask, const char *note, const char *path, GError **error) {
  RbpMaskEncoder *encode = encoder_for(path, error);
  g_autoptr(GBytes) contents = encode ? encode(mask, note) : NULL;
  return contents && rbp_file_write(path, contents, error);
}
