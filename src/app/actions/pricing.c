/* The actions of Show the Search. They go to the pricing player of whichever view is shown. */
#include "actions/groups.h"

static const char *const pricer_names[] = {
    [RBP_PRICING_SWEEP] = "sweep", [RBP_PRICING_BISECTION] = "bisection"};

/* NULL if the view has none. */
static RbpPricingPlayer *player_of(RbpShell *shell) {
  RbpView *view = rbp_shell_view(shell);
  return rbp_view_class(view)->pricing_player ? rbp_view_class(view)->pricing_player(view) : NULL;
}

static void on_show_search(RBP_ACTION) {
  RbpView *view = rbp_shell_view(data);
  RbpPlayback *playback = rbp_view_class(view)->playback(view);
  if (playback)
    rbp_playback_pause(playback);
  g_autoptr(RbpPricingInput) input =
      rbp_pricing_player_input(player_of(data)) ? NULL : rbp_view_class(view)->pricing_input(view);
  rbp_pricing_player_open(player_of(data), input);
  rbp_view_class(view)->focus(view);
}

static void on_pricer(RBP_ACTION) {
  for (RbpPricingKind kind = 0; kind < G_N_ELEMENTS(pricer_names); kind++)
    if (g_str_equal(pricer_names[kind], g_variant_get_string(parameter, NULL)))
      rbp_pricing_player_set_kind(player_of(data), kind);
}

static void refresh(RbpShell *shell) {
  RbpView *view = rbp_shell_view(shell);
  RbpPricingPlayer *player = player_of(shell);
  gboolean is_open = player && rbp_pricing_player_input(player);
  g_autoptr(RbpPricingInput) input = player && !is_open ? rbp_view_class(view)->pricing_input(view) : NULL;
  rbp_shell_enable(shell, "show-search", is_open || input);
  rbp_shell_enable(shell, "pricer", is_open);
  rbp_shell_set_state(shell, "show-search", g_variant_new_boolean(is_open));
  rbp_shell_set_state(shell, "pricer",
                      g_variant_new_string(pricer_names[player ? rbp_pricing_player_kind(player) : 0]));
}

void rbp_pricing_actions_add(RbpShell *shell) {
  static const GActionEntry entries[] = {{.name = "show-search", on_show_search, NULL, "false"},
                                         {.name = "pricer", on_pricer, "s", "'sweep'"}};
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), shell, G_CALLBACK(refresh), NULL);
}
