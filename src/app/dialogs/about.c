#include "dialogs/about.h"

#include <adwaita.h>
#include <glib/gi18n.h>

void rbp_about_show(GtkWindow *parent) {
  static const char *authors[] = {"Barış Evrim Demiröz", "İ. Kuban Altınel", "Lale Akarun", NULL};
  AdwAboutWindow *about = g_object_new(
      ADW_TYPE_ABOUT_WINDOW, "transient-for", parent, "application-name", g_get_application_name(),
      "application-icon", RBP_APP_ID, "version", RBP_VERSION, "license-type", GTK_LICENSE_GPL_3_0,
      "developer-name", _("After a paper by Demiröz, Altınel and Akarun"), "comments",
      _("Finds the K non-overlapping rectangles that match a shape best, proves it, and shows how.\n\n"
        "The problem, its branch-and-price method and three heuristics are from “Rectangle Blanket Problem: "
        "Binary integer linear programming formulation and solution algorithms” (arXiv:1910.01193)."),
      "translator-credits", _("translator-credits"), NULL);
  adw_about_window_add_link(about, _("The paper"), "https://arxiv.org/abs/1910.01193");
  adw_about_window_add_acknowledgement_section(about, _("The paper’s authors"), authors);
  gtk_window_present(GTK_WINDOW(about));
}
