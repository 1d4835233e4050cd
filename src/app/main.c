#include "application.h"
#include "io/files/installation.h"

#include <signal.h>

int main(int argc, char **argv) {
  rbp_locale_init();
  (void)signal(SIGXFSZ, SIG_IGN); /* a file size limit becomes a failed write */
  g_set_application_name("Blanket Explorer");
  g_autoptr(RbpApplication) application = rbp_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
