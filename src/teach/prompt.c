#include "teach/prompt.h"

#include "explain/words.h"

#include <glib/gi18n-lib.h>

void rbp_prompt_clear(RbpPrompt *prompt) {
  g_clear_pointer(&prompt->text, g_free);
  for (int i = 0; i < RBP_MAX_CHOICES; i++) {
    g_clear_pointer(&prompt->choices[i], g_free);
    g_clear_pointer(&prompt->reasons[i], g_free);
  }
}

void rbp_prompt_add_choice(RbpPrompt *prompt, gboolean is_right, char *label, char *reason) {
  int index = 0;
  while (index + 1 < RBP_MAX_CHOICES && prompt->choices[index])
    index++;
  g_assert(!prompt->choices[index]);
  prompt->choices[index] = label;
  prompt->reasons[index] = reason;
  prompt->right = is_right ? index : prompt->right;
}

RbpPrompt rbp_prompt_yes_or_no(char *question, gboolean is_yes, const char *reason) {
  RbpPrompt prompt = {.text = question};
  rbp_prompt_add_choice(&prompt, is_yes, g_strdup(_("Yes")), g_strdup(reason));
  rbp_prompt_add_choice(&prompt, !is_yes, g_strdup(_("No")), g_strdup(reason));
  return prompt;
}

void rbp_prompt_judge(const RbpPrompt *prompt, int choice, GString *text) {
  rbp_append_sentence(text, "%s", choice == prompt->right ? _("Right.") : _("Not quite."));
  if (prompt->reasons[choice])
    rbp_append_sentence(text, "%s", prompt->reasons[choice]);
}
