<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="layby">
  <schema id="org.layby.Layby" path="/org/layby/Layby/">
    <key name="window-size" type="(ii)">
      <default>(1360, 860)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximised" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="sidebar-width" type="i">
      <default>0</default>
      <summary>Width of the sidebar, or 0 to suit the window</summary>
    </key>
    <key name="route-width" type="i">
      <default>0</default>
      <summary>Width of the itinerary, or 0 to suit the window</summary>
    </key>
    <key name="chart-height" type="i">
      <default>0</default>
      <summary>Height of the Gantt chart, or 0 to suit the window</summary>
    </key>
    <key name="appearance" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="distance-unit" type="s">
      <choices>
        <choice value="km"/>
        <choice value="miles"/>
      </choices>
      <default>'km'</default>
      <summary>Unit of the distances and speeds on screen and on paper</summary>
    </key>
    <key name="paper" type="s">
      <choices>
        <choice value="local"/>
        <choice value="a4"/>
        <choice value="letter"/>
      </choices>
      <default>'local'</default>
      <summary>Size of the pages of run sheets</summary>
    </key>
    <key name="search-seconds" type="i">
      <range min="1" max="86400"/>
      <default>5</default>
      <summary>How long Plan and Improve search</summary>
    </key>
    <key name="search-method" type="s">
      <choices>
        <choice value="default"/>
        <choice value="paper"/>
      </choices>
      <default>'default'</default>
      <summary>Method of the search</summary>
    </key>
    <key name="last-folder" type="s">
      <default>''</default>
      <summary>URI of the folder in which a file was last chosen</summary>
    </key>
    <key name="recent-days" type="as">
      <default>[]</default>
      <summary>URIs of the days last opened or saved, the latest first</summary>
    </key>
  </schema>
</schemalist>
