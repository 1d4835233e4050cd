/* A text for the learner, which may end in a question with a few answers to choose from. */
#pragma once

#include "model/rect.h"

#define RBP_MAX_CHOICES 3

/* It owns its texts. */
typedef struct {
  char *text;
  char *choices[RBP_MAX_CHOICES]; /* NULL beyond the last; all NULL if there is no question */
  int right;
  RbpRect marked;                 /* the rectangle that the text calls dashed, or an empty one */
  char *reasons[RBP_MAX_CHOICES]; /* why each choice is right or wrong; may be NULL */
} RbpPrompt;

void rbp_prompt_clear(RbpPrompt *prompt);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpPrompt, rbp_prompt_clear)

static inline gboolean rbp_prompt_offers(const RbpPrompt *prompt, int choice) {
  return choice >= 0 && choice < RBP_MAX_CHOICES && prompt->choices[choice];
}

/* Appends a choice. Takes @label and @reason. */
void rbp_prompt_add_choice(RbpPrompt *prompt, gboolean is_right, char *label, char *reason);

/* Takes @question, and gives both answers a copy of @reason. */
RbpPrompt rbp_prompt_yes_or_no(char *question, gboolean is_yes, const char *reason);

/* Appends whether @choice is right, and its reason. */
void rbp_prompt_judge(const RbpPrompt *prompt, int choice, GString *text);
