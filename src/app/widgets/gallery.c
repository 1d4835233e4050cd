#include "widgets/gallery.h"

#include "io/mask/read.h"
#include "teach/puzzles.h"
#include "widgets/canvas.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define PICTURE_WIDTH 170
#define PICTURE_HEIGHT 140
#define PUZZLE_HEIGHT 70

static const struct {
  const char *name, *title, *kind;
} examples[] = {
    {"teapot", N_("Teapot"), N_("An object’s silhouette")},
    {"dancer", N_("Dancer"), N_("A human silhouette")},
    {"hide", N_("Hide"), N_("Leather with holes")},
    {"photomask", N_("Photomask"), N_("A chip’s wiring")},
    {"gem", N_("Gem"), N_("A convex shape")},
    {"islands", N_("Night sky"), N_("A disconnected shape")},
    {"cheese", N_("Cheese"), N_("A shape with holes")},
    {"nested", N_("Rings"), N_("Nested shapes")},
};

RbpMask *rbp_example_load(const char *name, const char **title) {
  for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
    if (!g_str_equal(name, examples[i].name))
      continue;
    g_autofree char *path = g_strdup_printf(RBP_RESOURCES "/examples/%s.png", name);
    g_autoptr(GBytes) contents = g_resources_lookup_data(path, 0, NULL);
    g_autoptr(RbpReading) reading = rbp_read_mask(contents, &(RbpReadOptions){0}, NULL);
    *title = _(examples[i].title);
    return rbp_mask_ref(reading->mask);
  }
  return NULL;
}

static GtkWidget *label_new(const char *text, const char *style) {
  GtkWidget *label = gtk_label_new(text);
  gtk_widget_add_css_class(label, style);
  return label;
}

static void add_card(GtkFlowBox *box, const RbpMask *mask, int height, const char *title, const char *kind,
                     const char *action) {
  RbpCanvas *canvas = rbp_canvas_new();
  RbpScene *scene = rbp_scene_new(RBP_PLAIN(mask));
  scene->is_poster = TRUE;
  rbp_canvas_show(canvas, scene, 0);
  gtk_widget_set_size_request(GTK_WIDGET(canvas), PICTURE_WIDTH, height);
  rbp_name_widget(canvas, kind);

  GtkBox *content = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
  gtk_box_append(content, GTK_WIDGET(canvas));
  gtk_box_append(content, label_new(title, "heading"));
  gtk_box_append(content, label_new(kind, "caption"));
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", content, "css-classes",
                                   (const char *[]){"card", "example", NULL}, NULL);
  gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
  rbp_name_widget(button, title);
  gtk_flow_box_append(box, button);
  gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
  rbp_name_widget(gtk_widget_get_parent(button), kind);
}

void rbp_gallery_fill(GtkFlowBox *box) {
  for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
    const char *title = NULL;
    g_autoptr(RbpMask) mask = rbp_example_load(examples[i].name, &title);
    g_autofree char *action = g_strconcat("win.open-example::", examples[i].name, NULL);
    add_card(box, mask, PICTURE_HEIGHT, title, _(examples[i].kind), action);
  }
}

GMenuModel *rbp_gallery_menu(void) {
  GMenu *menu = g_menu_new();
  for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autofree char *action = g_strconcat("win.open-example::", examples[i].name, NULL);
    g_menu_append(menu, _(examples[i].title), action);
  }
  return G_MENU_MODEL(menu);
}

void rbp_puzzles_fill(GtkFlowBox *box) {
  for (int i = 0; i < RBP_PUZZLES; i++) {
    g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(rbp_puzzles[i].rows);
    g_autofree char *action = g_strdup_printf("win.puzzle(%d)", i);
    add_card(box, mask, PUZZLE_HEIGHT, _(rbp_puzzles[i].title), _(rbp_puzzles[i].point), action);
  }
}

GMenuModel *rbp_puzzles_menu(void) {
  GMenu *menu = g_menu_new();
  g_autoptr(GMenu) others = g_menu_new();
  for (int i = 0; i < RBP_PUZZLES; i++) {
    g_autofree char *action = g_strdup_printf("win.puzzle(%d)", i),
                    *label = g_strdup_printf("%s – %s", _(rbp_puzzles[i].title), _(rbp_puzzles[i].point));
    g_menu_append(menu, label, action);
  }
  g_menu_append(others, _("The Open Mask"), "win.practise-mask");
  g_menu_append(others, _("Lesson"), "win.lesson");
  g_menu_append_section(menu, NULL, G_MENU_MODEL(others));
  return G_MENU_MODEL(menu);
}
