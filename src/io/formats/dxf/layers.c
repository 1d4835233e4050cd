#include "io/formats/dxf/layers.h"

#include "io/formats/dxf/layer-names.h"
#include "io/formats/dxf/outlines.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED 8 /* layers in a message */

typedef struct {
  const RbpDxfLayer *layer;
  GPtrArray *shown, *hidden; /* its chains */
  gboolean has_outlines;     /* of lines, or around a fill */
  gboolean has_closed_lines, is_taken, is_zone;
  RbpExtent extent; /* of its outlines */
} Group;

static void group_free(gpointer data) {
  g_ptr_array_unref(((Group *)data)->shown);
  g_ptr_array_unref(((Group *)data)->hidden);
  g_free(data);
}

/* A layer's hidden chains are read only if it has no visible ones. */
static GPtrArray *chains_of(const Group *group) {
  return group->shown->len > 0 ? group->shown : group->hidden;
}

/* In order of appearance. Fills @by_key. */
static GPtrArray *sort_into_groups(const RbpDrawing *drawing, GHashTable *by_key) {
  GPtrArray *groups = g_ptr_array_new_with_free_func(group_free);
  for (guint i = 0; i < drawing->chains->len; i++) {
    RbpChain *chain = &g_array_index(drawing->chains, RbpChain, i);
    Group *group = g_hash_table_lookup(by_key, chain->layer->key);
    if (!group) {
      group = g_new(Group, 1);
      *group = (Group){chain->layer, g_ptr_array_new(), g_ptr_array_new(), .is_taken = FALSE};
      g_hash_table_insert(by_key, chain->layer->key, group);
      g_ptr_array_add(groups, group);
    }
    g_ptr_array_add(chain->is_hidden ? group->hidden : group->shown, chain);
  }
  for (guint i = 0; i < groups->len; i++) {
    Group *group = groups->pdata[i];
    g_autoptr(RbpOutlines) outlines = rbp_outlines_new(drawing, chains_of(group));
    group->has_outlines = outlines->links->len > 0;
    group->extent = outlines->extent;
    for (guint j = 0; j < outlines->links->len; j++)
      group->has_closed_lines |= g_array_index(outlines->links, RbpLink, j).chain->fill_id == RBP_NOT_A_FILL;
  }
  return groups;
}

static char *list_of(const GPtrArray *names) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < MIN(names->len, MAX_NAMED); i++)
    g_string_append_printf(text, i ? ", %s" : "%s", (const char *)names->pdata[i]);
  return g_string_free(g_string_append(text, names->len > MAX_NAMED ? ", …" : ""), FALSE);
}

static void take(RbpLayerChoice *choice, Group *group) {
  if (!group->is_taken)
    g_ptr_array_extend(choice->chains, chains_of(group), NULL, NULL);
  group->is_taken = TRUE;
}

static char *describe(const GPtrArray *names) {
  g_autofree char *list = list_of(names);
  return g_strdup_printf(names->len == 1 ? _("the inside of the outlines on layer %s")
                                         : _("the inside of the outlines on the layers %s"),
                         list);
}

/* Among several, a layer need not have outlines of its own: its lines may close with those of another. */
static gboolean take_named(const RbpSource *source, GHashTable *by_key, RbpLayerChoice *choice,
                           GError **error) {
  char **wanted = source->options->layers;
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (char **name = wanted; *name; name++) {
    g_autofree char *valid = rbp_dxf_decode_name(*name, ""), *key = rbp_dxf_name_key(valid);
    Group *group = g_hash_table_lookup(by_key, key);
    if (!group || (!group->has_outlines && !wanted[1])) {
      g_autofree char *list = list_of(source->layers);
      return *list ? rbp_fail(error, RBP_ERROR_INPUT,
                              _("no layer “%s” has a closed outline. Choose one of: %s"), valid, list)
                   : rbp_fail(error, RBP_ERROR_INPUT,
                              _("no layer “%s” has a closed outline. Leave out %s to join all layers"), valid,
                              rbp_option_word("layer"));
    }
    if (!group->is_taken)
      g_ptr_array_add(names, group->layer->name);
    take(choice, group);
  }
  choice->meaning = describe(names);
  return TRUE;
}

static gboolean has_outlines(const RbpDrawing *drawing, const GPtrArray *chains) {
  g_autoptr(RbpOutlines) outlines = rbp_outlines_new(drawing, chains);
  return outlines->links->len > 0;
}

/* Takes layer 0 if it has closed outlines; else all visible layers; else, if they have none, all layers. */
static void take_likeliest(const RbpDrawing *drawing, const GPtrArray *groups, Group *zero,
                           gboolean has_zones, RbpLayerChoice *choice) {
  gboolean takes_zero = zero && zero->has_closed_lines && zero->shown->len > 0 && !zero->is_zone,
           hides_outlines = FALSE;
  g_autoptr(GPtrArray) plausible = g_ptr_array_new();
  for (guint i = 0; i < groups->len; i++) {
    Group *group = groups->pdata[i];
    gboolean is_shown = group->shown->len > 0;
    if (group->is_zone)
      continue;
    if (is_shown && group->has_outlines) {
      g_ptr_array_add(plausible, group->layer->name);
      g_array_append_val(choice->candidates, ((RbpLayerExtent){group->layer, group->extent}));
    }
    if (takes_zero ? group == zero : is_shown)
      take(choice, group);
    hides_outlines |= !is_shown && group->has_outlines;
  }
  g_autofree char *list = list_of(plausible);
  if (plausible->len > 1)
    choice->doubt = g_strdup_printf(_("several layers have outlines (%s), and %s chooses among them"), list,
                                    rbp_option_word("layer"));
  if (hides_outlines && plausible->len == 0 && !has_outlines(drawing, choice->chains)) {
    for (guint i = 0; i < groups->len; i++)
      if (!((const Group *)groups->pdata[i])->is_zone)
        take(choice, groups->pdata[i]);
    choice->doubt = g_strdup(_("the only outlines are on layers that are frozen or switched off"));
    hides_outlines = FALSE;
  }
  choice->meaning = takes_zero  ? g_strdup_printf(_("the inside of the outlines on layer %s"), "0")
                    : has_zones ? g_strdup(_("the inside of the outlines on the layers that are no zone"))
                    : hides_outlines ? g_strdup(_("the inside of the outlines on all visible layers"))
                                     : g_strdup(_("the inside of the outlines on all layers"));
}

/* In a pattern, * stands for any text. */
static gboolean take_zone(const RbpSource *source, const GPtrArray *groups, const char *pattern,
                          GPtrArray *zone, GError **error) {
  g_autofree char *valid = rbp_dxf_decode_name(pattern, ""), *key = rbp_dxf_name_key(valid);
  gboolean is_found = FALSE;
  for (guint i = 0; i < groups->len; i++) {
    Group *group = groups->pdata[i];
    if (!g_pattern_match_simple(key, group->layer->key))
      continue;
    group->is_zone = TRUE;
    is_found |= group->has_outlines;
    if (!g_ptr_array_find(zone, chains_of(group), NULL))
      g_ptr_array_add(zone, g_ptr_array_ref(chains_of(group)));
  }
  g_autofree char *list = list_of(source->layers);
  return is_found || rbp_fail(error, RBP_ERROR_INPUT,
                              _("no layer “%s” has a closed outline. Choose one of: %s"), valid, list);
}

gboolean rbp_layers_choose(const RbpSource *source, const RbpDrawing *drawing, RbpLayerChoice *choice,
                           GError **error) {
  g_autoptr(GHashTable) by_key = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GPtrArray) groups = sort_into_groups(drawing, by_key);
  for (guint i = 0; i < groups->len; i++) {
    const Group *group = groups->pdata[i];
    if (group->has_outlines)
      g_ptr_array_add(source->layers, g_strdup(group->layer->name));
  }
  choice->chains = g_ptr_array_new();
  choice->candidates = g_array_new(FALSE, FALSE, sizeof(RbpLayerExtent));
  gboolean has_zones = rbp_read_options_have_zones(source->options);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++) {
    choice->zones[zone] = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (char **pattern = source->options->zone_layers[zone]; pattern && *pattern; pattern++)
      if (!take_zone(source, groups, *pattern, choice->zones[zone], error))
        return FALSE;
  }
  if (source->options->layers && source->options->layers[0])
    return take_named(source, by_key, choice, error);
  take_likeliest(drawing, groups, g_hash_table_lookup(by_key, "0"), has_zones, choice);
  return !has_zones || has_outlines(drawing, choice->chains) ||
         rbp_fail(error, RBP_ERROR_INPUT,
                  _("the zones leave no layer for the shape. Name fewer, or choose the shape with %s"),
                  rbp_option_word("layer"));
}

void rbp_layer_choice_clear(RbpLayerChoice *choice) {
  g_clear_pointer(&choice->chains, g_ptr_array_unref);
  g_clear_pointer(&choice->candidates, g_array_unref);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    g_clear_pointer(&choice->zones[zone], g_ptr_array_unref);
  g_free(choice->meaning);
  g_free(choice->doubt);
}
