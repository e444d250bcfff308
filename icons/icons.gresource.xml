<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/layby/Layby/icons">
    <file>scalable/actions/layby-break-symbolic.svg</file>
    <file>scalable/actions/layby-clocks-symbolic.svg</file>
    <file>scalable/actions/layby-customers-symbolic.svg</file>
    <file>scalable/actions/layby-day-symbolic.svg</file>
    <file>scalable/actions/layby-depot-symbolic.svg</file>
    <file>scalable/actions/layby-fit-symbolic.svg</file>
    <file>scalable/actions/layby-fleet-symbolic.svg</file>
    <file>scalable/actions/layby-map-symbolic.svg</file>
    <file>scalable/actions/layby-pin-symbolic.svg</file>
    <file>scalable/actions/layby-route-symbolic.svg</file>
    <file>scalable/actions/layby-rules-symbolic.svg</file>
    <file>scalable/actions/layby-traffic-symbolic.svg</file>
    <file>scalable/actions/layby-wait-symbolic.svg</file>
    <file>scalable/apps/org.layby.Layby.svg</file>
  </gresource>
</gresources>
