core_sources += files(
  'leaf.c',
  'open.c',
  'recheck.c',
  'verify.c',
  'write.c',
)
