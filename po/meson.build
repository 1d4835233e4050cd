translations = i18n.gettext(meson.project_name(), preset: 'glib',
  args: ['--keyword=PLURAL:1,2', '--keyword=proof_refuse:2', '--keyword=FAIL:2', '--no-location'])[0]
alias_target('translations', translations)
