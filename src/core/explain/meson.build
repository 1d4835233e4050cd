core_sources += files(
  'advice.c',
  'ledger.c',
  'narration.c',
  'variants.c',
  'words.c',
)
