# Studies: masks × K × methods, their files, and their cases arranged as tables.
study_sources = files(
  'case-fields.c',
  'case.c',
  'choice-of-k.c',
  'data.c',
  'folder.c',
  'journal.c',
  'json-read.c',
  'json-write.c',
  'mask.c',
  'measures.c',
  'plan.c',
  'progress.c',
  'rows-read.c',
  'study.c',
  'table-rows.c',
  'table.c',
)

study = declare_dependency(
  link_with: static_library('study', study_sources, dependencies: io),
  dependencies: io,
)
