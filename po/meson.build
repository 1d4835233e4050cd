translations = i18n.gettext(meson.project_name())[0]
alias_target('translations', translations)
