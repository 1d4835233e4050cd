#include "study/progress.h"

#include <glib/gi18n-lib.h>
#include <math.h>

char *rbp_study_progress_describe(RbpStudyProgress progress, int jobs) {
  GString *text = g_string_new(NULL);
  double left = progress.seconds_of_work / MAX(jobs, 1);
  g_string_printf(text, _("%u of %u cases"), progress.finished, progress.total);
  if (progress.running == 0 || isnan(left))
    return g_string_free(text, FALSE);
  g_string_append(text, " · ");
  if (left < 90)
    g_string_append_printf(text, _("about %.0f s left"), ceil(left));
  else if (left < 90 * 60)
    g_string_append_printf(text, _("about %.0f min left"), left / 60);
  else
    g_string_append_printf(text, _("about %.0f h left"), left / 3600);
  return g_string_free(text, FALSE);
}
