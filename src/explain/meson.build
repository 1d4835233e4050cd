# Translated words about a run: narration, advice and the table of columns.
explain_sources = files(
  'advice.c',
  'column-table.c',
  'count-narration.c',
  'narration.c',
  'variants.c',
  'words.c',
)

explain = declare_dependency(
  link_with: static_library('explain', explain_sources, dependencies: core),
  dependencies: core,
)
