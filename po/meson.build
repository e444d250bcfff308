translations = i18n.gettext(
  'layby',
  preset: 'glib',
  args: ['--add-location=file', '--add-comments=Translators'],
)[0]
