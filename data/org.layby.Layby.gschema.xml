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
    <key name="pane-shares" type="(ddd)">
      <default>(0.3, 0.44, 0.56)</default>
      <summary>Widths of the sidebar and the map, and their height, as shares of the window</summary>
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
    <key name="osrm-url" type="s">
      <default>''</default>
      <summary>OSRM server for road distances, if any</summary>
    </key>
    <key name="geocoder-url" type="s">
      <default>''</default>
      <summary>Nominatim server for addresses, if any</summary>
    </key>
    <key name="geocoder-rate" type="i">
      <range min="1" max="100"/>
      <default>1</default>
      <summary>Requests a second to the address server</summary>
    </key>
    <key name="postcode-table" type="s">
      <default>''</default>
      <summary>Path of a CSV table of postcodes, if any</summary>
    </key>
    <key name="server-timeout" type="i">
      <range min="1" max="600"/>
      <default>20</default>
      <summary>Seconds to wait for each answer from a server</summary>
    </key>
    <key name="tile-url" type="s">
      <default>''</default>
      <summary>Address of the base map’s tiles, with {z}, {x} and {y}, if any</summary>
    </key>
    <key name="tile-attribution" type="s">
      <default>'© OpenStreetMap contributors'</default>
      <summary>Credit shown on the base map</summary>
    </key>
    <key name="show-base-map" type="b">
      <default>true</default>
      <summary>Whether the base map is shown, once it has an address</summary>
    </key>
    <key name="last-folder" type="s">
      <default>''</default>
      <summary>URI of the folder in which a file was last chosen</summary>
    </key>
    <key name="import-choices" type="a{sa{ss}}">
      <default>{}</default>
      <summary>What the planner chose in the import dialog, by a checksum of the sheet’s header</summary>
    </key>
    <key name="recent-days" type="as">
      <default>[]</default>
      <summary>URIs of the days last opened or saved, the latest first</summary>
    </key>
  </schema>
</schemalist>
