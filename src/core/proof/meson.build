core_sources += files(
  'leaf.c',
  'open.c',
  'verify.c',
  'write.c',
)
