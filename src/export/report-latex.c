/* A study's tables as LaTeX. The file compiles by itself, and can also be \input into a document. It needs no
 * package. */
#include "export/escape.h"
#include "export/export.h"
#include "export/report.h"

#include <glib/gi18n-lib.h>

RbpEncoder rbp_encode_report_latex;

/* What fits an A4 page in \scriptsize. */
#define MAX_CHARACTERS 128
#define MAX_ROWS 72

/* LaTeX lets \@nodocument be \relax once a document has begun. */
static const char *const opening = "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\n"
                                   "  \\def\\rbpend{}\n"
                                   "\\else\n"
                                   "  \\documentclass[a4paper]{article}\n"
                                   "  \\setlength{\\textwidth}{180mm}\\setlength{\\oddsidemargin}{-10.4mm}\n"
                                   "  \\setlength{\\textheight}{255mm}\\setlength{\\topmargin}{-21mm}\n"
                                   "  \\def\\rbpend{\\end{document}}\n"
                                   "  \\begin{document}\n"
                                   "\\fi\n";

/* The default fonts of pdfLaTeX have no other letters than these and accented ones, and it stops at any that
 * it lacks. */
static gboolean is_in_default_fonts(gunichar letter) {
  gunichar base = 0, accent = 0;
  if (letter < 0x80 || g_utf8_strchr("ßıøØæÆœŒłŁ’“”–…", -1, letter))
    return TRUE;
  return letter < 0x180 && g_unichar_decompose(letter, &base, &accent) && base < 0x80 &&
         accent != 0x328; /* the ogonek */
}

/* Has pdfLaTeX print the number of each character that it lacks. XeLaTeX and LuaLaTeX print the character. */
static void declare_characters(GString *file, const char *body) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (const char *c = body; *c; c = g_utf8_next_char(c)) {
    gunichar letter = g_utf8_get_char(c);
    if (!is_in_default_fonts(letter) && g_hash_table_add(seen, GUINT_TO_POINTER(letter)))
      g_string_append_printf(
          file, "\\expandafter\\def\\csname u8:\\detokenize{%.*s}\\endcsname{\\mbox{[U+%04X]}}\n",
          (int)(g_utf8_next_char(c) - c), c, letter);
  }
}

static void append_facts(GString *text, const GPtrArray *facts) {
  g_string_append(text, "\\begin{description}\\raggedright\\setlength{\\itemsep}{0pt}\n");
  for (guint i = 0; i < facts->len; i++) {
    const RbpReportSection *fact = facts->pdata[i];
    rbp_append_latex(g_string_append(text, "\\item[{"), fact->title);
    rbp_append_latex(g_string_append(text, "}] "), fact->text);
    g_string_append_c(text, '\n');
  }
  g_string_append(text, "\\end{description}\n");
}

static void append_section(GString *text, const RbpReportSection *section) {
  g_autoptr(GPtrArray) parts = rbp_text_table_split(section->table, MAX_CHARACTERS, MAX_ROWS);
  for (guint i = 0; i < parts->len; i++) {
    g_autofree char *tabular = rbp_text_table_to_latex(parts->pdata[i]);
    rbp_append_latex(
        g_string_append(text, "\n\\par\\bigskip\\noindent\\begin{minipage}{\\linewidth}\n\\textbf{"),
        section->title);
    rbp_append_latex(g_string_append(text, "}\\quad "), i == 0 ? section->text : _("(continued)"));
    g_string_append_printf(
        text, "\n\\par\\medskip\\scriptsize\\setlength{\\tabcolsep}{3pt}\n%s\\end{minipage}\\par\n", tabular);
  }
}

GBytes *rbp_encode_report_latex(const RbpEncoding *encoding, GError **error) {
  g_autoptr(GPtrArray) facts = rbp_report_facts(encoding->export->study),
                       tables = rbp_report_tables(encoding->export->study);
  g_autoptr(GString) body = g_string_new(NULL);
  append_facts(body, facts);
  for (guint i = 0; i < tables->len; i++)
    append_section(body, tables->pdata[i]);
  GString *file = g_string_append(g_string_new(opening), "\\begingroup\n");
  declare_characters(file, body->str);
  g_string_append(g_string_append(file, body->str), "\\endgroup\n\\rbpend\n");
  return g_string_free_to_bytes(file);
}
