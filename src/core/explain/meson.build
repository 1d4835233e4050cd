core_sources += files(
  'advice.c',
  'narration.c',
  'words.c',
)
