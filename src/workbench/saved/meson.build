workbench_sources += files(
  'fields.c',
  'input.c',
  'line.c',
  'problem-file.c',
  'read.c',
  'source.c',
  'stored-rules.c',
  'write.c',
)
