# A room links only the rooms above it that it names, so dependencies cannot run backwards.
subdir('model')
subdir('schedule')
subdir('solver')
subdir('render')
subdir('io')
subdir('study')
subdir('cli')
subdir('app')
