<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/layby/Layby">
    <file>sheet-words.ini</file>
  </gresource>
</gresources>
