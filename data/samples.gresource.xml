<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/layby/Layby">
    <file compressed="true">samples/city-vans.layby</file>
    <file compressed="true">samples/regional-lorries.layby</file>
    <file compressed="true">samples/two-depots.layby</file>
  </gresource>
</gresources>
