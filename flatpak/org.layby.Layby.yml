# UNBUILT: this manifest has never been through flatpak-builder. docs/releasing.md says what is
# left to do.
app-id: org.layby.Layby
runtime: org.gnome.Platform
runtime-version: '48'
sdk: org.gnome.Sdk
command: layby

finish-args:
  - --socket=wayland
  - --socket=fallback-x11
  - --share=ipc
  - --device=dri
  # Road distances, addresses and map tiles, from the servers that the planner names.
  - --share=network
  # layby-cli has no file chooser to grant it files.
  - --filesystem=xdg-documents

cleanup:
  - /include
  - /lib/cmake
  - /lib/pkgconfig
  - '*.a'

modules:
  - name: md4c
    buildsystem: cmake-ninja
    config-opts: [-DCMAKE_POLICY_VERSION_MINIMUM=3.5]
    sources:
      - type: git
        url: https://github.com/mity/md4c.git
        tag: release-0.4.8

  - name: libxlsxwriter
    buildsystem: cmake-ninja
    config-opts: [-DBUILD_SHARED_LIBS=ON, -DCMAKE_POLICY_VERSION_MINIMUM=3.5]
    sources:
      - type: git
        url: https://github.com/jmcnamara/libxlsxwriter.git
        tag: RELEASE_1.1.5

  - name: libshumate
    buildsystem: meson
    config-opts: [-Dgir=false, -Dvapi=false, -Dgtk_doc=false]
    sources:
      - type: git
        url: https://gitlab.gnome.org/GNOME/libshumate.git
        tag: 1.0.3

  - name: layby
    buildsystem: meson
    config-opts: [-Dtests=false]
    sources:
      - type: dir
        path: ..
        skip: [.git, build, build-deb, build-lint, build-sanitize]
