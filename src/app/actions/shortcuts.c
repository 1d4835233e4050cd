/* One table makes both the keys and the window that lists them. The keys act only once the focused control
 * has passed them on, so typing in a field is never taken for a command. */
#include "actions/groups.h"

#include <glib/gi18n.h>

static const char views_title[] = N_("Views");

/* A row without keys starts a group; one without an action only describes. Alternative keys are joined by
 * '|'. */
static const struct {
  const char *title, *keys, *action;
} rows[] = {
    {.title = N_("Files")},
    {N_("Open"), "<Control>o", "win.open"},
    {N_("New mask"), "<Control>n", "win.new"},
    {N_("Save"), "<Control>s", "win.save"},
    {N_("Save as"), "<Shift><Control>s", "win.save-as"},
    {N_("Export"), "<Control>e", "win.export"},
    {N_("Close the window"), "<Control>w", "window.close"},
    {N_("Quit"), "<Control>q", "app.quit"},
    {.title = N_("Solving and playing")},
    {N_("Solve or stop"), "<Control>Return|F5", "win.solve"},
    {N_("Watch this run"), "<Shift>w", "win.watch-run"},
    {N_("Watch from nothing"), "w", "win.watch"},
    {N_("Textbook Run"), "<Shift>t", "win.textbook"},
    {N_("One rectangle more"), "<Control>Up", "win.change-k(1)"},
    {N_("One rectangle fewer"), "<Control>Down", "win.change-k(-1)"},
    {N_("Play or pause"), "space", "win.play"},
    {N_("Next round"), "period", "win.step(1)"},
    {N_("Previous round"), "comma", "win.step(-1)"},
    {N_("Next beat"), "<Shift>period", "win.beat(1)"},
    {N_("Previous beat"), "<Shift>comma", "win.beat(-1)"},
    {N_("First round"), "Home", "win.first-round"},
    {N_("Last round"), "End", "win.last-round"},
    {.title = views_title},
    {N_("Choose K"), "<Control>k", "win.view::curves"},
    {N_("Zoom in"), "<Control>plus|<Control>equal", "win.zoom(1)"},
    {N_("Zoom out"), "<Control>minus", "win.zoom(-1)"},
    {N_("Fit the mask"), "<Control>0", "win.zoom(0)"},
    {N_("Presentation mode"), "F11", "win.present"},
    {N_("Keyboard shortcuts"), "<Control>question", "win.show-help-overlay"},
    {.title = N_("Learn")},
    {N_("Move the cursor"), "Left|Right|Up|Down", NULL},
    {N_("Take a corner or a pixel"), "Return", NULL},
    {N_("Hint"), "h", "win.hint"},
    {N_("Do It for Me"), "d", "win.do-it"},
    {N_("Vertex or interior prices"), "v", "win.switch-prices"},
    {N_("Take up the lesson"), "F1", "win.lesson"},
    {N_("Show the Search"), "F2", "win.show-search"},
    {N_("The Model"), "F3", "win.model"},
    {N_("Next step"), "Page_Down", "win.turn(1)"},
    {N_("Previous step"), "Page_Up", "win.turn(-1)"},
    {.title = N_("Panes")},
    {N_("Master and prices"), "F9", "win.panes"},
    {N_("Enlarge the blanket"), "7", "win.pane::blanket"},
    {N_("Enlarge the master"), "8", "win.pane::master"},
    {N_("Enlarge the prices"), "9", "win.pane::prices"},
    {N_("Enlarge the search tree"), "t", "win.pane::tree"},
    {.title = N_("Layers")},
    {N_("Automatic"), "0", "win.layer-automatic"},
    {N_("Blanket and error"), "1", "win.layer-blanket"},
    {N_("Fractional solution"), "2", "win.layer-fractional"},
    {N_("New columns"), "3", "win.layer-added"},
    {N_("Prices"), "4", "win.layer-prices"},
    {N_("Branching pixels"), "5", "win.layer-branching"},
    {N_("Previous blanket"), "6", "win.layer-ghost"},
    {N_("Final blanket"), "a", "win.layer-final"},
    {.title = N_("Editing")},
    {N_("Undo"), "<Control>z", "win.undo"},
    {N_("Redo"), "<Shift><Control>z|<Control>y", "win.redo"},
    {N_("Cut"), "<Control>x", "win.cut"},
    {N_("Copy"), "<Control>c", "win.copy"},
    {N_("Paste"), "<Control>v", "win.paste"},
    {N_("Select all"), "<Control>a", "win.select-all"},
    {N_("Delete the selection"), "Delete", "win.delete"},
    {N_("Invert"), "<Control>i", "win.transform::invert"},
    {.title = N_("Drawing")},
    {N_("Move the cursor"), "Left|Right|Up|Down", NULL},
    {N_("Move it by ten pixels"), "<Shift>Right", NULL},
    {N_("Put the pen down, or lift it"), "Return", NULL},
    {N_("The same, to erase"), "<Shift>Return", NULL},
    {N_("Cancel the stroke"), "Escape", "win.escape"},
    {N_("Larger brush"), "bracketright", "win.brush(1)"},
    {N_("Smaller brush"), "bracketleft", "win.brush(-1)"},
    {.title = N_("Rules")},
    {N_("Limits on size"), "<Control>r", "win.rules"},
    {N_("Inside"), "i", "win.fit::inside"},
    {N_("Match"), "u", "win.fit::best"},
    {N_("Cover"), "c", "win.fit::cover"},
    {N_("Paint the shape"), "<Control>1", "win.paint::shape"},
    {N_("Paint what must stay uncovered"), "<Control>2", "win.paint::keep-out"},
    {N_("Paint what must be covered"), "<Control>3", "win.paint::must-cover"},
    {N_("Paint what counts in no error"), "<Control>4", "win.paint::ignore"},
    {N_("Tile Exactly"), "<Control>t", "win.tile"},
    {.title = N_("Pins and your own blanket")},
    {N_("Select the next rectangle"), "n", "win.next-rectangle(1)"},
    {N_("Select the previous rectangle"), "<Shift>n", "win.next-rectangle(-1)"},
    {N_("Move it"), "<Alt>Left|<Alt>Right|<Alt>Up|<Alt>Down", NULL},
    {N_("Resize it"), "<Shift><Alt>Right", NULL},
    {N_("Pin it where it is"), "k", "win.nudge((0, 0, false))"},
    {N_("Copy its place and size"), "<Control>c", NULL},
    {N_("Unpin or remove it"), "Delete", NULL},
    {.title = N_("Tools")},
};

static void add_key(GtkShortcutController *controller, const char *keys, const char *detailed_action) {
  g_autofree char *name = NULL;
  g_autoptr(GVariant) target = NULL;
  g_action_parse_detailed_name(detailed_action, &name, &target, NULL);
  GtkShortcut *shortcut =
      gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys), gtk_named_action_new(name));
  gtk_shortcut_set_arguments(shortcut, target);
  gtk_shortcut_controller_add_shortcut(controller, shortcut);
}

static void add_nudges(GtkShortcutController *controller) {
  static const char *const arrows[RBP_SIDES] = {"Left", "Up", "Right", "Down"};
  for (int i = 0; i < 2 * RBP_SIDES; i++) {
    RbpSide side = i % RBP_SIDES;
    gboolean resizes = i >= RBP_SIDES;
    int step = rbp_side_outward(side);
    g_autofree char *keys = g_strconcat(resizes ? "<Shift><Alt>" : "<Alt>", arrows[side], NULL);
    g_autofree char *action = g_strdup_printf("win.nudge((%d, %d, %s))", side % 2 ? 0 : step,
                                              side % 2 ? step : 0, resizes ? "true" : "false");
    add_key(controller, keys, action);
  }
}

static char *keys_of_view(int index) {
  return g_strdup_printf("<Alt>%d", index + 1);
}

static void describe(GString *xml, const char *title, const char *keys) {
  g_autofree char *accelerators = g_strdelimit(g_strdup(keys), "|", ' ');
  g_autofree char *child = g_markup_printf_escaped(
      "<child><object class='GtkShortcutsShortcut'><property name='title'>%s</property>"
      "<property name='accelerator'>%s</property></object></child>",
      _(title), accelerators);
  g_string_append(xml, child);
}

/* GTK 4.8 can fill a shortcuts window only from a UI definition. */
static void on_show_list(GSimpleAction *action, GVariant *parameter, gpointer window) {
  const RbpViewInfo *views = g_object_get_data(window, "views");
  g_autoptr(GString) xml =
      g_string_new("<interface><object class='GtkShortcutsWindow' id='list'><child>"
                   "<object class='GtkShortcutsSection'><property name='max-height'>13</property>");
  for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
    g_autofree char *group = g_markup_printf_escaped(
        "<child><object class='GtkShortcutsGroup'><property name='title'>%s</property>", _(rows[i].title));
    if (rows[i].keys)
      describe(xml, rows[i].title, rows[i].keys);
    else
      g_string_append_printf(xml, "%s%s", i > 0 ? "</object></child>" : "", group);
    for (int view = 0; rows[i].title == views_title && views[view].name; view++) {
      g_autofree char *keys = keys_of_view(view);
      describe(xml, views[view].title, keys);
    }
  }
  for (int i = 0; i < RBP_TOOL_KINDS; i++)
    describe(xml, rbp_tool_infos[i].label, rbp_tool_infos[i].key);
  g_string_append(xml, "</object></child></object></child></object></interface>");
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(xml->str, -1);
  GtkWindow *list = GTK_WINDOW(gtk_builder_get_object(builder, "list"));
  gtk_window_set_transient_for(list, window);
  gtk_window_set_modal(list, TRUE);
  gtk_window_present(list);
}

void rbp_shortcuts_add(GtkApplicationWindow *window, const RbpViewInfo *views) {
  GtkShortcutController *controller = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
  for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
    if (rows[i].action)
      add_key(controller, rows[i].keys, rows[i].action);
  for (int view = 0; views[view].name; view++) {
    g_autofree char *keys = keys_of_view(view), *action = g_strconcat("win.view::", views[view].name, NULL);
    add_key(controller, keys, action);
  }
  g_object_set_data(G_OBJECT(window), "views", (gpointer)views);
  add_nudges(controller);
  /* With Shift, period and comma arrive as other keys, which depend on the layout. */
  add_key(controller, "greater|colon", "win.beat(1)");
  add_key(controller, "less|semicolon", "win.beat(-1)");
  for (int i = 0; i < RBP_TOOL_KINDS; i++) {
    g_autofree char *action = g_strconcat("win.tool::", rbp_tool_infos[i].name, NULL);
    add_key(controller, rbp_tool_infos[i].key, action);
  }
  gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(controller));
  g_action_map_add_action_entries(G_ACTION_MAP(window),
                                  &(GActionEntry){.name = "show-help-overlay", on_show_list}, 1, window);
}
