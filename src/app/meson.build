# The window: the only room that sees GTK.
#
#   *.h         what every part builds on: the document, the main window, dialogs, settings
#   document/   LaybyDocument: history, timing, the search, the selection. No widgets
#   shell/      the application and the main window; main-window-parts.c puts the parts in
#   plan/       the plan in words: totals, routes, the itinerary, the unplanned
#
# Any other folder is one feature. Templates and CSS are in ui/, icons in icons/.
app_sources = files(
  'canvas/canvas.c',
  'canvas/gantt-view-input.c',
  'canvas/gantt-view-move.c',
  'canvas/gantt-view.c',
  'canvas/input.c',
  'canvas/map-view-input.c',
  'canvas/map-view-places.c',
  'canvas/map-view.c',
  'canvas/plan-layer.c',
  'dialogs.c',
  'document/document.c',
  'document/draft.c',
  'document/move.c',
  'document/search.c',
  'document/selection.c',
  'document/timing.c',
  'document/write.c',
  'edits/customer-rows.c',
  'edits/day-fields.c',
  'edits/field-kinds.c',
  'edits/field.c',
  'edits/items.c',
  'edits/own-profiles.c',
  'edits/place-fields.c',
  'edits/rule-words.c',
  'edits/rules-fields.c',
  'edits/traffic.c',
  'edits/type-fields.c',
  'edits/typing.c',
  'document/write.c',
  'pages/customer-table-cells.c',
  'pages/customer-table-editing.c',
  'pages/customer-table.c',
  'pages/customers-page.c',
  'pages/day-page.c',
  'pages/field-row.c',
  'pages/fleet-page.c',
  'pages/item-list.c',
  'pages/page.c',
  'pages/rules-page.c',
  'pages/traffic-editor.c',
  'pages/traffic-library.c',
  'pages/traffic-page.c',
  'pages/value-entry.c',
  'pages/verdict.c',
  'plan/fit-dialog.c',
  'plan/itinerary.c',
  'plan/line-list.c',
  'plan/line-row.c',
  'plan/lines.c',
  'plan/plan-panel.c',
  'plan/problems.c',
  'plan/stop-actions.c',
  'plan/stop-drag.c',
  'plan/totals-bar.c',
  'plan/totals-table.c',
  'roads/address-list.c',
  'roads/bar.c',
  'roads/base-map.c',
  'roads/fetcher.c',
  'roads/job.c',
  'roads/preferences.c',
  'roads/roads.c',
  'roads/shape-follower.c',
  'roads/zone-tool.c',
  'settings.c',
  'shell/application.c',
  'shell/main-window-drafts.c',
  'shell/main-window-export.c',
  'shell/main-window-layout.c',
  'shell/main-window-open.c',
  'shell/main-window-parts.c',
  'shell/main-window-planning.c',
  'shell/main-window-print.c',
  'shell/main-window-save.c',
  'shell/main-window.c',
  'shell/notice.c',
  'shell/recent.c',
  'shell/samples.c',
  'shell/welcome.c',
  'study/actions.c',
  'study/compare-window.c',
  'study/generate-dialog.c',
  'study/inquiry.c',
  'study/scenario-row.c',
  'study/stress-window.c',
  'widget-theme.c',
)

# With the versions pinned, a newer system builds without warnings and cannot lend us its API.
toolkit_dep = declare_dependency(
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
  dependencies: [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ],
)

app_deps = [
  toolkit_dep,
  dependency('shumate-1.0', include_type: 'system'),
  io_dep,
  roads_dep,
  render_dep,
  get_variable('solver_dep', []),
  get_variable('study_dep', []),
]

# Nothing names a resource's symbols, so the linker must be told to keep them.
app_resources = static_library(
  'layby-app-resources',
  icon_resources,
  sample_resources,
  ui_resources,
  dependencies: gio_dep,
)

app_dep = declare_dependency(
  link_with: static_library(
    'layby-app',
    app_sources,
    include_directories: src_include,
    dependencies: app_deps,
  ),
  link_whole: app_resources,
  # Until every function that the headers declare has landed.
  link_args: ['-Wl,--unresolved-symbols=ignore-all', '-Wl,-z,lazy', '-Wl,--export-dynamic'],
  include_directories: src_include,
  dependencies: app_deps,
)
