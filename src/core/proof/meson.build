core_sources += files(
  'leaf-frames.c',
  'leaf.c',
  'recheck.c',
  'verify.c',
  'write.c',
)
