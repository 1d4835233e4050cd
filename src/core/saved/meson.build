core_sources += files(
  'fields.c',
  'input.c',
  'line.c',
  'read.c',
  'source.c',
  'write.c',
)
