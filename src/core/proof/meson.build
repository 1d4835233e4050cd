core_sources += files(
  'audit.c',
  'leaf.c',
  'open.c',
  'verify.c',
  'write.c',
)
