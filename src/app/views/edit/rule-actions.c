/* The actions on the rules: inside or covering, as few as possible, what the brush paints, and pins. */
#include "state/rule-labels.h"
#include "views/edit/edit-actions.h"

typedef struct {
  RbpShell *shell;
  RbpDocument *document;
  RbpSourceLink *link;
  RbpTools *tools;
  RbpRulesPanel *panel;
} RuleActions;

/* Indexed by inside + 2 × cover. "both" has no button. */
static const char *const fit_names[] = {"best", "inside", "cover", "both"};

static void on_rules(RBP_ACTION) {
  RuleActions *self = data;
  rbp_shell_show(self->shell, RBP_EDIT);
  rbp_rules_panel_open(self->panel);
}

static void on_fit(RBP_ACTION) {
  RuleActions *self = data;
  RbpProblem parts = *rbp_document_problem(self->document);
  parts.rules = rbp_source_link_rules(self->link);
  parts.rules.inside = g_str_equal(g_variant_get_string(parameter, NULL), "inside");
  parts.rules.cover = g_str_equal(g_variant_get_string(parameter, NULL), "cover");
  rbp_source_link_set_rules(self->link, &parts);
}

static void on_fewest(RBP_ACTION) {
  RuleActions *self = data;
  RbpProblem parts = *rbp_document_problem(self->document);
  parts.rules = rbp_source_link_rules(self->link);
  parts.rules.fewest = !parts.rules.fewest;
  rbp_source_link_set_rules(self->link, &parts);
}

static void on_paint(RBP_ACTION) {
  rbp_shell_show(((RuleActions *)data)->shell, RBP_EDIT);
  for (RbpPlane plane = 0; plane < RBP_PLANE_DEGREES; plane++)
    if (g_str_equal(g_variant_get_string(parameter, NULL), rbp_plane_infos[plane].name))
      rbp_tools_set_plane(((RuleActions *)data)->tools, plane);
}

static void on_clear_pins(RBP_ACTION) {
  RuleActions *self = data;
  RbpProblem parts = *rbp_document_problem(self->document);
  parts.pin_count = 0;
  rbp_document_set_problem(self->document, &parts);
}

static void on_clear_rules(RBP_ACTION) {
  RuleActions *self = data;
  rbp_source_link_set_rules(self->link, RBP_PLAIN(rbp_document_mask(self->document)));
}

static void on_next_rectangle(RBP_ACTION) {
  RbpTools *tools = ((RuleActions *)data)->tools;
  rbp_shell_show(((RuleActions *)data)->shell, RBP_EDIT);
  if (!rbp_tools_edit_rectangles(tools))
    rbp_tools_set_tool(tools, RBP_TOOL_PIN);
  rbp_rect_editor_select_next(rbp_tools_rect_editor(tools), g_variant_get_int32(parameter));
  rbp_observable_emit(tools);
}

/* The parameter is the offset across and down, and whether it resizes. */
static void on_nudge(RBP_ACTION) {
  RbpTools *tools = ((RuleActions *)data)->tools;
  int x = 0, y = 0;
  gboolean resizes = FALSE;
  g_variant_get(parameter, "(iib)", &x, &y, &resizes);
  rbp_rect_editor_nudge(rbp_tools_rect_editor(tools), (RbpPixel){CLAMP(x, -1, 1), CLAMP(y, -1, 1)}, resizes);
  rbp_observable_emit(tools);
}

static void refresh(RuleActions *self) {
  const RbpProblem *problem = rbp_document_problem(self->document);
  gboolean has_rules = problem && rbp_shell_shows_open_mask(self->shell),
           is_shown = rbp_shell_shows_run(self->shell);
  rbp_shell_enable(self->shell, "rules", has_rules);
  rbp_shell_enable(self->shell, "fit", has_rules);
  rbp_shell_enable(self->shell, "fewest", has_rules);
  rbp_shell_enable(self->shell, "clear-pins", has_rules && problem->pin_count > 0);
  rbp_shell_enable(self->shell, "clear-rules", has_rules && !rbp_problem_is_plain(problem));
  rbp_shell_enable(self->shell, "paint", is_shown);
  rbp_shell_enable(self->shell, "next-rectangle", is_shown && !rbp_tools_is_pressed(self->tools));
  rbp_shell_enable(self->shell, "nudge", is_shown && rbp_tools_edit_rectangles(self->tools));
  RbpRules rules = problem ? rbp_source_link_rules(self->link) : (RbpRules){0};
  rbp_shell_set_state(self->shell, "fit", g_variant_new_string(fit_names[rules.inside + 2 * rules.cover]));
  rbp_shell_set_state(self->shell, "fewest", g_variant_new_boolean(rules.fewest));
  g_autofree char *note = rbp_source_link_take_note(self->link);
  if (note)
    rbp_shell_toast(self->shell, note);
  rbp_shell_set_state(self->shell, "paint",
                      g_variant_new_string(rbp_plane_infos[rbp_tools_plane(self->tools)].name));
}

void rbp_rule_actions_add(RbpShell *shell, RbpRulesPanel *panel) {
  static const GActionEntry entries[] = {
      {.name = "rules", on_rules},
      {.name = "fit", on_fit, "s", "'best'"},
      {.name = "fewest", on_fewest, NULL, "false"},
      {.name = "paint", on_paint, "s", "'shape'"},
      {.name = "clear-pins", on_clear_pins},
      {.name = "clear-rules", on_clear_rules},
      {.name = "next-rectangle", on_next_rectangle, "i"},
      {.name = "nudge", on_nudge, "(iib)"},
  };
  RuleActions *self = g_new(RuleActions, 1);
  RbpWorkspace *workspace = rbp_shell_workspace(shell);
  *self = (RuleActions){shell, workspace->document, workspace->link, workspace->tools, panel};
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), g_free);
}
